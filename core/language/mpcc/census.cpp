#include "core/language/mpcc/census.h"

#include "core/base/text.h"
#include "core/language/mpcc/subscripts.h"

#include <span>
#include <utility>

namespace mpcc {
namespace {

/// Where a name stands.
struct Position {
    bool beginsStatement = false;
    bool endsStatement = false;
    bool isPowerBase = false;
    bool multiplies = false;
    bool isLikeProse = false;
    bool isAlone = false; ///< in a bound, or on its own in a pair
    bool isBeforeName = false;
};

/// A name, with "[i]" after it when its one subscript is a name.
std::string writtenAs(const Syntax& name) {
    const bool hasIndex = name.children.size() == 1 && name.children[0].kind == Syntax::Kind::Name;
    return hasIndex ? name.text + "[" + name.children[0].text + "]" : literalName(name);
}

std::span<const Syntax> termsOf(const Syntax& side) {
    return side.kind == Syntax::Kind::Comparison ? std::span(side.children) : std::span(&side, 1);
}

bool standsBare(const Syntax& syntax, const std::string& name) {
    if (syntax.kind == Syntax::Kind::Name) return syntax.text == name && syntax.children.empty();
    return std::any_of(syntax.children.begin(), syntax.children.end(),
                       [&](const Syntax& child) { return standsBare(child, name); });
}

class CensusTaker {
public:
    explicit CensusTaker(const Statements& text) : text_(text) {}

    Census take() {
        for (const Item& item : text_.parameters) parameters_.insert(item.name.text);
        for (const auto* items : {&text_.variables, &text_.parameters, &text_.definitions})
            for (const Item& item : *items) declaration(item);
        for (const Item& item : text_.functions) {
            census_.names[item.name.text].isDeclared = true;
            for (const Syntax& argument : item.name.children)
                takesWhole_[item.name.text].push_back(standsBare(*item.value, argument.text));
        }
        for (const Item& item : text_.functions) {
            statement(&item, std::nullopt);
            for (const Syntax& argument : item.name.children) arguments_.push_back(argument.text);
            walk(*item.value);
            arguments_.clear();
        }
        statement(nullptr, std::nullopt);
        if (text_.objective) walk(*text_.objective, {true, true});
        for (const FollowerStatement& follower : text_.followers) {
            statement(nullptr, follower.indexing);
            walk(*follower.objective, {true, true});
            for (const Syntax& variable : follower.variables) walk(variable, {.isAlone = true});
        }
        for (const ConstraintStatement& each : text_.constraints) constraint(each);
        for (const auto* items : {&text_.starts, &text_.views})
            for (const Item& item : *items)
                if (const auto family = census_.families.find(splitName(item.name.text).stem);
                    family != census_.families.end() && family->second.isComputed)
                    recordSpelling(item.name);
        findWholes();
        return std::move(census_);
    }

private:
    void statement(const void* identity, const std::optional<Syntax>& indexing) {
        statement_ = identity;
        bound_.clear();
        if (indexing) bind(*indexing);
    }

    void bind(const Syntax& indexing) {
        for (const Syntax& item : indexing.children) {
            walk(item.link == ":" ? item : item.children[1]);
            if (item.link == ":") continue;
            bound_.push_back(item.children[0].text);
            census_.indices.insert(item.children[0].text);
        }
    }

    bool isBound(std::string_view name) const { return std::find(bound_.begin(), bound_.end(), name) != bound_.end(); }

    void declaration(const Item& item) {
        statement(&item, item.indexing);
        if (item.value) walk(*item.value);
        if (!item.size.empty()) census_.sized.insert(item.name.text);
        census_.hasArrays = census_.hasArrays || !item.size.empty() || item.indexing;
        if (item.indexing) {
            name(item.name, {});
        } else {
            census_.names[literalName(item.name)].isDeclared = true;
            recordSpelling(item.name);
        }
    }

