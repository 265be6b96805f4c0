#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/mpcc_reader.h"
#include "core/language/rewrite.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

#include <QStringEncoder>

namespace mpcc::test {

class LanguageTest : public QObject {
    Q_OBJECT

private slots:
    void expressions_data() {
        QTest::addColumn<QString>("expression");
        QTest::addColumn<double>("value"); // at x = 3, y = 2
        for (const auto& [expression, value] : std::vector<std::pair<const char*, double>>{
                 {"-x^2", -9},      {"2^3^2", 512},    {"x**2", 9},          {"2^-1", 0.5},       {"2x", 6},
                 {"3(x+y)", 15},    {"x y", 6},        {"(x+1)(y+1)", 12},   {"2x^2", 18},        {"1e-3", 0.001},
                 {"2e1x", 60},      {".5", 0.5},       {"pi", pi},           {"2π", 2 * pi},      {"x − y", 1},
                 {"x × y · 2", 12}, {"x² + y³", 17},   {"x - y - 1", 0},     {"12 / x / y", 2},   {"x - -y", 5},
                 {"ln(exp(x))", 3}, {"log10(100)", 2}, {"2 sqrt(x + 1)", 4}, {"min(x, y, 7)", 2}, {"MAX(x, y)", 3},
                 {"abs(y - x)", 1}, {"x +\n y", 5},    {"(x\n + y)", 5},     {"x\u00A0+\ty", 5}})
            QTest::newRow(expression) << QString(expression) << value;
    }

    void expressions() {
        QFETCH(QString, expression);
        QFETCH(double, value);
        CHECK_NEAR(valuesAt(sourceOf("minimize " + expression.toStdString() + "\nx + y <= 9"), "x=3,y=2")[0], value,
                   1e-14);
    }

    void pairsInEverySpelling() {
        for (const std::string pair : {"0 <= x perp y >= 0", "x >= 0 perp y >= 0", "x perp y", "0 ≤ x ⊥ y ≥ 0", "x ⟂ y",
                                       "x _|_ y", "x >= 0 COMPLEMENTS 0 <= y", "0 >= -x perp -y <= 0"})
            QCOMPARE(valuesAt(sourceOf("min 0; " + pair), "x=3,y=2"), (Vector{0, 3, 2}));
        QCOMPARE(valuesAt(sourceOf("min 0; x >= 2 perp y <= 1"), "x=5,y=-3"), (Vector{0, 3, 4}));
    }

    void aTwoSidedPairIsABoxCondition() {
        const std::string problem = "min 0; 0 <= y <= 1 perp F";
        for (const char* feasible : {"y=0,F=2", "y=1,F=-2", "y=0.5,F=0", "y=0,F=0"})
            QCOMPARE(findingAt(problem, feasible).maxvio, 0.0);
        for (const char* infeasible : {"y=0,F=-2", "y=1,F=2", "y=0.5,F=1", "y=2,F=0"})
            QVERIFY(findingAt(problem, infeasible).maxvio > 0.4);
        QCOMPARE(readMpcc(problem).userVariableCount(), 2);
    }

    void aWholeProblem() {
        const std::string whole =
            "title Two branches, one corner  # a comment\nparam a = 1.5 in [0, 3]\nlet r = (x - a)^2\n"
            "MAXIMISE r + y\ns.t.\n budget: x + 2y <= 4\n -1 <= x <= 3\n x = 2y\n 0 <= x perp y >= 0\n"
            "start x = 2, y = 1.5\nview x in [-1, 3], y in [-2, 4]\noption method = scholtes, beta = 0.5, follow-kkt = "
            "true";
        const Problem problem = readMpcc(whole);
        CHECK_TEXT(problem.title, "Two branches, one corner");
        CHECK_TEXT(problem.nameOf(1), "budget");
        CHECK_TEXT(problem.options.method->name, "scholtes");
        QVERIFY(problem.maximize && problem.options.followKkt && problem.options.beta == 0.5);
        QCOMPARE(problem.parameters.at(0).high, 3.0);
        QCOMPARE(problem.display.ranges.at(1).low, -2.0);
        QCOMPARE(valuesAt(sourceOf(whole)), (Vector{-1.75, 1, -3, -1, -1, 2, 1.5}));
    }

