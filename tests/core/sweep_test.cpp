#include "core/report/sweep_report.h"
#include "core/solver/continuation.h"
#include "core/sweep/figures.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

constexpr double promisedAccuracy = 1e-6;
const std::string withA = "param a = 0.3 in [-1, 1]\n";
const std::string withAB = withA + "param b = 0.3 in [-1, 1]\n";

sweep::Line lineOf(const std::string& problem, const sweep::AxisChoice& choice = {"a"}) {
    return sweep::followLimit({sweep::Family(sourceOf(problem), {}, {choice})});
}

sweep::ClassMap mapOf(const std::string& problem, int steps, double spareSeconds = 0) {
    const sweep::Family family(sourceOf(problem), {}, {{"a", {}, {}, steps}, {"b", {}, {}, steps}});
    return sweep::mapClasses({.family = family, .spareSeconds = spareSeconds});
}

std::string refusalOf(const Source& source, const std::vector<sweep::AxisChoice>& choices) {
    try {
        const sweep::Family family(source, {}, choices);
        return "no error";
    } catch (const InputError& error) {
        return error.diagnostic().message + " (" + error.diagnostic().hint + ")";
    }
}

/// `expected` gives the words for a cell's state, or none where the derivation leaves it open.
void checkCells(const sweep::ClassMap& map, const std::function<std::string(double, double)>& expected) {
    QVERIFY(map.isComplete);
    for (int row = 0; row < map.rows(); ++row)
        for (int column = 0; column < map.columns(); ++column) {
            const double a = map.across.values[column];
            const double b = map.up.values[row];
            const std::string found = stateWords(map.states[map.at(column, row)]);
            QVERIFY2(expected(a, b).empty() || found == expected(a, b),
                     (found + " at " + formatNumber(a) + ", " + formatNumber(b)).c_str());
        }
}

} // namespace