    bool isConstant(const Syntax& syntax) const {
        if (syntax.kind == Syntax::Kind::Name)
            return parameters_.contains(syntax.text) || builtInConstant(syntax.text) || isBound(syntax.text) ||
                   parameters_.contains(splitName(syntax.text, [this](std::string_view index) {
                                            return census_.couldBeIndex(index);
                                        }).stem);
        return std::all_of(syntax.children.begin(), syntax.children.end(),
                           [this](const Syntax& child) { return isConstant(child); });
    }

    /// The one name in a side that is not constant, if the side is affine in it.
    const Syntax* loneName(const Syntax& side) const {
        if (side.kind == Syntax::Kind::Name) return isConstant(side) ? nullptr : &side;
        if (side.kind != Syntax::Kind::Comparison && side.kind != Syntax::Kind::Arithmetic &&
            side.kind != Syntax::Kind::Negate)
            return nullptr;
        const Syntax* varying = nullptr;
        for (const Syntax& term : side.children) {
            if (isConstant(term)) continue;
            if (varying != nullptr || term.link == "/" || term.kind == Syntax::Kind::Transpose) return nullptr;
            varying = &term;
        }
        return varying != nullptr ? loneName(*varying) : nullptr;
    }

    void constraint(const ConstraintStatement& each) {
        statement(&each, std::nullopt);
        if (each.follower >= 0)
            if (const auto& loop = text_.followers[each.follower].indexing) bind(*loop);
        if (each.indexing) bind(*each.indexing);
        const Syntax* left = loneName(each.left);
        const Syntax* right = each.right ? loneName(*each.right) : nullptr;
        const bool isAlone = left != nullptr && (!each.right || right != nullptr);
        if (isAlone && right != nullptr) {
            pairs_.emplace_back(writtenAs(*left), writtenAs(*right));
            pairs_.emplace_back(writtenAs(*right), writtenAs(*left));
        }
        for (const Syntax* side : {&each.left, each.right ? &*each.right : nullptr}) {
            if (side == nullptr) continue;
            const auto terms = termsOf(*side);
            for (const Syntax& term : terms)
                walk(term, {.beginsStatement = &term == &terms.front() && side == &each.left,
                            .endsStatement = &term == &terms.back() && (side != &each.left || !each.right),
                            .isLikeProse = terms.size() > 1,
                            .isAlone = isAlone});
        }
    }

    void recordSpelling(const Syntax& name) {
        const std::string literal = literalName(name);
        const SplitName parts = name.children.empty() ? splitName(name.text) : SplitName{name.text};
        if (literal.empty() || literal == parts.stem) return;
        Family& family = census_.families[parts.stem];
        const char mark = literal[parts.stem.size()];
        if (family.spellings.empty()) family.separator = mark == '[' || mark == '_' ? std::string(1, mark) : "";
        family.spellings.emplace(mark == '['
                                     ? literal.substr(parts.stem.size() + 1, literal.size() - parts.stem.size() - 2)
                                     : join(parts.subscripts, ","),
                                 literal);
    }