    void variablesSortNaturallyUnlessDeclared() {
        CHECK_TEXT(join(readMpcc("min x10 + x2 + λ + x₁ + y[2]").variableNames(), " "), "x1 x2 x10 y[2] λ");
        CHECK_TEXT(join(readMpcc("var z, a; min a + b + z").variableNames(), " "), "z a b");
    }

    void overridesBeatTheText() {
        const Problem problem =
            readProblem(sourceOf("param a = 1; param b = 2a; min b x; start x = 1; option beta = 0.5"),
                        {{{"beta", "0.2"}}, {{"x", 7}}, {{"a", 4}}});
        QCOMPARE(problem.options.beta, 0.2);
        QCOMPARE(problem.variables[0].start, 7.0);
        QCOMPARE(problem.parameters[1].value, 8.0);
    }

    void errors_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<QString>("place");
        QTest::addColumn<QString>("cause");
        for (const auto& [problem, place, cause] :
             std::vector<std::array<const char*, 3>>{{"min x + y + xy", "1:13", "x*y"},
                                                     {"min x\nx <= 1,5", "2:", "1.5"},
                                                     {"min 1/2x", "1:", "ambiguous"},
                                                     {"min x\nx < 1", "2:3", "strict"},
                                                     {"min x\nstart z = 1", "2:7", "not a variable"},
                                                     {"min x\nmax x", "2:1", "second objective"},
                                                     {"let a = b\nlet b = a\nmin a + x", "2:9", "circular"},
                                                     {"min x\noption beta = 1", "2:8", "between 0 and 1"},
                                                     {"min x\noption eps0 = 0", "2:8", "positive"},
                                                     {"min x\noption tol = nan", "2:8", "positive"},
                                                     {"min x\noption method = newton", "2:8", "scholtes"},
                                                     {"min (x + 1", "1:5", "("},
                                                     {"min x + 1)", "1:10", "closes nothing"},
                                                     {"min λ + $", "1:9", "$"},
                                                     {"min foo(x)", "1:5", "unknown function"},
                                                     {"param a = 1", "1:1", "no objective"},
                                                     {"", "1:1", "no objective"},
                                                     {"min x + 1/0", "1:", "value"},
                                                     {"min e^x", "1:5", "exp(x)"},
                                                     {"min x1 + x_1", "1:10", "ambiguous"},
                                                     {"min x\nview x in [3, 1]", "2:12", "empty"},
                                                     {"format 2\nmin x", "1:8", "newer release"},
                                                     {"min 1e999 x", "1:5", "number"}})
            QTest::newRow(*problem != 0 ? problem : "empty") << QString(problem) << QString(place) << QString(cause);
    }

    void errors() {
        QFETCH(QString, problem);
        QFETCH(QString, place);
        QFETCH(QString, cause);
        const QString error = text(errorOf({"test", problem.toStdString()}));
        QVERIFY2(error.startsWith(place) && error.contains(cause), qPrintable(error));
    }

    /// U+FB07 lies beside the ligatures, but stands for no letters.
    void everyTokenTakesSomeText() {
        CHECK_CONTAINS(text(errorOf(sourceOf("min x \uFB07"))), "1:7: unexpected character");
    }

    void onlyAShortPieceOfALongLineIsQuoted() {
        const Source source{"long.mpcc", "min " + repeated("x + ", 5000) + "$ + " + repeated("x + ", 5000) + "x"};
        try {
            readProblem(source);
            QFAIL("no error");
        } catch (const InputError& error) {
            const QStringList lines = text(source.describe(error.diagnostic())).split('\n');
            QVERIFY(lines[0].startsWith("long.mpcc:1:20005: ") && lines[1].size() < 130);
            QCOMPARE(lines[1].indexOf('$'), lines[2].indexOf('^'));
        }
    }

