// Branch and bound, with the exact path off: against hand derivation, rational arithmetic and dense sampling.
#include "core/model/evaluator.h"
#include "core/report/proof_report.h"
#include "tests/support/problems.h"
#include "tests/support/referee.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

Proof byBranching(const Model& model, ProofRequest request = {}) {
    request.tryExact = false;
    request.stop = request.stop.within(60);
    return prove(model, request);
}

Proof byBranching(const std::string& problem, const ProofRequest& request = {}) {
    return byBranching(modelOf(problem), request);
}

std::string randomFunction(Random& random, int depth) {
    const auto number = [&] { return "(" + formatNumber(random.uniform(-2, 2), 2) + ")"; };
    if (depth == 0) return "(" + number() + (random.below(2) == 0 ? " * x + " : " * y + ") + number() + ")";
    static const std::vector<std::string> forms{
        "(A + B)",       "(A - B)",   "(A * B)",          "(A * B)",        "(A / (1 + B^2))", "(A^2)",
        "(A^3)",         "sin(2*A)",  "cos(3*A)",         "exp(-A^2)",      "sqrt(A + 3)",     "log(A + 4)",
        "abs(A)",        "max(A, B)", "min(A, B)",        "tanh(A)",        "atan(A)",         "((A^2 + 0.5)^0.7)",
        "(A + x^4 - x)", "(x * y)",   "((2 + sin(A))^y)", "(1 / (A^2 + 1))"};
    std::string text;
    for (const char c : forms[random.below(count(forms))])
        text += c == 'A' || c == 'B' ? randomFunction(random, depth - 1) : std::string(1, c);
    return text;
}

/// The least f among the feasible points of a grid on [−2, 2]², or on its two half axes for the pair x ⊥ y.
double sampledMinimum(const Model& model) {
    Evaluator evaluator(model);
    double least = infinity;
    const auto visit = [&](double x, double y) {
        evaluator.moveTo(Vector{x, y});
        if (evaluator.valuesAreFinite() && evaluator.maxViolation() == 0)
            least = std::min(least, evaluator.value(Model::f));
    };
    for (int i = 0; i <= 64; ++i)
        for (int k = 0; k <= 64; ++k) visit(i / 16.0 - 2, k / 16.0 - 2);
    for (int i = 0; i <= 1024; ++i) {
        visit(i / 512.0, 0);
        visit(0, i / 512.0);
    }
    return least;
}

} // namespace

class ProofTest : public QObject {
    Q_OBJECT