    void name(const Syntax& syntax, const Position& position) {
        if (isBound(syntax.text)) return;
        if (std::find(arguments_.begin(), arguments_.end(), syntax.text) != arguments_.end()) {
            if (!syntax.children.empty()) census_.families[syntax.text].isComputed = true;
            return;
        }
        const std::string written = writtenAs(syntax);
        const bool hasFreeIndex = !written.empty() && literalName(syntax).empty() && !isConstant(syntax.children[0]);
        const SplitName parts = bound_.empty() || !syntax.children.empty()
                                    ? SplitName()
                                    : splitName(syntax.text, [this](std::string_view index) { return isBound(index); });
        const bool isComputed = syntax.children.empty()
                                    ? std::any_of(parts.subscripts.begin(), parts.subscripts.end(),
                                                  [this](const std::string& part) { return isBound(part); })
                                    : literalName(syntax).empty() && !hasFreeIndex;
        if (isComputed) {
            census_.families[syntax.children.empty() ? parts.stem : syntax.text].isComputed = true;
            return;
        }
        Usage& usage = census_.names[written];
        if (usage.uses++ == 0) {
            usage.first = syntax.place;
            recordSpelling(syntax);
        }
        if (std::exchange(usage.lastStatement, statement_) != statement_) ++usage.statements;
        usage.isInObjective = usage.isInObjective || statement_ == nullptr;
        usage.touchesBracket = usage.touchesBracket && syntax.number != 0;
        usage.looksCalled = usage.looksCalled && syntax.number != 0 && position.isBeforeName;
        usage.isPowerBase = usage.isPowerBase && position.isPowerBase;
        usage.onlyMultiplies = usage.onlyMultiplies && position.multiplies;
        usage.onlyLikeProse = usage.onlyLikeProse && position.multiplies && position.isLikeProse;
        usage.onlyAtEdges = usage.onlyAtEdges && (position.beginsStatement || position.endsStatement);
        usage.touchesNothing = usage.touchesNothing && position.isAlone;
    }

    void operands(const Syntax& chain, const Position& position) {
        const auto& terms = chain.children;
        for (int k = 0; k < count(terms); ++k) {
            const bool isLast = k + 1 == count(terms);
            const bool after = k > 0 && terms[k].juxtaposed;
            const bool before = !isLast && terms[k + 1].juxtaposed;
            const bool afterNumber = after && terms[k - 1].kind == Syntax::Kind::Number;
            const bool isSpaced =
                after && terms[k - 1].place.offset + terms[k - 1].place.length < terms[k].place.offset;
            const bool isUnit = isSpaced && isLast && k == 1 && position.endsStatement && position.isLikeProse;
            walk(terms[k], {.beginsStatement = position.beginsStatement && k == 0,
                            .endsStatement = position.endsStatement && isLast,
                            .multiplies = after || before,
                            .isLikeProse = (after || before) && (before || !afterNumber || isUnit),
                            .isAlone = position.isAlone,
                            .isBeforeName = before && terms[k + 1].kind == Syntax::Kind::Name});
        }
    }

    void walk(const Syntax& syntax, const Position& position = {}) {
        using Kind = Syntax::Kind;
        census_.hasArrays =
            census_.hasArrays || syntax.kind == Kind::Matrix || syntax.kind == Kind::Range ||
            (syntax.kind == Kind::Call && (syntax.text == "ones" || syntax.text == "zeros" || syntax.text == "eye"));
        if (syntax.kind == Kind::Arithmetic) return operands(syntax, position);
        if (syntax.kind == Kind::Negate) return walk(syntax.children[0], {.isAlone = position.isAlone});
        if (syntax.kind == Kind::Unstated) return;
        if (syntax.kind == Kind::Name) name(syntax, position);
        const std::size_t outer = bound_.size();
        const auto function = syntax.kind == Kind::Call ? takesWhole_.find(syntax.text) : takesWhole_.end();
        for (const Syntax& child : syntax.children) {
            const std::size_t at = &child - syntax.children.data();
            if (function != takesWhole_.end() && at < function->second.size() && !function->second[at] &&
                child.kind == Kind::Name)
                walk(child, {.isAlone = true}); // the function uses only its entries
            else if (child.kind == Kind::Braces)
                bind(child);
            else
                walk(child, {.isPowerBase = syntax.kind == Kind::Power && &child == syntax.children.data() &&
                                            !isConstant(syntax.children[1])});
        }
        bound_.resize(outer);
    }

