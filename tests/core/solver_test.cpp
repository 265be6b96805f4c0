#include "core/mpcc.h"
#include "core/solver/remedies/remedy.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

/// Claims to be done wherever it starts.
class IdleBackend final : public Backend {
public:
    std::string_view name() const override { return "ipopt"; }
    Proposal minimise(Subproblem& /*problem*/, const Request& /*request*/) const override { return {}; }
};

} // namespace

class SolverTest : public QObject {
    Q_OBJECT

private slots:
    void gallery_data() {
        QTest::addColumn<QString>("options");
        QTest::addColumn<Vector>("limit");
        QTest::addColumn<QString>("classes");
        const auto row = [](const char* name, const Vector& limit, const char* classes, const char* options = "") {
            QTest::newRow(name) << options << limit << classes;
        };
        row("one-branch", {1.5, 0}, "WACMSB");
        row("strong-corner", {0, 0}, "WACMSB");
        row("c-trap", {0, 0}, "WC");
        row("c-trap off the diagonal", {1, 0}, "WACMSB", "beta = 0.1; start y = 1.9");
        row("m-corner", {0, 0}, "WACMB");
        row("m-not-minimum", {0, 0}, "WACM");
        row("m-not-minimum shifted", {1, 0}, "WACMSB", "method = chen-wan-shifted");
        row("weak-only", {0, 0}, "WA");
        row("weak-only shifted", {1, 0}, "WACMSB", "method = chen-wan-shifted");
        row("flat-corner", {0, 0}, "WACMSB");
        row("curved", {std::sqrt(std::sqrt(3) / 2), (std::sqrt(3) - 1) / 2}, "WACMSB");
        row("two-pairs", {2, 0}, "WACMSB");
        row("stackelberg", {280.0 / 3, 80.0 / 3}, "WACMSB");
        row("three-variables", {0, 0, 0}, "WACMB");
        row("no-multipliers", {1, 0}, "");
        row("moving-target", {1.2, 0}, "WACMSB");
        row("one-variable", {0}, "WACMSB");
    }

    void gallery() {
        QFETCH(QString, options);
        QFETCH(Vector, limit);
        QFETCH(QString, classes);
        const Run run = runOf(QString(QTest::currentDataTag()).section(' ', 0, 0).toStdString(), options.toStdString());
        CHECK_TEXT(nameOf(run.status), "converged");
        CHECK_NEAR(relativeDistance(limit, run.limit), 0, 1e-9);
        QCOMPARE(text(classesOf(run.verdict)), classes);
        QVERIFY(run.maxvio < 1e-8 && !run.verdict->toleranceDecided);
    }

    void galleryMultipliers() {
        for (const auto& [name, u, v] : std::vector<std::tuple<std::string, double, double>>{{"strong-corner", 2, 1},
                                                                                             {"c-trap", -1, -1},
                                                                                             {"m-not-minimum", -2, 0},
                                                                                             {"weak-only", -2, 2},
                                                                                             {"flat-corner", 0, 0}}) {
            const Run run = runOf(name);
            CHECK_NEAR(run.verdict->multipliers()->u[0], u, 1e-9);
            CHECK_NEAR(run.verdict->multipliers()->v[0], v, 1e-9);
        }
    }

    /// Each stage's KKT point is the tip of the bulge: z = (ε/π, ε/π) with γ = 2(1 − ε/π).
    void followingStaysOnTheSaddles() {
        const Run run = runOf("c-trap");
        QCOMPARE(count(run.stages), 9);
        Vector previous{2, 2};
        for (int k = 0; k < 9; ++k) {
            const Stage& stage = run.stages[k];
            const double tip = std::pow(0.1, k) / pi;
            QVERIFY(stage.status == StageStatus::Solved && stage.iterates.front() == previous);
            for (const double value : {stage.end()[0], stage.end()[1], stage.maxvio}) CHECK_NEAR(value / tip, 1, 1e-6);
            CHECK_NEAR(stage.pairs[0].gamma, 2 * (1 - tip), 1e-6);
            CHECK_NEAR(stage.pairs[0].u, tip - 1, 1e-6);
            previous = stage.end();
        }
    }

