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
};

/// Throws InputError.
Statements parseStatements(std::string_view text);

} // namespace mpcc
