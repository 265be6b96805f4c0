#include "core/mpcc.h"
#include "core/solver/backends/newton.h"
#include "core/solver/kkt.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

/// A problem as one smooth program, with H = 0 in each pair.
struct Program {
    explicit Program(const std::string& text)
        : model(modelOf(text)), at(model), problem(Subproblem::onBranch(at, Branch(model.pairCount(), Held::H))) {}

    Proposal bySlsqp() { return slsqp().minimise(problem, {.start = model.start()}); }
    NewtonResult byNewton(const std::vector<int>& rows, const NewtonOptions& options = {.steps = 30, .radius = 10}) {
        return solveByNewton(problem, rows, model.start(), options);
    }

    Model model;
    Evaluator at;
    Subproblem problem;
};

/// New variables p and q, with x = (p − shift) · xFactor and y = (q − shift) · yFactor.
struct Coordinates {
    double shift;
    double xFactor;
    double yFactor;

    Vector of(double x, double y) const { return {x / xFactor + shift, y / yFactor + shift}; }
    /// X and Y stand for the old variables. The start is x = 2, y = 1.
    std::string rewrite(const char* problem) const {
        const auto term = [&](const std::string& name, double factor) {
            return text("(" + formatExact(factor) + " * (" + name + " - " + formatExact(shift) + "))");
        };
        return QString(problem).replace("X", term("p", xFactor)).replace("Y", term("q", yFactor)).toStdString() +
               "; start p = " + formatExact(of(2, 1)[0]) + ", q = " + formatExact(of(2, 1)[1]);
    }
    double distance(const Vector& z, double x, double y) const {
        return std::hypot((z[0] - shift) * xFactor - x, (z[1] - shift) * yFactor - y);
    }
};

constexpr std::array allCoordinates{Coordinates{0, 1, 1},
                                    Coordinates{1e6, 1, 1},
                                    Coordinates{0, 0x1p14, 0x1p14},
                                    Coordinates{0, 0x1p-14, 0x1p-14},
                                    Coordinates{0, 0x1p14, 0x1p-14},
                                    Coordinates{0, 0x1p-14, 0x1p14}};
/// The nearest point of the unit disc to (3, 4) is (0.6, 0.8).
constexpr const char* disc = "min (X - 3)^2 + (Y - 4)^2; X^2 + Y^2 <= 1";

} // namespace

class BackendTest : public QObject {
    Q_OBJECT

private slots:
    void newtonSolvesAQuadraticProgramInOneStep() {
        const NewtonResult result = Program("min (x - 1)^2 + 2 y^2; x + y = 4").byNewton({0});
        QVERIFY(result.converged);
        CHECK_NEAR(relativeDistance({3, 1}, result.path.front()), 0, 1e-14);
    }

    /// On x³/3 − 2x it is Heron's rule for √2.
    void newtonTakesNewtonsSteps() {
        const NewtonResult result = Program("min x^3 / 3 - 2x; start x = 1").byNewton({});
        QVERIFY(result.converged && result.path.size() <= 6);
        CHECK_NEAR(result.path.at(0)[0], 3.0 / 2, 1e-15);
        CHECK_NEAR(result.path.at(1)[0], 17.0 / 12, 1e-15);
        CHECK_NEAR(result.path.back()[0], std::sqrt(2), 1e-15);
    }

    void newtonGoesToSaddlesAndLeavesFlatDirectionsAlone() {
        CHECK_NEAR(relativeDistance({1, 2}, Program("min (x - 1)^2 - (y - 2)^2").byNewton({}).path.back()), 0, 1e-14);
        CHECK_NEAR(relativeDistance({2, 0}, Program("min (x + y - 2)^2; start x = 3, y = 1").byNewton({}).path.back()),
                   0, 1e-14);
    }

    void newtonCopesWithARepeatedRow() {
        const auto result =
            Program("min x + y; x^2 + y^2 = 2; 2x^2 + 2y^2 = 4; start x = -1.2, y = -0.9").byNewton({0, 1});
        QVERIFY(result.converged);
        CHECK_NEAR(relativeDistance({-1, -1}, result.path.back()), 0, 1e-14);
    }

    void newtonProjectsAndKeepsToItsRadiusAndTheDomain() {
        Program circle("min x + 0y; x^2 + y^2 = 25; start x = 6, y = 8");
        CHECK_NEAR(relativeDistance({3, 4}, circle.byNewton({0}, {.radius = 1, .onlyProject = true}).path.back()), 0,
                   1e-14);
        const NewtonResult far = circle.byNewton({0}, {.radius = 0.01, .onlyProject = true});
        QVERIFY(!far.converged && far.path.empty());
        const NewtonResult outside = Program("min x - log(x); start x = 3").byNewton({}); // the step goes to −3
        QVERIFY(!outside.converged && outside.path.empty());
    }

    void newtonSolvesALargeProgramByConjugateGradients() {
        const NewtonResult result = Program("min 0" + numbered(" + # (x# - 0.5)^2", 70)).byNewton({});
        CHECK_NEAR(relativeDistance(Vector(70, 0.5), result.path.back()), 0, 1e-12);
    }

    void theBackEndsIgnoreOriginAndUnits() {
        for (const Coordinates& in : allCoordinates) {
            Program program(in.rewrite(disc));
            CHECK_NEAR(in.distance(program.bySlsqp().path.back(), 0.6, 0.8), 0, 1e-7);
            const NewtonResult newton = solveByNewton(program.problem, {0}, in.of(0.62, 0.77), {});
            QVERIFY(newton.converged);
            CHECK_NEAR(in.distance(newton.path.back(), 0.6, 0.8), 0, 1e-9);
        }
    }