    void escapeLeavesTrapsAndOnlyTraps() {
        for (const auto& [name, objective] : {std::pair("c-trap", 0.5),
                                              {"weak-only", 1},
                                              {"m-not-minimum", 0},
                                              {"m-corner", 0},
                                              {"no-multipliers", 1}}) {
            const Run run = runOf(name, "escape = true");
            CHECK_TEXT(nameOf(run.status), "converged");
            CHECK_NEAR(run.objective, objective, 1e-7);
        }
    }

    void everyMethodButThePrintedOneFindsABranch() {
        for (const Method& method : methods()) {
            const Run run = runOf("one-branch", "method = " + std::string(method.name));
            CHECK_TEXT(nameOf(run.status), "converged");
            CHECK_NEAR(relativeDistance({method.keepsOnlyCorner ? 0 : 1.5, 0}, run.limit), 0, 1e-9);
            CHECK_NEAR(run.stages.back().pairs[0].v, -1.6, 1e-4); // ∂f/∂y at y = 0
        }
    }

    void thePrintedFormSaysWhenItsStagesAreInfeasible() {
        const Run run = runOf("two-pairs", "method = chen-wan");
        QVERIFY(run.stages[0].status == StageStatus::Infeasible && run.stages.size() > 1);
    }

    void hardCases_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<QString>("status");
        QTest::addColumn<double>("objective");
        const auto row = [](const char* name, const std::string& problem, const char* status,
                            double objective = undefined) {
            QTest::newRow(name) << text(problem) << status << objective;
        };
        const std::string pair = "; x perp y; start x = 2, y = 1.5";
        const std::string bowl = "((x - 1.5)^2 + (y - 0.8)^2)";
        row("infeasible", "infeasible", "infeasible");
        row("unbounded", "unbounded", "unbounded");
        row("no pairs", "min (x - 1)^2 + y^2; x + y >= 3", "converged", 2);
        row("no constraints", "min 100 (y - x^2)^2 + (1 - x)^2; start x = -1.2, y = 1", "converged", 0);
        row("maximize", "max 3 - " + bowl + pair, "converged", 2.36);
        row("steep objective", "min 1e8 " + bowl + pair, "converged", 0.64e8);
        row("flat objective", "min 1e-8 " + bowl + pair, "converged", 0.64e-8);
        row("steep constraint", "min " + bowl + "; 1e8 x <= 1e8" + pair, "converged", 0.89);
        row("flat constraint", "min " + bowl + "; 1e-8 (x + y) <= 1e-8" + pair, "converged", 0.89);
        row("steep pair", "min " + bowl + "; 1e8 x perp 1e8 y; start x = 2", "converged", 0.64);
        row("flat pair", "min " + bowl + "; 1e-8 x perp 1e-8 y; start x = 2", "converged", 0.64);
        row("large variables", "min (x - 1.5e8)^2 + (y - 0.8e8)^2; x perp y; start x = 2e8", "converged", 0.64e16);
        row("start outside the bounds", "min " + bowl + "; x perp y; 1 <= x <= 1.2; start x = -50, y = -9", "converged",
            0.73);
        row("repeated equality", "min " + bowl + "; x + y = 1; 2x + 2y = 2" + pair, "converged", 0.89);
        row("surplus equalities", "min " + bowl + "; x + y = 1; x - y = 1; 2x + y = 2" + pair, "converged", 0.89);
        row("contradictory equalities", "min x; x + y = 1; x + y = 2" + pair, "infeasible");
        row("contradictory bounds", "min x; 2 <= x <= 1" + pair, "infeasible");
        row("false constant", "min x^2; 1 <= 0", "infeasible");
        row("constant objective", "min 7" + pair, "converged", 7);
        row("a pair that is constantly zero", "min (x - 1)^2 + (y + 1)^2; 0 perp 0; x - x perp y", "converged", 1);
        row("undefined at the start", "min log(x) + y; x perp y; start x = -1", "undefined");
        row("undefined on the way", "min x - log(x) + y; x perp y; start x = 30", "converged", 1);
        row("infinite slope at the start", "min (x - 4)^2 - 32 sqrt(x) / 8 + x + y; x perp y", "converged", -4);
        row("overflow", "min exp(exp(x)) + y; x perp y; start x = 10", "undefined");
        row("a variable in small units", "min (1e8 x - 1)^2 + (y - 2)^2; x perp y; start y = 1", "converged", 1);
        row("unbounded beside a steep variable", "min 1e6 x - y; x perp y", "unbounded");
        row("a variable in large units", "min (1e-8 x - 1)^2 + (y + 2)^2; x perp y", "converged", 4);

