#include "core/language/nl/parser.h"

#include "core/base/text.h"
#include "core/language/nl/expressions.h"
#include "core/language/nl/header.h"

#include <set>

namespace mpcc::nl {
namespace {

class Parser {
public:
    explicit Parser(std::string_view bytes)
        : scanner_(bytes), header_(readHeader(scanner_, file_)),
          variables_(file_.columns.size() + header_.definedVariables, -1), lastSegmentOf_(file_.columns.size()),
          rowsOf_(file_.columns.size()) {
        for (int column = 0; column < columnCount(); ++column) variables_[column] = builder_.graph().variable(column);
    }

    File parse() {
        while (!scanner_.atEnd()) segment();
        requireEverySegment();
        requireAgreement();
        file_.graph = std::move(builder_.graph());
        file_.notes = std::move(builder_.problem().notes);
        return std::move(file_);
    }

private:
    int columnCount() const { return count(file_.columns); }
    int rowCount() const { return count(file_.rows); }

    void segment() {
        letter_ = scanner_.letter("a segment");
        place_ = scanner_.place();
        switch (letter_) {
        case 'C': return readNonlinearPart(file_.rows[claim("a constraint", rowCount())].body);
        case 'O': return readObjective();
        case 'V': return readDefinedVariable();
        case 'J': return readTerms(file_.rows[claim("a constraint", rowCount())].body, rowTerms_);
        case 'G':
            return readTerms(file_.objectives[claim("an objective", count(file_.objectives))].body, objectiveTerms_);
        case 'r': return readRowBounds();
        case 'b': return readColumnBounds();
        case 'k': return readColumnLengths();
        case 'x': return readStart();
        case 'd': return skipValues("a constraint", rowCount(), scanner_.index("a count", rowCount() + 1), true);
        case 'S': return skipSuffix();
        case 'F': fail(place_, "imported functions are not supported");
        case 'L': fail(place_, "logical constraints are not supported");
        default:
            fail(place_, "expected a segment such as C, O, r or b, but found " + quote(decodeText({&letter_, 1})),
                 "the segment before it may be longer than it says");
        }
    }

    static std::string nameOf(char letter, int index) { return letter + (index < 0 ? "" : std::to_string(index)); }

    void requireFirstTime(int index = -1) {
        if (!seen_.emplace(letter_, index).second)
            fail(place_, "there is a second " + nameOf(letter_, index) + " segment");
    }

    /// The index after the segment's letter.
    int claim(std::string_view what, int size, int first = 0) {
        const int index = scanner_.index(what, size, first);
        requireFirstTime(index);
        return index;
    }

    void readNonlinearPart(Body& body) {
        scanner_.endRecord();
        body.place = place_;
        body.nonlinear = readExpression(scanner_, builder_, variables_);
    }

    void readObjective() {
        Objective& objective = file_.objectives[claim("an objective", count(file_.objectives))];
        objective.maximize = scanner_.index("a sense", 2) == 1;
        readNonlinearPart(objective.body);
    }

    void readDefinedVariable() {
        const int index = claim("a defined variable", header_.definedVariables, columnCount());
        const int terms = scanner_.index("a count", count(variables_) + 1);
        scanner_.whole("the function that uses it");
        scanner_.endRecord();
        Expr sum = builder_.graph().constant(0);
        for (int k = 0; k < terms; ++k) {
            const Expr variable = readVariable(scanner_, variables_);
            sum = addTerm(builder_, sum, scanner_.finiteNumber("a coefficient"), variable, place_);
            scanner_.endRecord();
        }
        variables_[index] = addTerm(builder_, sum, 1, readExpression(scanner_, builder_, variables_), place_);
    }

    void readTerms(Body& body, int& total) {
        const int terms = scanner_.index("a count", columnCount() + 1);
        scanner_.endRecord();
        for (int k = 0; k < terms; ++k) {
            const int column = scanner_.index("a variable", columnCount());
            if (std::exchange(lastSegmentOf_[column], place_.offset) == place_.offset)
                fail(scanner_.place(), "this segment lists variable " + std::to_string(column) + " twice");
            if (letter_ == 'J') ++rowsOf_[column];
            if (const double factor = scanner_.finiteNumber("a coefficient"); factor != 0)
                body.terms.push_back({column, factor});
            scanner_.endRecord();
        }
        total += terms;
    }

    Bounds readBounds(char kind) {
        if (kind < '0' || kind > '4')
            fail(scanner_.place(), "expected a kind of bound from 0 to " + std::string(letter_ == 'r' ? "5" : "4") +
                                       ", but found " + quote(decodeText({&kind, 1})));
        Bounds bounds;
        if (kind == '0' || kind == '2') bounds.low = scanner_.number("a lower bound");
        if (kind == '0' || kind == '1') bounds.high = scanner_.number("an upper bound");
        if (kind == '4') bounds.low = bounds.high = scanner_.number("a value");
        if (bounds.low == infinity || bounds.high == -infinity)
            fail(scanner_.place(), "an infinite bound cannot hold here");
        return bounds;
    }