    void theKktMeasureIgnoresOriginAndUnits() {
        for (const Coordinates& in : allCoordinates) {
            Program program(in.rewrite(disc));
            const auto kktAt = [&](double radius, double turn) {
                const double angle = std::atan2(4, 3) + turn;
                return fitKkt(program.problem, in.of(radius * std::cos(angle), radius * std::sin(angle)));
            };
            QVERIFY(kktAt(1, 0).solved());
            CHECK_NEAR(kktAt(1, 0).multipliers[0], 4, 1e-6);
            QVERIFY(!kktAt(1 + 1e-6, 0).feasible);
            QVERIFY(kktAt(1 - 1e-4, 0).feasible && !kktAt(1 - 1e-4, 0).solved());
            QVERIFY(!kktAt(1, 1e-4).solved());
            QVERIFY(checkKkt(program.problem, in.of(0.6, 0.8), {4}).solved());
            QVERIFY(!checkKkt(program.problem, in.of(0.6, 0.8), {4.001}).solved());
        }
    }

    /// Along y = −2x the objective is x, whose slope is as nothing beside the gradient far out.
    void aRunawayIsNotSolved() {
        Program program("min 2x^2 - y^2 - x*y - x - y; 2x + y = 0");
        for (const double x : {-1e3, -1e7, -1e10}) QVERIFY(!fitKkt(program.problem, {x, -2 * x}).solved());
    }

    void aSmallSlopeThatNothingOpposesCounts() {
        for (const char* problem : {"min (1e-7 x - 1)^2 + (y + 2)^2; x perp y", "min -1e-9 x + y; x perp y"}) {
            Program program(problem);
            QVERIFY(!fitKkt(program.problem, {1, 0}).solved());
        }
    }

    void aHugeSlopeExcusesNoViolation() {
        Program program("min x + y; y = sqrt(x)");
        for (const double x : {0.0, 1e-30, 1e-20}) QVERIFY(!fitKkt(program.problem, {x, -1e-3}).feasible);
        QVERIFY(fitKkt(program.problem, {0, 0}).solved());
    }

    /// Without constraints the line search lowers f, so an iterate that raises it was a rejected trial.
    void slsqpReportsNoRejectedTrials() {
        for (const std::string weight : {"1", "0.1", "0.01"}) {
            Program program("min -20x - 7z - " + weight + " log(1 - x^2 - z^2); start x = 0.5");
            const Proposal proposal = program.bySlsqp();
            double before = infinity;
            for (const Vector& z : proposal.path) {
                program.problem.moveTo(z);
                QVERIFY(program.problem.objective() <= before + 1e-9);
                before = program.problem.objective();
            }
            // The minimiser lies along (20, 7), at the radius r with √449 (1 − r²) = 2 w r.
            const double share = std::stod(weight) / std::sqrt(449);
            CHECK_NEAR(norm(proposal.path.back()), std::hypot(1, share) - share, 1e-7);
        }
    }

    void slsqpCopesWithWhatNloptRefuses() {
        for (const char* problem : {"min x + y; x^2 + y^2 = 2; 2x^2 + 2y^2 = 4; 3x^2 + 3y^2 = 6; start x = 1, y = -1.5",
                                    "min (x + 1)^2 + y^2; y = -1; x <= 0; start x = 7"})
            CHECK_NEAR(relativeDistance({-1, -1}, Program(problem).bySlsqp().path.back()), 0, 1e-6);
        QVERIFY(Program("min log(x); start x = -1").bySlsqp().path.empty());
    }

    void slsqpStopsWhenAsked() {
        std::atomic<bool> cancelled = true;
        Program program("min (x - 1)^4");
        QVERIFY(slsqp().minimise(program.problem, {.start = {5}, .stop = Stop(&cancelled)}).path.empty());
    }

    void wholeRuns_data() {
        QTest::addColumn<double>("objective");
        QTest::newRow("min -20x - 7z - 0.001log(1 - x^2 - z^2) + (y + 1)^2; x perp y; start x = 0.5") << -20.1793520;
        QTest::newRow("min (1e-6 x - 1)^2 + (y + 2)^2; x perp y") << 4.0;
        QTest::newRow("min (1e-5 x - 3)^2 + 7y; x perp y") << 0.0;
        QTest::newRow("min exp(-x) + y; x <= 100; x perp y; start x = 1") << 0.0;
        QTest::newRow("min (x - 1)^2 + y^2; y = sqrt(x)") << 0.75;
        QTest::newRow("min (x + 1)^2 + y^2; y = (-x)^0.5") << 0.75;
        QTest::newRow("min x + y; y = sqrt(x); start x = 1") << 0.0;
        QTest::newRow("min x + y; y = sqrt(x - 2); start x = 5") << 2.0;
        QTest::newRow("min sqrt(x) + (y - 1)^2; x perp y; start x = 1") << 0.0;
    }

    void wholeRuns() {
        QFETCH(double, objective);
        const Run run = runOf(QTest::currentDataTag());
        CHECK_TEXT(nameOf(run.status), "converged");
        CHECK_NEAR(run.objective, objective, 1e-6);
    }
};

MPCC_SUITE(backend, BackendTest);

} // namespace mpcc::test

#include "backend_test.moc"
