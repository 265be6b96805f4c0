// Subscripts: the entries of vectors and matrices, and of families of names such as x1, x2.
#include "core/base/text.h"
#include "core/language/mpcc/scope.h"
#include "core/language/mpcc/subscripts.h"

#include <set>

namespace mpcc {

std::pair<std::string, Scope::Subscripts> Scope::subscriptsOf(const Syntax& name, bool& isComputed) {
    Subscripts subscripts;
    if (!name.children.empty()) {
        isComputed = literalName(name).empty();
        for (const Syntax& subscript : name.children) {
            subscripts.push_back(member(subscript).number);
            if (subscript.kind != Syntax::Kind::Number && subscripts.back() != std::floor(subscripts.back()))
                fail(subscript.place, "a subscript must be a whole number, not " + formatNumber(subscripts.back()));
        }
        return {name.text, subscripts};
    }
    // In x_n a param counts as an index, if x is known to have entries.
    const std::size_t mark = name.text.rfind('_');
    const auto family =
        mark == std::string::npos ? census_.families.end() : census_.families.find(name.text.substr(0, mark));
    const bool takesParameters =
        mark != std::string::npos && (census_.sized.contains(name.text.substr(0, mark)) ||
                                      (family != census_.families.end() && family->second.isComputed));
    const SplitName parts = splitName(name.text, [&](std::string_view index) {
        const Meaning* meaning = takesParameters ? find(std::string(index)) : nullptr;
        return findDummy(index) != nullptr || (meaning != nullptr && meaning->isParameter) ||
               (findArgument(index) != nullptr && mark != std::string::npos && census_.couldBeIndex(index));
    });
    for (const std::string& part : parts.subscripts) {
        const auto literal = parseNumber(part);
        isComputed = isComputed || !literal;
        subscripts.push_back(literal ? *literal : member({Syntax::Kind::Name, name.place, 0, part}).number);
    }
    return {parts.stem, subscripts};
}

std::string Scope::spelling(const std::string& stem, const Subscripts& subscripts) const {
    std::vector<std::string> parts;
    for (const double subscript : subscripts) parts.push_back(formatNumber(subscript, 15));
    if (const auto family = census_.families.find(stem); family != census_.families.end()) {
        const auto& [spellings, separator, isComputed] = family->second;
        if (const auto written = spellings.find(join(parts, ",")); written != spellings.end()) return written->second;
        const bool areDigits = std::all_of(subscripts.begin(), subscripts.end(), [](double each) {
            return each >= 0 && each < 1e9 && each == std::floor(each);
        });
        if (areDigits && (separator == "_" || (separator.empty() && parts.size() == 1)))
            return stem + separator + join(parts, "_");
    }
    return stem + "[" + join(parts, ",") + "]";
}

std::optional<Array> Scope::arrayNamed(const std::string& stem, const Place& place) {
    const auto known = census_.hasArrays ? byName_.find(stem) : byName_.end();
    if (known == byName_.end() || known->second->isResolving) return std::nullopt;
    const Array value = valueOf(*known->second, place);
    return value.hasEntries ? std::optional(value) : std::nullopt;
}

/// Nothing, when the name is no more than it says.
std::optional<Array> Scope::entry(const Syntax& name) {
    bool isComputed = false;
    auto [stem, subscripts] = subscriptsOf(name, isComputed);
    if (subscripts.empty()) return std::nullopt;
    if (const Argument* argument = findArgument(stem)) {
        if (argument->passedName == nullptr && argument->value.hasEntries)
            return entryOf(argument->value, stem, subscripts, name.place);
        const std::string passed = argument->passedName != nullptr ? argument->passedName->text : "";
        if (passed == stem || census_.families.contains(passed) || arrayNamed(passed, name.place)) {
            isComputed = isComputed || passed != stem;
            stem = passed;
        } else if (isComputed || !name.children.empty() ||
                   (argument->passedName != nullptr && census_.names.contains(passed) &&
                    census_.names.at(passed).touchesNothing)) {
            fail(name.place, "the argument " + quote(stem) + " is a number here, so it has no entries",
                 "pass a vector, declared as in: var x in R^2");
        }
    }
    const Meaning* exact = isComputed ? nullptr : find(literalName(name));
    if (exact == nullptr || exact->item == nullptr)
        if (const auto array = arrayNamed(stem, name.place)) return entryOf(*array, stem, subscripts, name.place);
    if (!isComputed && !declaredByLoop_.contains(stem)) return std::nullopt;
    const std::string spelled = spelling(stem, subscripts);
    if (declaredByLoop_.contains(stem) && find(spelled) == nullptr)
        fail(name.place, quote(spelled) + " is outside the range for which " + quote(stem) + " is declared");
    return named(spelled, name.place, false);
}

Array Scope::entryOf(const Array& array, const std::string& stem, Subscripts subscripts, const Place& place) const {
    const bool isRunTogether = !array.isVector() && subscripts.size() == 1 && array.rows() < 10 && subscripts[0] > 10;
    if (isRunTogether) subscripts = {std::floor(subscripts[0] / 10), std::fmod(subscripts[0], 10)}; // a_12
    const auto index = [&](std::size_t which, int size) {
        const double value = subscripts[which];
        if (value < 1 || value > size || value != std::floor(value))
            fail(place, quote(stem) + " is " + array.shape() + ", so it has no entry " + formatNumber(value),
                 "entries count from 1");
        return static_cast<int>(value) - 1;
    };
    if (subscripts.size() > 2) fail(place, quote(stem) + " takes at most two subscripts");
    if (subscripts.size() == 2) return array.at(index(0, array.rows()), index(1, array.columns()));
    if (array.isVector()) return array[index(0, array.size())];
    std::vector<Expr> row(array.columns());
    for (int column = 0; column < count(row); ++column) row[column] = array.at(index(0, array.rows()), column);
    Array result(array.columns(), 1, std::move(row));
    result.mayBeRow = true;
    return result;
}

Array Scope::entryOf(const Syntax& subscripted) {
    const Array array = evaluate(subscripted.children[0]);
    if (!array.hasEntries) fail(subscripted.place, "a subscript follows a number", "use round brackets for grouping");
    Subscripts subscripts;
    for (const Syntax& subscript : std::span(subscripted.children).subspan(1))
        subscripts.push_back(member(subscript).number);
    return entryOf(array, "(…)", subscripts, subscripted.place);
}

Array Scope::whole(const std::string& stem, const Place& place) {
    std::vector<Expr> all;
    std::set<double> rows;
    std::size_t subscripts = 0;
    for (const auto& [key, meaning] : entries_[stem]) {
        if (meaning->isParameter && !declaredByLoop_.contains(stem)) continue;
        all.push_back(valueOf(*meaning, place)[0]);
        rows.insert(key[0]);
        subscripts = std::max(subscripts, key.size());
    }
    if (all.empty()) fail(place, quote(stem) + " has no entries yet", "declare it, as in: var x in R^2");
    spend(count(all), place);
    const int height = subscripts == 2 && all.size() % rows.size() == 0 ? count(rows) : count(all);
    const int width = count(all) / height;
    return {height, width, std::move(all)};
}

indexing::SetPointer Scope::unstatedSet(const Syntax& unstated) {
    std::set<double> range;
    const Syntax* first = nullptr;
    for (const Syntax& name : unstated.children) {
        const auto isIndex = [this](std::string_view index) { return census_.couldBeIndex(index); };
        const std::string stem = name.children.empty() ? splitName(name.text, isIndex).stem : name.text;
        const std::size_t position = positionOfIndex(name, unstated.text);
        std::set<double> found;
        if (const auto array = arrayNamed(stem, name.place)) {
            const int size = array->isVector() ? array->size() : position == 0 ? array->rows() : array->columns();
            for (int k = 1; k <= size; ++k) found.insert(k);
        } else if (unstated.number == 0 || declaredByLoop_.contains(stem)) {
            for (const auto& [key, meaning] : entries_[stem])
                if (position < key.size() && !(meaning->value && meaning->value->hasEntries))
                    found.insert(key[position]);
        }
        spend(count(found), name.place);
        if (found.empty()) continue;
        if (first != nullptr && found != range)
            fail(name.place,
                 "the range of " + quote(unstated.text) + " is not clear: " + quote(first->text) + " and " +
                     quote(name.text) + " have different entries",
                 "state it, as in: for " + unstated.text + " in 1..n");
        range = std::move(found);
        first = &name;
    }
    if (first == nullptr)
        fail(unstated.place, "the index " + quote(unstated.text) + " needs a range",
             "write " + unstated.text + " in 1..n, as in sum(i in 1..n) x[i]");
    auto result = std::make_shared<indexing::Set>();
    for (const double value : range) {
        const indexing::Member each{-1, value};
        result->append({&each, 1});
    }
    return result;
}

} // namespace mpcc