    void readRowBounds() {
        requireFirstTime();
        scanner_.endRecord();
        for (Row& row : file_.rows) {
            const char kind = scanner_.letter("the bounds of a constraint");
            row.place = scanner_.place();
            if (kind == '5') {
                const int sides = scanner_.index("a kind of pair", 4);
                row.usesLow = sides % 2 == 1;
                row.usesHigh = sides >= 2;
                row.partner = scanner_.index("a variable, counted", columnCount(), 1) - 1;
            } else {
                row.bounds = readBounds(kind);
            }
            scanner_.endRecord();
        }
    }

    void readColumnBounds() {
        requireFirstTime();
        scanner_.endRecord();
        for (Column& column : file_.columns) {
            const char kind = scanner_.letter("the bounds of a variable");
            column.place = scanner_.place();
            column.bounds = readBounds(kind);
            scanner_.endRecord();
        }
    }

    void readColumnLengths() {
        requireFirstTime();
        lengths_.resize(scanner_.index("a count", 1, columnCount() - 1));
        scanner_.endRecord();
        for (Promise& length : lengths_) {
            length = {scanner_.whole("a count"), scanner_.place()};
            scanner_.endRecord();
        }
    }

    void readStart() {
        const int given = scanner_.index("a count", columnCount() + 1);
        scanner_.endRecord();
        for (int k = 0; k < given; ++k) {
            Column& column = file_.columns[scanner_.index("a variable", columnCount())];
            column.start = scanner_.finiteNumber("a start");
            scanner_.endRecord();
        }
    }

    void skipValues(std::string_view owner, int owners, int given, bool areReal) {
        scanner_.endRecord();
        for (int k = 0; k < given; ++k) {
            scanner_.index(owner, owners);
            if (areReal)
                scanner_.number("a value");
            else
                scanner_.whole("a whole number");
            scanner_.endRecord();
        }
    }

    void skipSuffix() {
        const std::array<std::pair<std::string_view, int>, 4> owners{{{"a variable", columnCount()},
                                                                      {"a constraint", rowCount()},
                                                                      {"an objective", count(file_.objectives)},
                                                                      {"a problem", 1}}};
        const int kind = scanner_.index("a kind of suffix", 8); // 4 is added for real values
        const auto [owner, size] = owners[kind % 4];
        const int given = scanner_.index("a count", size + 1);
        const std::string_view name = scanner_.name("the name of a suffix");
        if (given > 0 && (name == "sosno" || name == "sos")) // the only ones that change the feasible set
            fail(place_, "special ordered sets (the suffix " + quote(name) + ") are not supported",
                 "write pairs in their place, and in place of piecewise-linear terms");
        skipValues(owner, size, given, kind >= 4);
    }

    void requireEverySegment() const {
        const auto require = [&](char letter, int index) {
            if (!seen_.contains({letter, index}))
                fail(scanner_.place(), "the file ends without its " + nameOf(letter, index) + " segment",
                     "it was cut short, or the counts in its header are wrong");
        };
        for (int index = columnCount(); index < count(variables_); ++index) require('V', index);
        for (int row = 0; row < rowCount(); ++row) require('C', row);
        for (int objective = 0; objective < count(file_.objectives); ++objective) require('O', objective);
        if (rowCount() > 0) require('r', -1);
        require('b', -1);
    }

    void requireAgreement() const {
        const auto require = [](const Promise& promise, int found, char letter) {
            if (promise.count != found)
                fail(promise.place,
                     "this count of nonzeros is " + std::to_string(promise.count) + ", but the " + letter +
                         " segments hold " + std::to_string(found),
                     "the file was cut short or changed: write it again");
        };
        if (const auto pairs = std::ranges::count_if(file_.rows, &Row::isPair); pairs < header_.pairs.count)
            fail(header_.pairs.place,
                 "the header announces " + counted(header_.pairs.count, "pair") + ", but the r segment holds " +
                     std::to_string(pairs),
                 "the file was changed: write it again");
        require(header_.rowTerms, rowTerms_, 'J');
        require(header_.objectiveTerms, objectiveTerms_, 'G');
        for (int column = 0, sum = 0; column < count(lengths_); ++column)
            require(lengths_[column], sum += rowsOf_[column], 'J');
        for (const Row& row : file_.rows) {
            const Bounds bounds = row.isPair() ? file_.columns[row.partner].bounds : Bounds();
            const bool lacksLow = row.usesLow && std::isinf(bounds.low);
            if (lacksLow || (row.usesHigh && std::isinf(bounds.high)))
                fail(row.place, "this pair needs " + std::string(lacksLow ? "a lower" : "an upper") +
                                    " bound on variable " + std::to_string(row.partner + 1) +
                                    " (counted from 1), which has none");
        }
    }

    Scanner scanner_;
    File file_;
    Header header_;
    ProblemBuilder builder_; // for its checked graph and its notes
    std::vector<Expr> variables_;
    char letter_ = 0; // of the segment being read
    Place place_;
    std::set<std::pair<char, int>> seen_;
    std::vector<int> lastSegmentOf_; // by column: the offset of the last J or G that listed it
    std::vector<int> rowsOf_;        // by column: how many J list it
    std::vector<Promise> lengths_;   // the running sums of those, as the k segment has them
    int rowTerms_ = 0;
    int objectiveTerms_ = 0;
};

} // namespace

File parse(std::string_view bytes) {
    try {
        return Parser(bytes).parse();
    } catch (const InputError& error) {
        throw InputError(withByte(error.diagnostic()));
    }
}

} // namespace mpcc::nl
