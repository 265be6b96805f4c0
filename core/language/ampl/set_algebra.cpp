// The interpreter's sets and indexing expressions.
#include "core/base/text.h"
#include "core/language/ampl/interpreter.h"

namespace mpcc::ampl {
namespace {

using Kind = Syntax::Kind;

constexpr int mostMembers = 20;

} // namespace

void Interpreter::add(Set& set, TupleView tuple, const Place& place) {
    if (tuple.empty() || count(tuple) > mostMembers || (set.size() > 0 && count(tuple) != set.arity()))
        fail(place, "the tuples of a set need the same number of members, from 1 to " + std::to_string(mostMembers));
    spend(1, place);
    set.insert(tuple);
    limitSize(set.size(), place);
}

bool Interpreter::isIndexing(const Syntax& braces) {
    if (braces.children.empty()) return false;
    const Syntax& first = braces.children[0];
    return bindsDummies(first) || (database_.isSet(first) && findDummy(first) == nullptr);
}

SetPointer Interpreter::set(const Syntax& syntax) {
    const Deeper deeper(*this, syntax.place);
    const auto& children = syntax.children;
    if (syntax.kind == Kind::Name) return namedSet(syntax);
    if (!database_.isSet(syntax)) fail(syntax.place, "a set is needed here");
    if (syntax.kind == Kind::Range) return range(syntax);
    if (syntax.kind == Kind::If)
        return truth(children[0]) ? set(children[1]) : children.size() > 2 ? set(children[2]) : std::make_shared<Set>();
    if (syntax.kind != Kind::SetAlgebra) return collect(syntax);
    SetPointer result = set(children[0]);
    for (int i = 1; i < count(children); ++i)
        result = combine(*result, children[i].link, *set(children[i]), syntax.place);
    return result;
}

SetPointer Interpreter::combine(const Set& a, std::string_view link, const Set& b, const Place& place) {
    auto result = std::make_shared<Set>();
    spend(a.size() + b.size(), place);
    if (link == "cross") {
        limitSize(static_cast<double>(a.size()) * b.size(), place);
        for (int i = 0; i < a.size(); ++i) {
            for (int k = 0; k < b.size(); ++k) {
                Tuple both(a[i].begin(), a[i].end());
                both.insert(both.end(), b[k].begin(), b[k].end());
                add(*result, both, place);
            }
        }
        return result;
    }
    for (int i = 0; i < a.size(); ++i)
        if (link == "union" || b.contains(a[i]) == (link == "inter")) result->append(a[i]);
    if (link == "union" || link == "symdiff")
        for (int k = 0; k < b.size(); ++k)
            if (!a.contains(b[k])) add(*result, b[k], place);
    return result;
}

/// Braces, setof, and iterated union or inter.
SetPointer Interpreter::collect(const Syntax& syntax) {
    auto result = std::make_shared<Set>();
    Tuple subscripts;
    if (syntax.kind == Kind::Braces) {
        if (isIndexing(syntax))
            iterate(syntax.children, subscripts, [&](const Tuple& each) { add(*result, each, syntax.place); });
        else
            for (const Syntax& item : syntax.children) add(*result, tuple(partsOf(item)), item.place);
        return result;
    }
    const Syntax& body = syntax.children[1];
    SetPointer folded;
    iterate(syntax.children[0].children, subscripts, [&](const Tuple&) {
        if (syntax.text == "setof")
            add(*result, tuple(partsOf(body)), body.place);
        else
            folded = folded ? combine(*folded, syntax.text, *set(body), body.place) : set(body);
    });
    return folded ? folded : result;
}

bool Interpreter::isNewDummy(const Syntax& part) {
    return Indexing::isNewDummy(part) && !database_.isEarlierScalar(part);
}

bool Interpreter::contains(const Syntax& set, TupleView tuple) {
    const Deeper deeper(*this, set.place);
    const auto& children = set.children;
    if (set.kind == Kind::Range && children.size() == 2) {
        if (tuple.size() != 1 || tuple[0].symbol >= 0) return false;
        const double steps = tuple[0].number - number(children[0]);
        return steps >= 0 && steps == std::floor(steps) && tuple[0].number <= number(children[1]);
    }
    const bool isCross = set.kind == Kind::SetAlgebra && children[1].link == "cross";
    if (!isCross && !(set.kind == Kind::Braces && isIndexing(set))) return this->set(set)->contains(tuple);
    const std::size_t outer = dummies_.size(); // products are tested without being built
    const bool found = bind(set, tuple);
    dummies_.resize(outer);
    return found;
}

/// Whether the tuple belongs to the indexing; its dummies are left bound.
bool Interpreter::bind(const Syntax& indexing, TupleView tuple) {
    if (indexing.kind == Kind::Braces && !isIndexing(indexing)) return set(indexing)->contains(tuple);
    for (const Syntax& item : indexing.children) {
        if (item.link == ":") return tuple.empty() && truth(item);
        if (!bindsDummies(item)) {
            std::vector<std::string_view> bound;
            if (item.kind != Kind::Name)
                for (const Dummy& dummy : std::span(dummies_).subspan(firstVisible_)) bound.push_back(dummy.name);
            const std::size_t size = database_.arity(item, std::move(bound));
            if (size > tuple.size() || !contains(item, tuple.first(size))) return false;
            tuple = tuple.subspan(size);
            continue;
        }
        Tuple full;
        const auto parts = partsOf(item.children[0]);
        for (const Syntax& part : parts) {
            if (parts.size() == 1 ? part.kind != Kind::Name || !part.children.empty() : !isNewDummy(part)) {
                full.push_back(member(part));
                continue;
            }
            if (tuple.empty()) return false;
            full.push_back(tuple[0]);
            dummies_.push_back({part.text, tuple[0], &item.children[1]});
            tuple = tuple.subspan(1);
        }
        if (!contains(item.children[1], full)) return false;
    }
    return tuple.empty();
}

void Interpreter::forEach(const std::optional<Syntax>& indexing, const Visitor& visit) {
    Tuple subscripts;
    if (!indexing) return visit(subscripts);
    if (isIndexing(*indexing)) return iterate(indexing->children, subscripts, visit);
    const SetPointer members = set(*indexing);
    for (int i = 0; i < members->size(); ++i) visit({(*members)[i].begin(), (*members)[i].end()});
}

} // namespace mpcc::ampl