        row("steep pairs", "min (x - 1)^2 + (y - 1)^2; 1e8 x perp 1e8 y; start x = 1e-8", "converged", 1);
        row("a flat minimum", "min (x - 1)^6 + y; x perp y; start x = 3", "converged", 0);
        row("into a pole", "min log(x) + y; x perp y; start x = 1", "unbounded");
        row("into a pole off the bounds", "min log(x + y) + (x - y)^2; x + y >= 0; start x = 1", "unbounded");
        row("only the subproblems are unbounded",
            "min -x y + (x - 1)^2 / (1 + (x - 1)^2) + y; x perp y; start x = 1; option method = kanzow-schwartz, eps0 "
            "= 0.1",
            "converged", 0);
        row("infeasible, with subproblems that seem to run off", "min x; x + y <= 0; y perp x + y - 1", "infeasible");
        row("a runaway", "min 2x^2 - y^2 - x*y - x - y; x + y >= 0; x - y <= -1; y perp 2x + y", "unbounded");
        row("a fall that only the tolerance allows",
            "min 4y + 3z + 2z^2 - z*x; y perp z - 2 - 2x; -y - z perp 1 + y; start x = -3, y = -1, z = -1", "converged",
            0);
        row("a runaway along which a bounded term falls", // F has z = 0, where f = 2x^2
            "var x, y, z; min 2x^2 + 2z^2 + z*y; z perp z; start x = -1, y = 0, z = 0; option method = kadrani",
            "converged", 0);
        row("a runaway in small units", // f = x/u + 1 where y = -1.5u and z = -2u
            "param u = 6.103515625e-5; var x, y, z; min -(x/u) + 2*(y/u) + (z/u)^2 - (z/u)*(x/u); 2 + z/u perp 1 + "
            "2*(y/u) - z/u; "
            "start x = -0.00018310546875, y = 0.0001220703125, z = 0; option solver = slsqp",
            "unbounded");
        row("a distant bound", "min -x + y; x <= 1e12; x perp y", "converged", -1e12);
        row("a nearly flat objective", "min exp(-x) + y; x <= 100; x perp y; start x = 1", "converged", 0);
        row("big M", "min -x; x + 1e6y <= 1; y perp 5 - x", "converged", -1);
        row("a variable in millions", "min (1e-6 x - 1)^2 + (y + 2)^2; x perp y", "converged", 4);
        row("into a pole at no round number", "min log(x - 1/3) + y; x perp y; start x = 2", "unbounded");
        row("from a branch without feasible points", "min -x; x perp y; y >= 0.01; start x = 5, y = 1", "converged", 0);
        row("feasible only at infinity", "min x; x*y >= 1; x perp y", "infeasible");
        row("an equality met only at infinity", "max x; x*y = 1; x perp y; start x = 1, y = 1", "infeasible");
        row("stage limit", "min (x - 1)^2 + (y - 1)^2" + pair + "; option max-stages = 2", "limit");
        row("time limit", "min " + bowl + pair + "; option time-limit = 1e-9", "limit");
    }

    void hardCases() {
        QFETCH(QString, problem);
        QFETCH(QString, status);
        QFETCH(double, objective);
        const Run run = runOf(problem.toStdString());
        QCOMPARE(text(nameOf(run.status)), status);
        QVERIFY(!run.message.empty());
        if (std::isnan(objective))
            QVERIFY(!run.verdict || run.verdict->label() == "undecided");
        else
            CHECK_NEAR(run.objective, objective, 1e-7 * std::abs(objective) + 1e-15);
    }

    void runningOffProvesNothingByItself() {
        // The first stage runs up the edge y = 2x + 1, on which f = x + 1 has no stationary point.
        QVERIFY(runOf("var x, y, z; min 0 + 2*x^2 + 2*y + -1*y^2 + 1*y*x + 1*z^2; -1 + -2*x + 1*y <= 0; 0 + 1*z <= 0; "
                      "0 + 1*z perp 0 + 1*x + 1*y + -1*z; start x = -3, y = 0, z = -1; option method = facchinei")
                    .status != Status::Converged);
        QVERIFY(runOf("min exp(-x) + y; x perp y").status != Status::Converged);   // there is no minimiser
        QVERIFY(runOf("min -x; x perp y; x y >= 1").status != Status::Unbounded);  // F is empty
        QVERIFY(runOf("min -x; x perp y; y >= 1e-7").status != Status::Unbounded); // x = 0 on all of F
        // f → −∞ along z = 2xy, and the pair that is constantly zero leaves no constraint qualification to tell by.
        QVERIFY(runOf("min x^2 + y^2 + (z - 2)^2 + 0.06 x^3 - 0.12 z^3; 0 z perp z + (z - 0.5)^2; z - 2 x y perp z + 2 "
                      "(x - 1)^2; start x = 2, y = 1, z = 1")
                    .status != Status::Converged);
    }

    void anInfiniteSlopeOnABoundHidesNoOtherSlope() {
        CHECK_NEAR(runOf("min sqrt(x) + (y - 1)^2; x perp y; start x = 1, y = 2").limit.at(1), 1, 1e-9);
    }

    void theUndefinedTermIsNamed() {
        CHECK_CONTAINS(text(runOf("min x + sqrt(y - 1); x perp y").message), "sqrt(y - 1)");
    }

    void aConeAtItsTipGetsNoClass() {
        for (const std::string start : {"x = 0", "x = 1, y = 2"}) {
            const Run run = runOf("min sqrt(x^2 + y^2); x perp y; start " + start);
            CHECK_NEAR(norm(run.limit), 0, 1e-6);
            QVERIFY(!run.verdict || run.verdict->label() == "undecided");
        }
    }

    /// Problem 7 of the paper has local solutions with f = 0 and, at x = (25, 30), f = 4.9994.
    void aStartThatSaysLittleGetsASecondLook() {
        const std::string problem(sourceOf("fjq-7").text);
        CHECK_NEAR(runOf(problem + "\nstart x1 = 0, x2 = 0").objective, 0, 1e-6);
        CHECK_NEAR(runOf(problem + "\nstart x1 = 25, x2 = 30, y1 = 5, y2 = 10").objective, 4.9994, 1e-4);
    }

    /// y = 1/x only levels off, so no point is a limit.
    void aFallThatLevelsOffFarOutIsNoLimit() {
        for (const char* problem :
             {"min y; x y = 1; x perp z; start x = 1, y = 1", "min y; y = 2/(1 + x); x perp z; start x = 1"})
            QVERIFY2(runOf(problem).status != Status::Converged, problem);
    }

    /// Kuhn and Tucker's cusp: the minimiser (1, 0) has no multipliers, though infeasible points beside it do.
    void theTipOfACuspIsReachedAndHasNoMultipliers() {
        const Run run = runOf("min -x; y <= (1 - x)^3; y >= 0");
        QCOMPARE(run.status, Status::Converged);
        CHECK_NEAR(run.limit[0], 1, 1e-4);
        CHECK_TEXT(run.verdict->label(), "none");
    }

    void theOptionKnowsEveryRemedy() {
        QVERIFY(std::ranges::equal(remedies(), remedyNames(), {}, &Remedy::name));
        const Options chosen = modelOf("min x; option remedies = branch + least-violation restart").problem().options;
        CHECK_TEXT(changedSettings(chosen).at(0).value, "restart least-violation branch");
        QVERIFY(chosen.allowsRemedy("branch") && !chosen.allowsRemedy("go-on"));
        Options options;
        QVERIFY_THROWS_EXCEPTION(InputError, applySetting(options, {"remedies", "branch,luck"}));
        QVERIFY_THROWS_EXCEPTION(InputError, applySetting(options, {"remedies", ","}));
    }

    /// Up to the first iterate that is marked as a remedy's, a run is the bare algorithm's.
    void whatIsNotMarkedIsAlgorithmOne() {
        int rescued = 0;
        for (const std::string name : {"one-branch", "curved", "two-pairs", "stackelberg", "infeasible", "unbounded",
                                       "no-multipliers", "fjq-7"}) {
            const Run run = runOf(name);
            const Run bare = runOf(name, "remedies = none");
            for (const Stage& stage : bare.stages)
                QVERIFY(stage.remedies.empty() && stage.firstRescued < 0 && stage.kind == StageKind::Smoothed);
            for (int k = 0; k < count(run.stages); ++k) {
                const Stage& stage = run.stages[k];
                QCOMPARE(stage.remedies.empty(), stage.firstRescued < 0);
                if (stage.remedies.empty()) {
                    QVERIFY(stage.iterates == bare.stages.at(k).iterates);
                    continue;
                }
                for (int step = 1; step < stage.firstRescued; ++step)
                    QVERIFY(stage.iterates.at(step) == bare.stages.at(k).iterates.at(step));
                ++rescued;
                break;
            }
        }
        QVERIFY(rescued > 0);
    }

    void aSolversWordIsNotTakenForIt() {
        const IdleBackend idle;
        const Run run = solve(
            modelOf("min (x - 1.5)^2 + y; x perp y; start x = 3; option solver = ipopt, remedies = restart branch"),
            {.sparse = &idle});
        QVERIFY(run.status == Status::Stalled &&
                run.stages[0].status == StageStatus::Stalled); // feasible, but no KKT point
    }

    void cancellingKeepsTheStagesSoFar() {
        std::atomic<bool> cancelled = false;
        int seen = 0;
        const Run run = solve(modelOf("c-trap"),
                              {.stop = Stop(&cancelled), .onStage = [&](const Stage&) { cancelled = ++seen == 2; }});
        QVERIFY(run.status == Status::Cancelled && run.stages.size() == 2 && !run.verdict);
    }

    /// The nearest points of F to (a, b) on each branch are known, and one of them must be the limit.
    void randomTargetsEndAtABranchsMinimiser() {
        Random random(9);
        for (int trial = 0; trial < 400; ++trial) {
            const double a = random.uniform(-2, 2);
            const double b = random.uniform(-2, 2);
            const Model model(
                readProblem(sourceOf("moving-target"),
                            {{}, {{"x", random.uniform(-3, 3)}, {"y", random.uniform(-3, 3)}}, {{"a", a}, {"b", b}}}));
            Options options;
            options.escape = true;
            const Run run = solve(model, options, model.start());
            CHECK_TEXT(classesOf(run.verdict), "WACMSB");
            CHECK_NEAR(std::min(relativeDistance({std::max(a, 0.0), 0}, run.limit),
                                relativeDistance({0, std::max(b, 0.0)}, run.limit)),
                       0, 1e-9);
        }
    }
};

MPCC_SUITE(solver, SolverTest);

} // namespace mpcc::test

#include "solver_test.moc"
