// The statements of a .mpcc text, as written.
#pragma once

#include "core/language/syntax.h"
#include "core/model/options.h"

namespace mpcc {

/// The version of the file format that this release writes; it reads this one and all before it.
inline constexpr int formatVersion = 1;

/// name = value in [low, high], where the statement decides which parts are there.
struct Item {
    Syntax name;
    std::optional<Syntax> value;
    std::optional<Syntax> low;
    std::optional<Syntax> high;
    std::optional<Syntax> indexing; ///< of a `for`
    std::vector<Syntax> size;       ///< of a variable: n for R^n, or rows and columns
    bool mayRepeat = false;         ///< "x in R^2" on its own yields to any other declaration
};

struct PlacedSetting {
    Setting setting;
    Place place;
};

struct ConstraintStatement {
    std::string label;
    Place place;
    Syntax left;
    std::optional<Syntax> right; ///< the other side of a pair
    std::optional<Syntax> indexing;
    int follower = -1; ///< the block that it stands in
};

struct FollowerStatement {
    Place place;
    std::vector<Syntax> variables;
    std::optional<Syntax> objective;
    bool maximize = false;
    std::optional<Syntax> indexing; ///< of a `for` around the block, which makes several followers
};

/// Where a statement stands in the text, so that controls can change it in place.
struct WrittenStatement {
    struct Entry {
        std::string name;
        Place whole;
        Place value; ///< empty, at the end, when there is no "="
        bool hasRange = false;
        std::vector<std::pair<std::string, Place>> parts; ///< the entries of a list, as in q[1]
    };
    std::string keyword; ///< format, var, param, start, view, option or show
    Place place;
    std::vector<Entry> entries;
    bool isIndexed = false;
};

struct Statements {
    std::string title;
    std::string description; ///< the comment lines at the top
    std::optional<Syntax> objective;
    bool maximize = false;
    std::vector<ConstraintStatement> constraints;
    std::vector<Item> variables;
    std::vector<Item> parameters;
    std::vector<Item> definitions;
    std::vector<Item> starts;
    std::vector<Item> views;
    std::vector<PlacedSetting> options;
    std::vector<PlacedSetting> shows;
    std::vector<Item> functions; ///< each name is a Call of its parameters
    std::vector<WrittenStatement> written;
    std::vector<Diagnostic> notes;
    std::vector<FollowerStatement> followers;
};

/// Throws InputError.
Statements parseStatements(std::string_view text);
/// The same parser's positions, for a text that may be half typed: statements with errors are passed over.
std::vector<WrittenStatement> locateStatements(std::string_view text);

} // namespace mpcc