    void findWholes() {
        for (const auto& [written, usage] : census_.names) {
            if (usage.isDeclared || !usage.touchesNothing) continue;
            // Beside x_1, any letter after the "_" of a name that is only bounded is an index.
            const std::size_t mark = written.find_last_of("_[");
            const std::string letter =
                mark == std::string::npos
                    ? ""
                    : written.substr(mark + 1, written.size() - mark - (written[mark] == '[' ? 2 : 1));
            const bool isLettered =
                letter.size() == 1 && std::islower(letter[0]) != 0 && hasVariableEntries(written.substr(0, mark));
            const SplitName parts =
                splitName(written, [this](std::string_view index) { return census_.couldBeIndex(index); });
            const bool hasFreeIndex = parts.subscripts.size() == 1 && census_.couldBeIndex(parts.subscripts[0]);
            if (isLettered && parameters_.contains(letter)) {
                census_.families[written.substr(0, mark)].isComputed = true;
            } else if (isLettered || hasVariableEntries(hasFreeIndex ? parts.stem : written)) {
                census_.wholes.insert(written);
                if (isLettered) census_.indices.insert(letter);
            }
        }
        // A name that is paired with a scalar is one too.
        std::unordered_multimap<std::string, std::string> partners(pairs_.begin(), pairs_.end());
        std::vector<std::string> scalars;
        for (const auto& pair : pairs_)
            if (!census_.wholes.contains(pair.first) && !census_.sized.contains(pair.first))
                scalars.push_back(pair.first);
        while (!scalars.empty()) {
            const auto [from, to] = partners.equal_range(scalars.back());
            scalars.pop_back();
            for (auto partner = from; partner != to; ++partner)
                if (census_.wholes.erase(partner->second) > 0) scalars.push_back(partner->second);
            partners.erase(from, to);
        }
    }

    bool hasVariableEntries(const std::string& stem) const {
        if (census_.sized.contains(stem)) return true;
        const auto family = census_.families.find(stem);
        if (family == census_.families.end() || parameters_.contains(stem)) return false;
        const auto& spellings = family->second.spellings;
        return family->second.isComputed || std::any_of(spellings.begin(), spellings.end(), [this](const auto& entry) {
                   return !parameters_.contains(entry.second);
               });
    }

    const Statements& text_;
    Census census_;
    std::unordered_set<std::string> parameters_;
    std::unordered_map<std::string, std::vector<bool>> takesWhole_; // by function, for each argument
    std::vector<std::pair<std::string, std::string>> pairs_;
    std::vector<std::string_view> bound_;
    std::vector<std::string_view> arguments_;
    const void* statement_ = nullptr; // null for the objective
};

void collectWholes(const Syntax& syntax, const Census& census, std::vector<const Syntax*>& found) {
    if (syntax.kind == Syntax::Kind::Name && census.wholes.contains(writtenAs(syntax))) found.push_back(&syntax);
    for (const Syntax& child : syntax.children) collectWholes(child, census, found);
}

std::vector<const Syntax*> wholesIn(const ConstraintStatement& constraint, const Census& census) {
    std::vector<const Syntax*> found;
    if (!census.wholes.empty()) collectWholes(constraint.left, census, found);
    if (!census.wholes.empty() && constraint.right) collectWholes(*constraint.right, census, found);
    return found;
}

} // namespace

bool Census::couldBeIndex(std::string_view name) const {
    return name == "i" || name == "j" || name == "k" || (!indices.empty() && indices.contains(std::string(name)));
}

Census takeCensus(const Statements& text) {
    return CensusTaker(text).take();
}

std::string freeIndexOf(const ConstraintStatement& constraint, const Census& census) {
    for (const Syntax* name : constraint.indexing ? std::vector<const Syntax*>() : wholesIn(constraint, census)) {
        if (!name->children.empty()) return name->children[0].text;
        const SplitName parts =
            splitName(name->text, [&](std::string_view index) { return census.couldBeIndex(index); });
        if (parts.subscripts.size() == 1 && census.couldBeIndex(parts.subscripts[0])) return parts.subscripts[0];
    }
    return {};
}

bool usesWholes(const ConstraintStatement& constraint, const Census& census) {
    return !wholesIn(constraint, census).empty();
}

} // namespace mpcc
