// What an .nl file states, in the file's own order of variables and rows. The format is David Gay's, "Writing .nl
// Files".
#pragma once

#include "core/base/diagnostic.h"
#include "core/expression/graph.h"

namespace mpcc::nl {

struct Bounds {
    double low = -infinity;
    double high = infinity;
};

struct Column {
    std::string name;
    Bounds bounds;
    std::optional<double> start;
    bool isInteger = false;
    Place place; ///< of its bounds
};

struct Term {
    int column = 0;
    double factor = 0;
};

/// The sum of a nonlinear part and of linear terms.
struct Body {
    Expr nonlinear = -1;
    std::vector<Term> terms; ///< of different columns, with no factor 0
    Place place;
};

struct Row {
    std::string name;
    Body body;
    Bounds bounds; ///< of a row that is no pair
    Place place;   ///< of its bounds
    /// The column that the body is complementary to, or −1. The pair may use only some of that column's bounds.
    int partner = -1;
    bool usesLow = false;
    bool usesHigh = false;

    bool isPair() const { return partner >= 0; }
    bool isEquality() const { return !isPair() && bounds.low == bounds.high; }
};

struct Objective {
    std::string name;
    Body body;
    bool maximize = false;
};

struct File {
    std::vector<int> options;    ///< of the first line, which a .sol file repeats
    std::optional<double> vbtol; ///< follows them when the second is 3
    Graph graph;                 ///< whose variable i is column i
    std::vector<Column> columns;
    std::vector<Row> rows;
    std::vector<Objective> objectives;
    bool hasColumnNames = false; ///< otherwise they are made up
    bool hasRowNames = false;
    std::vector<Diagnostic> notes;
};

} // namespace mpcc::nl
