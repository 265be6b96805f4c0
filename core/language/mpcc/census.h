// How each name of a .mpcc text is used, from its syntax alone.
#pragma once

#include "core/language/statements.h"

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace mpcc {

struct Usage {
    Place first;
    int uses = 0;
    int statements = 0; ///< constraints and definitions that it occurs in
    bool isDeclared = false;
    bool isInObjective = false;
    bool touchesBracket = true; ///< every use is followed at once by "("
    bool looksCalled = true;    ///< and by a name alone in those brackets
    bool isPowerBase = true;    ///< every use is raised to a power that varies
    bool onlyMultiplies = true; ///< every use is a factor without a sign
    bool onlyLikeProse = true;  ///< and beside another name, or as the unit after a bound
    bool onlyAtEdges = true;    ///< and begins or ends its statement
    bool touchesNothing = true; ///< every use is in a bound, or paired with a name alone
    const void* lastStatement = nullptr;
};

struct Family {
    /// How its entries are written, by their subscripts: "1,2" may be x_1_2.
    std::unordered_map<std::string, std::string> spellings;
    std::string separator = "["; ///< or "_" or "", as in the first that is written out
    bool isComputed = false;     ///< somewhere an index subscripts it
};

struct Census {
    std::map<std::string, Usage> names; ///< all but indices, arguments and computed entries
    std::unordered_map<std::string, Family> families;
    std::unordered_set<std::string> indices;
    /// Bare names and names with a free index, as x and x_i, that stand for all the entries of a family.
    std::unordered_set<std::string> wholes;
    bool hasArrays = false;
    std::unordered_set<std::string> sized; ///< variables declared as vectors or matrices

    /// The letters that are indices by custom, and those of this text.
    bool couldBeIndex(std::string_view name) const;
};

Census takeCensus(const Statements& text);
/// The index in a constraint such as x_i >= 0 that has no `for` but is meant for all, or nothing.
std::string freeIndexOf(const ConstraintStatement& constraint, const Census& census);
bool usesWholes(const ConstraintStatement& constraint, const Census& census);

} // namespace mpcc
