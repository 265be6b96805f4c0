#include "core/language/indexing.h"

#include "core/base/limits.h"
#include "core/base/text.h"

namespace mpcc {
namespace {

using indexing::Member;
using indexing::Set;
using indexing::SetPointer;
using indexing::Tuple;
using indexing::TupleView;

bool isBareName(const Syntax& syntax) {
    return syntax.kind == Syntax::Kind::Name && syntax.children.empty();
}

} // namespace

Indexing::Deeper::Deeper(Indexing& owner, const Place& place) : depth_(owner.depth_) {
    owner.spend(1, place);
    if (++depth_ > limits::recursion)
        fail(place, "definitions recurse deeper than the limit of " + std::to_string(limits::recursion));
}

void Indexing::spend(long evaluations, const Place& place) {
    evaluations_ += evaluations;
    if (evaluations_ > limits::evaluations)
        fail(place, "the problem needs more evaluations than the limit of " + std::to_string(limits::evaluations));
}

void Indexing::step(const Place& place) {
    if (++steps_ > limits::loopSteps)
        fail(place, "loops and sums take more steps than the limit of " + std::to_string(limits::loopSteps));
}

void Indexing::limitSize(double size, const Place& place) {
    if (!(size <= limits::setSize))
        fail(place, "this set has more members than the limit of " + std::to_string(limits::setSize));
}

const Indexing::Dummy* Indexing::dummyNamed(std::string_view name) const {
    for (std::size_t at = dummies_.size(); at-- > firstVisible_;)
        if (dummies_[at].name == name) return &dummies_[at];
    return nullptr;
}

const Member* Indexing::findDummy(std::string_view name) const {
    const Dummy* dummy = dummyNamed(name);
    return dummy != nullptr ? &dummy->member : nullptr;
}

const Member* Indexing::findDummy(const Syntax& syntax) const {
    return isBareName(syntax) ? findDummy(syntax.text) : nullptr;
}

bool Indexing::isNewDummy(const Syntax& part) {
    return isBareName(part) && findDummy(part) == nullptr;
}

SetPointer Indexing::range(const Syntax& syntax) {
    const double from = number(syntax.children[0]);
    const double by = syntax.children.size() > 2 ? number(syntax.children[2]) : 1;
    const double size = std::max(std::floor((number(syntax.children[1]) - from) / by + 1e-9) + 1, 0.0);
    limitSize(size, syntax.place);
    if (!std::isfinite(by)) fail(syntax.place, "the step of a range must be finite");
    spend(static_cast<long>(size), syntax.place);
    auto result = std::make_shared<Set>();
    for (int i = 0; i < size; ++i) {
        const Member next{-1, from + i * by};
        result->append({&next, 1});
    }
    return result;
}

void Indexing::iterate(std::span<const Syntax> items, Tuple& tuple, const Visitor& visit) {
    if (items.empty()) return visit(tuple);
    if (items[0].link != ":") return iterateItem(items, tuple, visit);
    if (truth(items[0])) visit(tuple);
}

void Indexing::iterateItem(std::span<const Syntax> items, Tuple& tuple, const Visitor& visit) {
    const Syntax& item = items[0];
    const Deeper deeper(*this, item.place);
    const SetPointer members = set(bindsDummies(item) ? item.children[1] : item);
    const auto parts = bindsDummies(item) ? partsOf(item.children[0]) : std::span<const Syntax>();
    if (members->size() == 0) return;
    if (!parts.empty() && count(parts) != members->arity())
        fail(item.place,
             "this set's tuples have " + counted(members->arity(), "member") + ", not " + std::to_string(parts.size()));

    // A part that is not a new dummy slices the set.
    unsigned mask = 0;
    Tuple key;
    for (unsigned place = 0; place < parts.size(); ++place) {
        const Syntax& part = parts[place];
        if (parts.size() == 1 ? isBareName(part) : isNewDummy(part)) continue;
        mask |= 1U << place;
        key.push_back(member(part));
    }
    const std::vector<int>* slice = mask != 0 ? &members->slice(mask, key) : nullptr;
    const std::size_t outerDummies = dummies_.size();
    const std::size_t outerMembers = tuple.size();
    for (int i = 0; i < (slice != nullptr ? count(*slice) : members->size()); ++i) {
        step(item.place);
        const TupleView next = (*members)[slice != nullptr ? (*slice)[i] : i];
        for (unsigned place = 0; place < next.size(); ++place) {
            if ((mask >> place & 1U) != 0) continue;
            tuple.push_back(next[place]);
            if (!parts.empty()) dummies_.push_back({parts[place].text, next[place], &item.children[1], members});
        }
        iterate(items.subspan(1), tuple, visit);
        dummies_.resize(outerDummies);
        tuple.resize(outerMembers);
    }
}

} // namespace mpcc