    static unsigned seed() { return static_cast<unsigned>(qEnvironmentVariableIntValue("MPCC_SEED")); }

private slots:
    void knownMinima_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<double>("minimum");
        const auto row = [](const char* name, const char* problem, double minimum) {
            QTest::newRow(name) << problem << minimum;
        };
        row("beyond a local one", "min (x - 1)^2 + (y - 1)^2 + z^2; x perp y; z >= x - 0.5; start x = 2, y = 0.5", 1);
        row("needle", "min 1 + y - exp(-((x - 37.3)/0.001)^2) - 0.5 exp(-x^2); x perp y", 0);
        row("island", "min x + y; ((x - 7)^2 + (y - 3)^2 - 1e-8) (1 + x^2) <= 0", 10 - std::sqrt(2) * 1e-4);
        row("constraints that only touch", "no-multipliers", 1);
        row("a polynomial without bounds", "min x^4 - 8x^2 + y; x + 5 perp y", -16);
        row("a negative base", "min x^y; -2 <= x <= -1; 2.5 <= y <= 3.5; start x = -1, y = 3", -8);
        row("a multiplier without a bound", "min (x - 3)^2 + y; 2y - x + 2y l = 0; 1 - y^2 perp l", 1);
        row("maximum", "max x exp(-x) - y; x perp y; x <= 50", std::exp(-1));
        row("two-sided pair", "two-sided", 1.04);
    }
    void knownMinima() {
        QFETCH(QString, problem);
        QFETCH(double, minimum);
        const Model model = modelOf(problem.toStdString());
        const Proof proof = byBranching(model);
        CHECK_TEXT(nameOf(proof.result), "optimal");
        QVERIFY(proof.box.empty() && proof.isShownFeasible);
        const double gap = 1e-6 * std::max(1.0, std::abs(minimum));
        CHECK_NEAR(proof.objective, minimum, gap);
        CHECK_NEAR(proof.bound, proof.objective, gap);
        QVERIFY(model.problem().userObjective(proof.bound) <= model.problem().userObjective(minimum) + 1e-15);
    }

    void aNearMissIsInfeasibleAndANearHitIsNot() {
        const std::string discs = "min x; x^2 + y^2 <= 1; (x - 1.2)^2 + (y - 1.6)^2 <= ";
        const Proof miss = byBranching(discs + "0.9999^2");
        QVERIFY(miss.result == ProofResult::Infeasible && miss.box.empty() && !miss.hasPoint());
        QVERIFY(byBranching(discs + "1.0001^2").result == ProofResult::Optimal);
        QVERIFY(byBranching("min sin(x); x = 0.1; y = 0.2; x + y = 0.3").result == ProofResult::Optimal);
    }

    void aPointThatCannotBeShownFeasibleSaysSo() {
        const Model model = modelOf("min x + y; x^2 + y^2 = 3; exp(x^2 + y^2) = exp(3)");
        const Proof proof = byBranching(model);
        QVERIFY(proof.result == ProofResult::Optimal && !proof.isShownFeasible && proof.violation < 1e-8);
        CHECK_NEAR(proof.objective, -std::sqrt(6), 1e-6);
        CHECK_CONTAINS(text(proofText(model.problem(), "", proof)), "feasible to");
    }

    void unboundednessNeedsARay() {
        for (const char* problem : {"unbounded", "min y^2 - x^3; x perp y", "min sin(y) - log(1 + x); x perp y"})
            CHECK_TEXT(nameOf(byBranching(problem).result), "unbounded");
        QVERIFY(byBranching("min -x + 1e-30 x^2; x perp y").result != ProofResult::Unbounded);
    }

    void aClaimIsConfinedOnlyWhereItMustBe() {
        const std::string waves = "min x sin(x) + (y - 1)^2; view x in [-6, 6], y in [-2, 2]; start x = 4";
        const Model model = modelOf(waves);
        const Proof proof = byBranching(model);
        QVERIFY(proof.result == ProofResult::Optimal);
        CHECK_NEAR(proof.objective, -4.8144698897, 1e-5); // at the root 4.9132 of tan x = −x
        CHECK_TEXT(proofLine(model.problem(), proof, proof.objective),
                   "The minimiser among all points with x in [-6, 6].");
        QVERIFY(byBranching(waves, {.mayConfine = false}).result == ProofResult::Open);
        CHECK_NEAR(byBranching(waves, {.box = {{0, -1, 2}}}).objective, 0, 1e-6);
    }

    void aSearchCutShortIsOpenWithATrueBound() {
        const std::atomic<bool> cancel = true;
        const Proof proof = prove(modelOf("min sin(5x) + sin(7x); -9 <= x <= 9"), {.stop = Stop(&cancel)});
        QVERIFY(proof.result == ProofResult::Open && proof.bound <= -1.9);
        CHECK_TEXT(proof.reason, "the search was cancelled");
    }

    void theLineComparesALimitWithTheProof() {
        const Model model = modelOf("min (x - 1)^2 + (y - 1)^2 + z^2; x perp y; z >= x - 0.5");
        const Proof proof = byBranching(model);
        CHECK_TEXT(proofLine(model.problem(), proof, 1.125), "A better point exists: f = 1 at (0, 1, 0).");
        CHECK_TEXT(proofLine(model.problem(), proof, 1), "The global minimiser.");
        CHECK_TEXT(proofLine(model.problem(), byBranching("infeasible"), {}), "There is no feasible point.");
    }

    void quadraticProblemsAgreeWithTheReferee() {
        Random random(seed() + 14);
        int settled = 0;
        constexpr int problems = 120;
        for (int k = 0; k < problems; ++k) {
            const ExactProblem exact = ExactProblem::random(random);
            const std::string problem = exact.text(exact.ownUnits());
            const Proof proof = byBranching(problem, {.mayConfine = false, .stop = Stop().within(1)});
            settled += proof.result == ProofResult::Open ? 0 : 1;
            const bool isFeasible = exact.isFeasible();
            QVERIFY2(isFeasible ? proof.result != ProofResult::Infeasible : !proof.hasPoint(), problem.c_str());
            if (!isFeasible) continue;
            const bool isUnbounded = exact.isUnbounded();
            QVERIFY2(isUnbounded ? proof.bound == -infinity : proof.result != ProofResult::Unbounded, problem.c_str());
            if (isUnbounded || proof.bound == -infinity) continue;
            const double minimum = exact.minimum().get_d();
            const double scale = std::max(1.0, std::abs(minimum));
            QVERIFY2(proof.bound <= minimum + 1e-15 * scale, problem.c_str());
            QVERIFY2(proof.result == ProofResult::Open || std::abs(proof.objective - minimum) <= 1e-6 * scale,
                     problem.c_str());
        }
        QVERIFY2(settled >= 0.8 * problems, qPrintable(QString::number(settled)));
    }

    void noSampleBeatsABound() {
        Random random(seed() + 41);
        int settled = 0;
        constexpr int problems = 150;
        for (int k = 0; k < problems; ++k) {
            std::string problem = "var x, y; min " + randomFunction(random, 3);
            problem += " + " + randomFunction(random, 2) + "; -2 <= x <= 2; -2 <= y <= 2";
            if (k % 2 == 0) problem += "; " + randomFunction(random, 2) + " <= 0.5";
            if (k % 3 == 0) problem += "; x perp y";
            const Model model = modelOf(problem);
            const Proof proof = byBranching(model, {.stop = Stop().within(1)});
            settled += proof.result == ProofResult::Open ? 0 : 1;
            const double sampled = sampledMinimum(model);
            QVERIFY2(sampled == infinity || proof.bound <= sampled + 1e-12 * std::max(1.0, std::abs(sampled)),
                     problem.c_str());
            QVERIFY2(proof.box.empty() && proof.violation <= 1e-7, problem.c_str());
        }
        QVERIFY2(settled >= 0.9 * problems, qPrintable(QString::number(settled)));
    }
};

MPCC_SUITE(proof, ProofTest);

} // namespace mpcc::test

#include "proof_test.moc"
