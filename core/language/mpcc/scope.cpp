#include "core/language/mpcc/scope.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/mpcc/subscripts.h"

#include <utility>

namespace mpcc {

/// While it lives, only these indices and arguments can be seen.
class Scope::Frame {
public:
    Frame(Scope& scope, const std::vector<Dummy>& dummies, std::vector<Argument> arguments)
        : scope_(scope), firstVisible_(std::exchange(scope.firstVisible_, scope.dummies_.size())),
          arguments_(std::exchange(scope.arguments_, std::move(arguments))) {
        scope.dummies_.insert(scope.dummies_.end(), dummies.begin(), dummies.end());
    }
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame() {
        scope_.dummies_.resize(std::exchange(scope_.firstVisible_, firstVisible_));
        scope_.arguments_ = std::move(arguments_);
    }

private:
    Scope& scope_;
    std::size_t firstVisible_;
    std::vector<Argument> arguments_;
};

Scope::Scope(const Statements& text, const Census& census, ProblemBuilder& builder,
             const std::vector<NamedValue>& overrides)
    : text_(text), census_(census), builder_(builder),
      algebra_(builder, [this](long work, const Place& place) { spend(work, place); }) {
    for (const NamedValue& given : overrides) overrides_[given.name] = given.value;
}

const Scope::Meaning* Scope::find(const std::string& name) const {
    const auto found = byName_.find(name);
    return found == byName_.end() ? nullptr : found->second;
}

Scope::Meaning& Scope::introduce(Meaning meaning) {
    if (const Meaning* known = find(meaning.name))
        fail(meaning.place, quote(meaning.name) + " is also defined on line " + std::to_string(known->place.line),
             "give each name one meaning");
    if (count(meanings_) >= limits::setSize)
        fail(meaning.place, "there are more names than the limit of " + std::to_string(limits::setSize));
    if (!meaning.value && (meaning.item == nullptr || !meaning.item->value)) {
        meaning.variable = builder_.addVariable(meaning.name, meaning.place);
        meaning.value = builder_.graph().variable(meaning.variable);
        if (meaning.item != nullptr) declared_.push_back(meaning.variable);
    }
    Meaning& stored = meanings_.emplace_back(std::move(meaning));
    byName_[stored.name] = &stored;

    const std::size_t bracket = stored.name.find('[');
    const SplitName parts =
        bracket == std::string::npos
            ? splitName(stored.name)
            : SplitName{
                  stored.name.substr(0, bracket),
                  split(std::string_view(stored.name).substr(bracket + 1, stored.name.size() - bracket - 2), ',')};
    Subscripts subscripts;
    for (const std::string& part : parts.subscripts) subscripts.push_back(parseNumber(part).value_or(0));
    if (!subscripts.empty()) entries_[parts.stem].emplace(subscripts, &stored);
    return stored;
}

void Scope::declare(const Item& item, bool isParameter) {
    const std::string& stem = item.name.text;
    if (item.name.children.empty() && (builtInConstant(stem) || functionNamed(lowerCase(stem))))
        fail(item.name.place, quote(stem) + " is built in", "choose another name");
    if (const auto function = functions_.find(stem); function != functions_.end())
        fail(item.name.place,
             quote(stem) + " is also defined on line " + std::to_string(function->second->name.place.line),
             "give each name one meaning");
    if (!item.size.empty()) return declareVector(item);
    forEach(item.indexing, [&](const indexing::Tuple&) {
        bool isComputed = false;
        const auto [family, subscripts] = subscriptsOf(item.name, isComputed);
        if (item.indexing && isComputed) declaredByLoop_.insert(family);
        introduce({.name = isComputed ? spelling(family, subscripts) : literalName(item.name),
                   .place = item.name.place,
                   .item = &item,
                   .isParameter = isParameter,
                   .isWritten = !isComputed,
                   .dummies = dummies_});
    });
}

void Scope::declareVector(const Item& item) {
    if (item.mayRepeat && find(item.name.text) != nullptr) return;
    if (item.size.size() > 2 || !item.name.children.empty())
        fail(item.name.place, "only a plain name can be a vector or a matrix",
             "write var x in R^3, or var X in R^(2, 3)");
    ++counting_;
    const int rows = algebra_.dimension(evaluate(item.size[0]), limits::variables, item.size[0].place);
    const int columns = item.size.size() > 1
                            ? algebra_.dimension(evaluate(item.size[1]), limits::variables / rows, item.size[1].place)
                            : 1;
    --counting_;
    const Array shape(rows, columns, std::vector<Expr>(static_cast<std::size_t>(rows) * columns));
    std::vector<Expr> entries;
    for (int at = 0; at < shape.size(); ++at) {
        const std::string name = item.name.text + shape.subscriptOf(at);
        const auto known = byName_.find(name); // an entry may be held as a param
        Meaning& each = known != byName_.end()
                            ? *known->second
                            : introduce({.name = name, .place = item.name.place, .item = &item, .isWritten = false});
        entries.push_back(valueOf(each, item.name.place)[0]);
    }
    introduce({.name = item.name.text,
               .place = item.name.place,
               .item = &item,
               .value = Array(rows, columns, std::move(entries))});
}

void Scope::declareAll() {
    for (const Item& item : text_.functions) {
        if (const auto [known, isNew] = functions_.emplace(item.name.text, &item); !isNew)
            fail(item.name.place,
                 quote(item.name.text) + " is also defined on line " + std::to_string(known->second->name.place.line),
                 "give each name one meaning");
    }
    const auto isPlain = [](const Item& item) { return !item.indexing && !literalName(item.name).empty(); };
    for (const bool plain : {true, false}) { // the others may need the plain ones for their ranges
        for (const Item& item : text_.parameters)
            if (isPlain(item) == plain) declare(item, true);
        for (const Item& item : text_.definitions)
            if (isPlain(item) == plain) declare(item, false);
    }
    for (const bool mayRepeat : {false, true})
        for (const Item& item : text_.variables)
            if (item.mayRepeat == mayRepeat) declare(item, false);
    const int declared = count(meanings_); // evaluating them adds more
    for (int at = 0; at < declared; ++at) valueOf(meanings_[at], meanings_[at].place);
    if (!overrides_.empty()) fail({}, "there is no param " + quote(overrides_.begin()->first) + " to set");
}

void Scope::applyOverrides(Meaning& meaning) {
    const Array old = *meaning.value;
    std::vector<Expr> entries(old.size());
    for (int at = 0; at < old.size(); ++at) {
        const auto given = overrides_.find(meaning.name + (old.hasEntries ? old.subscriptOf(at) : ""));
        entries[at] = given == overrides_.end() ? old[at] : builder_.graph().constant(given->second);
        if (given != overrides_.end()) overrides_.erase(given);
    }
    meaning.value = old.hasEntries ? Array(old.rows(), old.columns(), std::move(entries)) : Array(entries[0]);
    meaning.value->mayBeRow = old.mayBeRow;
}

void Scope::markWhole(Meaning& meaning) {
    if (std::exchange(meaning.isWhole, true) || meaning.item == nullptr || !meaning.item->value) return;
    const std::function<void(const Syntax&)> visit = [&](const Syntax& syntax) {
        const Deeper deeper(*this, syntax.place);
        if (const auto used = byName_.find(syntax.text); used != byName_.end()) markWhole(*used->second);
        for (const Syntax& child : syntax.children) visit(child);
    };
    visit(*meaning.item->value);
}

Array Scope::valueOf(Meaning& meaning, const Place& place) {
    if (counting_ > 0) markWhole(meaning);
    if (meaning.value) return *meaning.value;
    if (std::exchange(meaning.isResolving, true))
        fail(place, "circular definition: " + quote(meaning.name) + " depends on itself", "define it without using it");
    const Frame frame(*this, meaning.dummies, {});
    meaning.value = evaluate(*meaning.item->value);
    meaning.isResolving = false;
    if (meaning.isParameter && !overrides_.empty()) applyOverrides(meaning);
    return *meaning.value;
}

const Scope::Argument* Scope::findArgument(std::string_view name) const {
    const auto found =
        std::find_if(arguments_.begin(), arguments_.end(), [&](const Argument& each) { return each.name == name; });
    return found == arguments_.end() ? nullptr : &*found;
}

Array Scope::named(const std::string& name, const Place& place, bool isWritten) {
    if (const auto known = byName_.find(name); known != byName_.end()) return valueOf(*known->second, place);
    if (const auto constant = builtInConstant(name)) return builder_.graph().constant(*constant);
    if (const auto function = functions_.find(name); function != functions_.end()) {
        const Frame frame(*this, {}, {});
        return applied(*function->second, function->second->name.children, place);
    }
    if (census_.wholes.contains(name) || declaredByLoop_.contains(name)) return whole(name, place);
    if (counting_ > 0)
        fail(place, quote(name) + " has no value, but a subscript, a size or a range needs one",
             census_.couldBeIndex(name)
                 ? "give it a range, as in 'for " + name + " in 1..n', and put brackets around all that a sum adds"
                 : "write param " + shorten(name, 40) + " = 3, and use round brackets for grouping");
    return *introduce({.name = name, .place = place, .isWritten = isWritten}).value;
}

Array Scope::reference(const Syntax& syntax) {
    if (syntax.children.empty()) {
        if (const indexing::Member* index = findDummy(syntax)) return builder_.graph().constant(index->number);
        if (const Argument* argument = findArgument(syntax.text)) {
            if (argument->passedName == nullptr) return argument->value;
            const Syntax& passed = *argument->passedName;
            const Frame frame(*this, {}, {});
            return reference(passed);
        }
    }
    const Meaning* known = syntax.children.empty() ? find(syntax.text) : nullptr;
    if (known == nullptr || (known->item == nullptr && (dummies_.size() > firstVisible_ || !arguments_.empty())))
        if (const auto found = entry(syntax)) return *found;
    return named(literalName(syntax), syntax.place);
}

Array Scope::applied(const Item& function, std::span<const Syntax> arguments, const Place& place) {
    const std::vector<Syntax>& names = function.name.children;
    if (arguments.size() != names.size())
        fail(place, quote(function.name.text) + " takes " + counted(count(names), "argument") + ", not " +
                        std::to_string(arguments.size()));
    std::vector<Argument> bound;
    for (int k = 0; k < count(names); ++k) {
        const Syntax& given = arguments[k];
        const bool isName = given.kind == Syntax::Kind::Name && given.children.empty() && findDummy(given) == nullptr;
        if (const Argument* outer = isName ? findArgument(given.text) : nullptr)
            bound.push_back({names[k].text, outer->passedName, outer->value});
        else if (isName && splitName(given.text, [this](std::string_view index) {
                               return findDummy(index) != nullptr;
                           }).subscripts.empty())
            bound.push_back({names[k].text, &given});
        else
            bound.push_back({names[k].text, nullptr, evaluate(given)});
    }
    if (std::find(calls_.begin(), calls_.end(), &function) != calls_.end())
        fail(place, "circular definition: " + quote(function.name.text) + " is recursive",
             "define it without calling it");
    const Deeper deeper(*this, place);
    const Frame frame(*this, {}, std::move(bound));
    calls_.push_back(&function);
    Array result = evaluate(*function.value);
    calls_.pop_back();
    return result;
}

int Scope::multiplier(const std::string& name, const Place& place) {
    const auto known = byName_.find(name);
    Meaning& meaning = known != byName_.end() ? *known->second : introduce({.name = name, .place = place});
    meaning.isWritten = false;
    if (name.ends_with(']')) declaredByLoop_.insert(name.substr(0, name.find('[')));
    return meaning.variable;
}

void Scope::forEach(const std::optional<Syntax>& indexing, const Visitor& visit) {
    indexing::Tuple tuple;
    iterate(indexing ? std::span(indexing->children) : std::span<const Syntax>(), tuple, visit);
}

} // namespace mpcc