    void limitsAreNamed() {
        CHECK_CONTAINS(text(errorOf(sourceOf("min " + repeated("(", 100'000) + "x"))), "limit of 200");
        CHECK_CONTAINS(text(errorOf(sourceOf("min " + repeated("-", 100'000) + "x"))), "limit of 200");
        CHECK_CONTAINS(text(errorOf(sourceOf("min " + repeated("x^", 100'000) + "x"))), "limit of 200");
        CHECK_CONTAINS(text(errorOf({"big", std::string(limits::fileBytes + 1, ' ')})), "16 MiB");
        QCOMPARE(valuesAt(sourceOf("min " + repeated("(", 90) + "x" + repeated(")", 90)), "x=4")[0], 4.0);
    }

    void aLongSumNeedsNoDepth() {
        QCOMPARE(valuesAt(sourceOf("min " + numbered("# x + ", 20'000) + "0"), "x=2")[0], 20'000.0 * 20'001);
    }

    void everyEncodingGivesTheSameText() {
        const QString clean = "title Café ²\nmin x² · y\n";
        for (const auto encoding : {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE,
                                    QStringConverter::Utf32LE, QStringConverter::Latin1}) {
            for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
                for (const auto flag : {QStringConverter::Flag::Default, QStringConverter::Flag::WriteBom}) {
                    const QByteArray bytes = QStringEncoder(encoding, flag)(QString(clean).replace("\n", lineEnd));
                    QCOMPARE(text(decodeText(bytes.toStdString())), clean);
                }
            }
        }
        CHECK_TEXT(decodeText("x \x96 \x80"), "x – €"); // Windows-1252, where it is not Latin-1
    }

    void rewritingKeepsCommentsAndLayout() {
        const std::string before = "param a = 1 # mine\nmin (x - a)^2 + y  # why\nstart x = 2 # here";
        CHECK_TEXT(withStart(before, {{"x", -0.5}, {"y", 3}}),
                   "param a = 1 # mine\nmin (x - a)^2 + y  # why\nstart x = -0.5, y = 3 # here");
        CHECK_TEXT(withParameter(before, {"a", 1.25, 0, 2}),
                   "param a = 1.25 in [0, 2] # mine\nmin (x - a)^2 + y  # why\nstart x = 2 # here");
        CHECK_TEXT(withOption(withOption(before, {"beta", "0.3"}), {"beta", "0.5"}), before + "\noption beta = 0.5\n");
    }

    void aLineCanBeAddedAfterATrailingSign() {
        for (const std::string sign : {",", " ...", " …", " •", "\n•", " ... # more to come"}) {
            const Problem problem = readMpcc(withStart("min x^2\nx >= 1" + sign + "\n", {{"x", 3}}));
            QCOMPARE(count(problem.variables), 1);
            QCOMPARE(Model(problem).start(), Vector{3});
        }
    }

    void aContinuedLineMayBeginWithANameLikeAKeyword() {
        const Problem problem = readMpcc("min (view - 1)^2 + 2y^2 + ...\n view y");
        const Expr f = problem.objective.function;
        QCOMPARE(problem.graph.valuesAt(problem.functions(), Vector{3, 3})[f], 4.0 + 18 + 9);
    }

    /// A file as release 1.0 saves it. It must open like this in every later release.
    void formatOneOpensWhole() {
        const Problem problem = readMpcc(readFile(MPCC_SOURCE "/tests/data/format-1.mpcc").toStdString());
        const Display& display = problem.display;
        QVERIFY(display.stage == 2 && display.step == 1 && display.eps == 0.05 && display.equalScale == false &&
                display.follow);
        QVERIFY(display.layers.has(Layer::Basins) && !display.layers.has(Layer::Contours));
        QVERIFY(display.ranges.at(0).variable == 1 && display.ranges[0].high == 2.5);
        QVERIFY(problem.options.escape && problem.options.eps0 == 0.5 && problem.options.classTolerance == 1e-5);
        QVERIFY(problem.variables[1].start == 1.25 && problem.parameters.at(0).value == 0.75);
    }
};

MPCC_SUITE(language, LanguageTest);

} // namespace mpcc::test

#include "language_test.moc"