class SweepTest : public QObject {
    Q_OBJECT

private slots:
    /// With y held at 0 by (y + 1)², the nearest x ≥ 0 to t(a) is max(t, 0), so G = x is active just where t ≤ 0.
    void changesAreWhereTheyWereDerived_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<Vector>("places");
        QTest::addColumn<QString>("words");
        const auto nearest = [](const char* target) {
            return QString("min (x - (%1))^2 + (y + 1)^2; x perp y").arg(target);
        };
        const QString leaves = "S {G, H} → S {H}";
        const QString touches = "S {H} → S {H}; only here S {G, H}";
        QTest::newRow("on a sample") << nearest("a - 0.2") << Vector{0.2} << leaves;
        QTest::newRow("between samples") << nearest("a - 1/3") << Vector{1 / 3.0} << leaves;
        QTest::newRow("slowly") << nearest("(a - 1/3)/100000") << Vector{1 / 3.0} << leaves;
        QTest::newRow("quickly") << nearest("1000(a - 1/3)") << Vector{1 / 3.0} << leaves;
        QTest::newRow("like a cube") << nearest("(a - 1/7)^3") << Vector{1 / 7.0} << leaves;
        QTest::newRow("at one value, by a kink") << nearest("abs(a - 1/7)") << Vector{1 / 7.0} << touches;
        QTest::newRow("at one value, by a square") << nearest("exp(a) (a - 1/7)^2") << Vector{1 / 7.0} << touches;
        QTest::newRow("at one value, by a fourth power") << nearest("(a - 1/7)^4") << Vector{1 / 7.0} << touches;
        QTest::newRow("there and back between samples")
            << nearest("(a - 0.301)(a - 0.302)") << Vector{0.301, 0.302} << "S {H} → S {G, H}|" + leaves;
        QTest::newRow("there and back within the tolerance")
            << nearest("(a - 0.3)^2 - 2.5e-9") << Vector{0.29995, 0.30005} << "S {H} → S {G, H}|" + leaves;
        QTest::newRow("at the lower end") << nearest("a + 1") << Vector{-1} << leaves;
        QTest::newRow("at the lower end, by a square") << nearest("(a + 1)^2") << Vector{-1} << leaves;
        QTest::newRow("at the upper end") << nearest("1 - a") << Vector{1} << "S {H} → S {G, H}";
        QTest::newRow("none, as the end is like the rest") << nearest("a - 1") << Vector{} << "";
        QTest::newRow("none, by a near miss") << nearest("a^2 + 0.001") << Vector{} << "";
        QTest::newRow("into no value") << nearest("sqrt(a - 0.25) + 1") << Vector{0.25} << "undefined → S {H}";
        QTest::newRow("three between samples")
            << "min (x - a + 0.01)^2 + (z - a + 0.0101)^2 + (y + 1)^2 + (w + 1)^2; x perp y; z perp w; cap: x <= 0.0002"
            << Vector{0.01, 0.0101, 0.0102}
            << "S {G1, H1, G2, H2} → S {H1, G2, H2}|S {H1, G2, H2} → S {H1, H2}|S {H1, H2} → S {cap, H1, H2}";
        // eˣ = 3 + 2a, so x = 1/2 at a = (√e − 3)/2.
        QTest::newRow("onto a curved constraint") << "min exp(x) - (3 + 2a) x + (y + 1)^2; x + 1 perp y; x^2 <= 0.25"
                                                  << Vector{(std::exp(0.5) - 3) / 2} << "S {H} → S {g1, H}";
        // The printed form keeps the corner, where u = −2(a − 1/3) and v = −2.
        QTest::newRow("a class at one value") << "min (x - a + 1/3)^2 + (y - 1)^2; x perp y; option method = chen-wan"
                                              << Vector{1 / 3.0} << "W {G, H} → C {G, H}; only here M {G, H}";
        QTest::newRow("a class by a slow multiplier")
            << "min (x - (a - 1/3)/5000)^2 + (y + 1)^2; x perp y; option method = chen-wan" << Vector{1 / 3.0}
            << "S {G, H} → W {G, H}";
        QTest::newRow("across the diagonal") << "min (x - a)^2 + (y - 0.61)^2; x perp y; start x = 1.5, y = 1.5"
                                             << Vector{0.61} << "S {G} → S {H}; the limit jumps";
        QTest::newRow("out of infeasibility") << "min (x - 1)^2 + (y + 1)^2; x perp y; x + y <= a - 0.25"
                                              << Vector{0.25} << "infeasible → S {g1, H}; only here S {g1, G, H}";
        QTest::newRow("out of unboundedness")
            << "min (a - 1/3) x + y; x perp y; start x = 1" << Vector{1 / 3.0} << "unbounded → S {G, H}";
        QTest::newRow("with no objective")
            << "x perp x + a - 1/3" << Vector{1 / 3.0} << "feasible {H} → feasible {G}; only here feasible {G, H}";
    }

    void changesAreWhereTheyWereDerived() {
        QFETCH(QString, problem);
        QFETCH(Vector, places);
        QFETCH(QString, words);
        for (const int steps : {2, 130}) {
            const sweep::Line line = lineOf(withA + problem.toStdString(), {"a", {}, {}, steps});
            QVERIFY(line.isComplete);
            QCOMPARE(count(line.runs()), steps);
            QStringList found;
            for (const sweep::Change& change : line.changes) found << text(changeWords(change));
            QCOMPARE(found.join('|'), words);
            for (int k = 0; k < count(places); ++k) CHECK_NEAR(line.changes[k].at, places[k], promisedAccuracy);
        }
    }

    /// x = max(0, s (a − p)) leaves 0 at p, and meets its cap c at p + c/s.
    void changesAreFoundAtAnyScale() {
        Random random(7);
        for (int trial = 0; trial < 20; ++trial) {
            const double range = std::pow(10, random.uniform(-1, 3));
            const double leaves = range * random.uniform(0.1, 0.5);
            const double meets = leaves + range * std::pow(10, random.uniform(-2, -0.5));
            const std::string slope = formatExact(std::pow(10, random.uniform(-1.5, 2)) / range);
            const std::string at = formatExact(leaves);
            const QString problem =
                QString("param a = 0; min %1 * (x - %2 * (a - %3))^2 + (y + 1)^2; x perp y; x <= %2 * (%4 - %3)")
                    .arg(text(formatExact(std::pow(10, random.uniform(-1, 2)))), text(slope), text(at),
                         text(formatExact(meets)));
            const sweep::Line line = lineOf(problem.toStdString(), {"a", 0, range});
            QCOMPARE(count(line.changes), 2);
            CHECK_NEAR(line.changes[0].at, leaves, promisedAccuracy);
            CHECK_NEAR(line.changes[1].at, meets, promisedAccuracy);
        }
    }

    /// The toll is free/2 and the road's share free/6, which is full at 6. Runs just below end on the wrong active set.
    void sliversBesideAChangeArePartOfIt() {
        const sweep::Line line = lineOf("toll-road", {"free"});
        QCOMPARE(count(line.changes), 1);
        CHECK_NEAR(line.changes[0].at, 6, promisedAccuracy);
    }

    /// Bard's example with the leader's target as the param: x = 1 up to a = 7, and then x = 1 + (a − 7)/37.
    /// Up to 7.003 some runs stay at x = 1, which is a sliver of these ranges.
    void aLimitThatMovesThroughSliversDoesNotJump() {
        for (const auto& [low, high] : {std::pair(2.0, 7.5), {2.0, 8.0}, {2.0, 10.0}}) {
            const sweep::Line line =
                lineOf("param a = 5; min (x - a)^2 + (2y + 1)^2; x >= 0\nfollower y\n"
                       "min (y - 1)^2 - 1.5x*y; -3x + y <= -3; x - 0.5y <= 4; x + y <= 7; y >= 0\nend",
                       {"a", low, high});
            QCOMPARE(count(line.changes), 1);
            CHECK_NEAR(line.changes[0].at, 7, promisedAccuracy);
            QVERIFY(line.jumps.empty());
        }
    }

    /// For a > 0 both (a, 0) and (0, a) are nearest, and the start favours neither.
    void aTieIsOneUnsteadyRange() {
        const sweep::Line line = lineOf(withA + "min (x - a)^2 + (y - a)^2; x perp y");
        QCOMPARE(count(line.unsteady), 1);
        QVERIFY(line.unsteady[0].from >= 0 && line.unsteady[0].from < 0.05 && line.unsteady[0].to > 0.95);
        QCOMPARE(count(line.changes), 1);
        CHECK_NEAR(line.changes[0].at, 0, promisedAccuracy);
        // Changes that are real stay listed, however many: sin 10a is zero at the multiples of π/10.
        const sweep::Line waves = lineOf(withA + "min (x - sin(10a))^2 + (y + 1)^2; x perp y");
        QVERIFY(waves.unsteady.empty());
        QCOMPARE(count(waves.changes), 7);
    }

    /// Below √2 the problem is unbounded, but a first step can land on the origin, where f is greatest.
    void aRunAtASaddleDoesNotHideTheChange() {
        const sweep::Line line =
            lineOf("param a = 0; min (a - sqrt(2)) x^2 + (y + 1)^2; x perp y; start x = 1", {"a", -1, 3});
        CHECK_NEAR(line.changes.back().at, std::sqrt(2), promisedAccuracy);
        for (const sweep::Sample* run : line.runs())
            if (run->state.hasLimit()) QCOMPARE(run->canImprove, run->value < std::sqrt(2));
    }

    /// x = exp(−a) is never zero, and the runs call it so from 10⁻⁶ on.
    void aStateWithNoTrueEndChangesWhereTheRunsDo() {
        const sweep::Line line = lineOf("param a = 0; min (x - exp(-a))^2 + (y + 1)^2; x perp y", {"a", 0, 30});
        QCOMPARE(count(line.changes), 1);
        CHECK_NEAR(line.changes[0].at, std::log(1e6), 1e-2);
    }

    /// The start is on the ridge between two wells, which a tilts.
    void aJumpNeedNotChangeTheState() {
        const std::string wells = withA + "min ((x - 3)^2 - 1)^2 + (a - 1/3) x + (y + 1)^2; x perp y; start x = 3";
        const sweep::Line line = lineOf(wells);
        QVERIFY(line.changes.empty());
        QCOMPARE(count(line.jumps), 1);
        CHECK_NEAR(line.jumps[0], 1 / 3.0, promisedAccuracy);
        const sweep::LineFigure figure = figureOf(line, modelOf(wells).problem(), {}, false);
        QVERIFY(!figure.leaps.empty());
        for (const sweep::TracePiece& piece : figure.trace)
            for (const Polyline& curve : piece.shape.curves) QCOMPARE(curve.front().x < 3, curve.back().x < 3);
    }

    void runsHaveTheirLimitsAndFailuresHaveNone() {
        const std::string problem = withA + "max -(x - 2)^2 - (y + 1)^2; x perp y; x + y <= a - 0.25; start x = a";
        const sweep::Line line = lineOf(problem, {"a", {}, {}, 21});
        for (int k = 0; const sweep::Sample* run : line.runs()) {
            QVERIFY(run->value == (k++ - 10) / 10.0);
            QCOMPARE(run->state.hasLimit(), run->value > 0.25);
            if (!run->state.hasLimit()) {
                QVERIFY(run->z.empty() && std::isnan(run->objective) && !run->message.empty());
                continue;
            }
            CHECK_NEAR(run->z[0], run->value - 0.25, 1e-9);
            CHECK_NEAR(run->objective, -square(run->value - 2.25) - 1, 1e-9);
            CHECK_NEAR(run->multipliers->lambda[0], 2 * (2.25 - run->value), 1e-7);
        }
        const sweep::LineFigure figure = figureOf(line, modelOf(problem).problem(), {}, false);
        QCOMPARE(count(figure.objective.shapes[0].curves), 1);
        CHECK_NEAR(figure.objective.shapes[0].curves[0].front().x, 0.25, promisedAccuracy);
        QVERIFY(figure.bands.front().state.status == Status::Infeasible);
    }

    void hiddenClassesLeaveNoTrace() {
        const std::string problem = withAB + "min (x - a)^2 + (y - b)^2; x perp y; option method = chen-wan";
        const sweep::LineFigure figure = figureOf(lineOf(problem), modelOf(problem).problem(), {}, true);
        QVERIFY(figure.changes.empty() && figure.multipliers.shapes.empty());
        QCOMPARE(count(figure.bands), 1);
        CHECK_TEXT(stateWords(figure.bands[0].state), "feasible {G, H}");
        QCOMPARE(count(figureOf(mapOf(problem, 5), true).regions), 1);
    }

    /// Each of the n variables is at least 1, and their sum at most 5.5.
    void aSizeTakesWholeValues() {
        const sweep::Line line = lineOf("param n = 2 in [1, 9]; min sum(i in 1..n) (x[i]^2 + (y[i] + 1)^2)\n"
                                        "for i in 1..n: x[i] - 1 perp y[i]\nsum(i in 1..n) x[i] <= 5.5",
                                        {"n", 0.5, 9, 3});
        QVERIFY(line.axis.values == (Vector{1, 5, 9}));
        QCOMPARE(count(line.changes), 1);
        QCOMPARE(line.changes[0].at, 6);
        QVERIFY(line.changes[0].to.status == Status::Infeasible);
        CHECK_NEAR(line.runs()[1]->objective, 10, 1e-9);
    }

    void entriesAndAmplParamsCanBeSwept() {
        const sweep::Line entry = lineOf("param q = [1, -2]; var z in R^2; z perp z + q", {"q[2]", -1, 2});
        QCOMPARE(count(entry.changes), 1);
        CHECK_NEAR(entry.changes[0].at, 0, promisedAccuracy);
        const Source model =
            ampl("param t := 1; param n integer := 2; var x{1..n}; var y;"
                 "minimize f: sum{i in 1..n} (x[i] - t + 0.3)^2 + (y + 1)^2; c: x[1] >= 0 complements y >= 0;");
        const sweep::Line scalar = sweep::followLimit({sweep::Family(model, {}, {{"t", 0, 1}})});
        QCOMPARE(count(scalar.changes), 1);
        CHECK_NEAR(scalar.changes[0].at, 0.3, promisedAccuracy);
        QVERIFY(sweep::Family(model, {}, {{"n", 1, 4}}).axes()[0].values == (Vector{1, 2, 3, 4}));
        CHECK_CONTAINS(text(refusalOf(model, {{"t"}})), "give --from and --to");
        CHECK_CONTAINS(text(refusalOf(model, {{"s", 0, 1}})), "no scalar param 's'");
    }

    void badChoicesAreRefused() {
        const Source source = sourceOf(withA + "param q = [1, 2]; min (x - a)^2 + q[1] y; x perp y");
        CHECK_CONTAINS(text(refusalOf(source, {{"c"}})), "the params are a, q[1], q[2]");
        CHECK_CONTAINS(text(refusalOf(source, {{"q"}})), "such as q[1]");
        CHECK_CONTAINS(text(refusalOf(source, {{"x"}})), "is a variable");
        CHECK_CONTAINS(text(refusalOf(source, {{"a", 1, 1}})), "less than");
        CHECK_CONTAINS(text(refusalOf(source, {{"a", {}, {}, 1}})), "--steps must be from 2");
        CHECK_CONTAINS(text(refusalOf(source, {{"a"}, {"a"}})), "two different params");
        CHECK_CONTAINS(text(refusalOf(sourceOf("c-trap"), {})), "no param to sweep");
    }

    void aStoppedSweepClaimsNothing() {
        std::atomic<bool> cancelled = false;
        const sweep::Family family(sourceOf("moving-target"), {}, {{"a"}});
        const sweep::Line line =
            sweep::followLimit({family, Stop(&cancelled), [&](double share) { cancelled = cancelled || share > 0.5; }});
        QVERIFY(!line.isComplete && line.changes.empty());
        QVERIFY(std::ranges::all_of(line.samples, &sweep::State::hasLimit, &sweep::Sample::state));
    }

    /// The nearest point of F to (a, b) is the corner, or lies on the axis of the larger coordinate.
    void theMapOfTheMovingTargetIsAsDerived() {
        const sweep::ClassMap map = mapOf("moving-target", 200);
        QVERIFY(map.solved < count(map.cells) / 10);
        checkCells(map, [](double a, double b) {
            return std::max(a, b) <= 0 ? "S {G, H}" : a > b ? "S {H}" : a < b ? "S {G}" : "";
        });
    }

    /// At the corner u = −2a and v = −2b. M holds on two half-lines, each one cell wide.
    void theMapHasEveryClass() {
        checkCells(mapOf(withAB + "min (x - a)^2 + (y - b)^2; x perp y; option method = chen-wan", 101), [](double a,
                                                                                                            double b) {
            return std::string(a <= 0 && b <= 0 ? "S" : a * b == 0 ? "M" : a * b > 0 ? "C" : "W") + " {G, H}";
        });
    }

    /// Both lie between the runs that the map begins with.
    void theMapFindsAnIslandAndAThinRing() {
        const auto distance = [](double a, double b) { return std::hypot(a - 0.24, b - 0.32); };
        const std::string radius = "sqrt((a - 0.24)^2 + (b - 0.32)^2)";
        checkCells(mapOf(withAB + "min (x - " + radius + " + 0.025)^2 + (y + 1)^2; x perp y", 201),
                   [&](double a, double b) { return distance(a, b) <= 0.025 ? "S {G, H}" : "S {H}"; });
        checkCells(mapOf(withAB + "min (x - abs(" + radius + " - 0.5) + 0.0042)^2 + (y + 1)^2; x perp y", 201),
                   [&](double a, double b) { return std::abs(distance(a, b) - 0.5) <= 0.0042 ? "S {G, H}" : "S {H}"; });
    }

    void theMapAgreesWithPlainRuns_data() {
        QTest::addColumn<QString>("problem");
        QTest::newRow("following a saddle")
            << "min (x - a)^2 + (y - b)^2; x perp y; start x = 2, y = 2; option follow-kkt = true";
        QTest::newRow("curved, with a cap")
            << "min (x - 2a)^2 + (y - 2b)^2; y - x^2 + 0.5 perp 1 - x - y; x^2 + y^2 <= 1.3";
        QTest::newRow("with no objective") << "x perp 2x + y + a; y perp x + 2y + sin(4b)";
    }

    void theMapAgreesWithPlainRuns() {
        QFETCH(QString, problem);
        const std::string whole = withAB + problem.toStdString();
        const sweep::ClassMap quick = mapOf(whole, 97);
        const sweep::ClassMap full = mapOf(whole, 97, infinity);
        QCOMPARE(full.solved, 97 * 97);
        QVERIFY(quick.solved < full.solved / 2 && quick.states.size() > 2);
        QVERIFY(quick.states == full.states && quick.cells == full.cells);
        Random random(3);
        for (int trial = 0; trial < 100; ++trial) {
            const int column = random.below(97);
            const int row = random.below(97);
            const Run run = runOf("param a = " + formatExact(quick.across.values[column]) +
                                  "\nparam b = " + formatExact(quick.up.values[row]) + "\n" + problem.toStdString());
            const sweep::State& state = quick.states[quick.at(column, row)];
            QVERIFY(state.status == run.status);
            if (!state.label.empty()) CHECK_TEXT(state.label, run.verdict->label());
        }
    }
};

MPCC_SUITE(sweep, SweepTest);

} // namespace mpcc::test

#include "sweep_test.moc"
