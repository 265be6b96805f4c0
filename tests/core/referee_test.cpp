// Every claim about random problems, against exact arithmetic. MPCC_SEED chooses other problems.
#include "core/base/text.h"
#include "core/solver/continuation.h"
#include "core/stationarity/classify.h"
#include "tests/support/problems.h"
#include "tests/support/referee.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

std::vector<std::string> setsOf(const Verdict& verdict) {
    std::vector<std::string> sets;
    sets.reserve(verdict.pairs.size());
    for (const PairReport& pair : verdict.pairs) sets.emplace_back(nameOf(pair.set));
    return sets;
}

/// What the verdict gets wrong about this exact point, or nothing.
std::string falseClaimAt(const ExactProblem& problem, const Rationals& x, const Verdict& verdict) {
    if (setsOf(verdict) != problem.indexSets(x))
        return "sets " + join(setsOf(verdict), " ") + ", not " + join(problem.indexSets(x), " ");
    if (classesOf(verdict) != problem.classes(x))
        return "classes '" + classesOf(verdict) + "', not '" + problem.classes(x) + "'";
    if (verdict.secondOrder == SecondOrder::Inconclusive) return {};
    return problem.localMinimality(x) == (verdict.secondOrder == SecondOrder::StrictMinimiser ? 1 : -1)
               ? ""
               : "called " + std::string(nameOf(verdict.secondOrder));
}

std::string falseClaimOf(const ExactProblem& problem, const Rescaling& coordinates, const Run& run) {
    if (run.status == Status::Unbounded) return problem.isUnbounded() ? "" : "called unbounded";
    if (run.status != Status::Converged) return {};
    if (!run.verdict) return "converged without a verdict";
    const auto limit = problem.stationaryPointNear(coordinates.toOwn(run.limit), setsOf(*run.verdict));
    return limit ? falseClaimAt(problem, *limit, *run.verdict) : "converged beside no feasible stationary point";
}

Rescaling otherUnits(const ExactProblem& problem, Random& random) {
    Rescaling other = problem.ownUnits();
    const int kind = random.below(4);
    for (int j = 0; j < problem.size(); ++j) {
        if (kind == 0) other.shift[j] = 1e6;
        if (kind > 0) other.scale[j] = std::ldexp(1.0, kind == 1 ? 14 : kind == 2 ? -14 : 14 * (random.below(3) - 1));
    }
    other.multipliedOut = random.below(2) == 0;
    return other;
}

} // namespace

class RefereeTest : public QObject {
    Q_OBJECT

private slots:
    void init() { faults_.clear(); }

    /// The corners of the gallery's c-trap and m-corner, whose classes are derived in docs/stationarity.md.
    void theRefereeKnowsTheTextbook() {
        const Affine x{{1, 0}, 0};
        const Affine y{{0, 1}, 0};
        const ExactProblem trap{{{1, 0}, {0, 1}}, {-1, -1}, {}, {}, {{x, y}}};
        CHECK_TEXT(trap.classes({0, 0}), "WC");
        CHECK_TEXT(trap.classes({1, 0}), "WACMSB");
        QVERIFY(trap.localMinimality({0, 0}) == -1 && trap.localMinimality({1, 0}) == 1 &&
                trap.minimum() == mpq_class(-1, 2));
        const ExactProblem corner{std::vector(3, Rationals(3)),
                                  {1, 1, -1},
                                  {{{-4, 0, 1}, 0}, {{0, -4, 1}, 0}},
                                  {},
                                  {{{{1, 0, 0}, 0}, {{0, 1, 0}, 0}}}};
        CHECK_TEXT(corner.classes({0, 0, 0}), "WACMB");
        const ExactProblem open{std::vector(2, Rationals(2)), {-1, 0}, {}, {}, {{x, y}}};
        QVERIFY(open.isUnbounded() && !trap.isUnbounded() && !corner.isUnbounded());
    }

    void noRunMakesAFalseClaim() {
        Random random(seed());
        int feasible = 0;
        int answered = 0;
        for (int trial = 0; trial < 2000; ++trial) {
            const ExactProblem problem = ExactProblem::random(random);
            const Status status = judgeRun(problem, problem.ownUnits(), "");
            feasible += problem.isFeasible() ? 1 : 0;
            answered += status == Status::Converged || status == Status::Unbounded ? 1 : 0;
            if (trial % 4 == 0) judgeRun(problem, otherUnits(problem, random), "");
            if (trial % 4 == 1)
                judgeRun(problem, problem.ownUnits(),
                         "method = " + std::string(methods()[random.below(count(methods()))].name));
        }
        qInfo("%d of %d feasible problems converged or were unbounded", answered, feasible);
        reportFaults();
        QVERIFY(answered >= 0.95 * feasible); // so that giving up does not pass
    }

    void noVerdictMovesWithUnitsOrOrigin() {
        Random random(seed() + 1);
        for (int trial = 0; trial < 600; ++trial) {
            const ExactProblem problem = ExactProblem::random(random);
            const std::vector<Rationals> points = problem.facePoints();
            for (const Rescaling& coordinates :
                 {problem.ownUnits(), otherUnits(problem, random), otherUnits(problem, random)}) {
                const Model model = modelOf(problem.text(coordinates));
                for (const Rationals& x : points) {
                    const Vector t = coordinates.fromExact(x);
                    const auto verdict = classify(model, t);
                    std::string where;
                    for (const double value : t) where += " " + formatExact(value);
                    note(verdict ? falseClaimAt(problem, x, *verdict) : "called infeasible",
                         problem.text(coordinates) + " # at" + where);
                }
            }
        }
        reportFaults();
    }

private:
    static unsigned seed() { return qEnvironmentVariableIntValue("MPCC_SEED"); }

    Status judgeRun(const ExactProblem& problem, const Rescaling& coordinates, const std::string& options) {
        const std::string written = problem.text(coordinates) + (options.empty() ? "" : "; option " + options);
        const Run run = solve(modelOf(written));
        note(falseClaimOf(problem, coordinates, run), written);
        return run.status;
    }

    void note(const std::string& fault, const std::string& where) {
        if (!fault.empty()) faults_.push_back(fault + ": " + where);
    }

    void reportFaults() const {
        for (int k = 0; k < std::min(count(faults_), 20); ++k) qWarning("%s", faults_[k].c_str());
        QCOMPARE(count(faults_), 0);
    }

    std::vector<std::string> faults_;
};

MPCC_SUITE(referee, RefereeTest);

} // namespace mpcc::test

#include "referee_test.moc"
