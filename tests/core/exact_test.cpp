// The exact class, against hand derivations and the referee. MPCC_SEED chooses other random problems.
#include "core/exact/local.h"
#include "core/exact/rational.h"
#include "core/exact/stationary_set.h"
#include "core/global/exact.h"
#include "core/report/explain.h"
#include "core/study/points.h"
#include "tests/support/problems.h"
#include "tests/support/referee.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

std::string outcomeOf(const std::string& problem, const ProofRequest& request = {}) {
    const auto proof = proveExactly(modelOf(problem), request);
    if (!proof) return "nothing";
    if (proof->result == ProofResult::Optimal) return formatNumber(proof->objective, 12);
    return proof->result == ProofResult::Infeasible ? "infeasible" : "unbounded";
}

/// Each piece as its dimension and the range of each variable.
std::string piecesOf(const std::string& problem) {
    std::string all;
    const auto pieces = exact::stationarySetOf(modelOf(problem), {}, infinity);
    for (const exact::StationaryPiece& piece : pieces.value()) {
        all += "[" + std::to_string(piece.dimension) + "]";
        for (int j = 0; j < count(piece.z); ++j)
            all += " " + formatNumber(piece.low[j]) +
                   (piece.low[j] < piece.high[j] ? ":" + formatNumber(piece.high[j]) : "");
    }
    return all;
}

std::vector<int> activeAt(const ExactProblem& problem, const Model& model, const Rationals& x) {
    std::vector<int> active;
    for (int i = 0; i < count(problem.g); ++i)
        if (problem.g[i].at(x) == 0) active.push_back(Model::g(i));
    for (int i = 0; i < count(problem.pairs); ++i) {
        if (problem.pairs[i].first.at(x) == 0) active.push_back(model.G(i));
        if (problem.pairs[i].second.at(x) == 0) active.push_back(model.H(i));
    }
    return active;
}

} // namespace

class ExactTest : public QObject {
    Q_OBJECT

private slots:
    void constantsMeanTheirShortForms() {
        const auto meaning = [](double value) {
            return exact::shortForm(value) ? exact::shortForm(value)->get_str() : "none";
        };
        CHECK_TEXT(meaning(0.1), "1/10");
        CHECK_TEXT(meaning(0.1 + 0.2), "3/10");
        CHECK_TEXT(meaning(-1.0 / 3), "-1/3");
        CHECK_TEXT(meaning(0.123456789), "123456789/1000000000");
        CHECK_TEXT(meaning(1e-20), "1/100000000000000000000");
        CHECK_TEXT(meaning(1e23), "100000000000000000000000");
        CHECK_TEXT(meaning(std::numbers::sqrt2), "none");
        CHECK_TEXT(meaning(pi), "none");
        CHECK_TEXT(outcomeOf("min x; x = 0.1 + 0.2; x <= 0.3"), "0.3");
        CHECK_TEXT(outcomeOf("min x; x = 1/3; 3*x = 1"), "0.333333333333");
        CHECK_TEXT(outcomeOf("min x; x >= 0.300000000001; x <= 0.3"), "infeasible");
    }

    void roundingNeverDecides() {
        CHECK_TEXT(outcomeOf("min x; x = sqrt(2); sqrt(2)*x = 2"), "nothing");
        CHECK_TEXT(outcomeOf("min x; x >= sqrt(2); x <= 1.4"), "infeasible");
        CHECK_TEXT(outcomeOf("min x; x >= sqrt(2)"), "1.41421356237");
        CHECK_TEXT(outcomeOf("min x^2 - 2*sqrt(2)*x*y + 2*y^2"), "nothing");
        CHECK_TEXT(outcomeOf("min x^2 - sqrt(2)*y^2"), "unbounded");
    }

    void knownAnswers() {
        CHECK_TEXT(outcomeOf("min (x - 1)^2 + (y - 1)^2 + z^2; x perp y; z >= x - 0.5"), "1");
        CHECK_TEXT(outcomeOf("min -x*y; x perp y"), "0");
        CHECK_TEXT(outcomeOf("min x*y; x >= 0"), "unbounded");
        CHECK_TEXT(outcomeOf("max x + 2*y; x perp y; x + y <= 3"), "6");
        CHECK_TEXT(outcomeOf("min x; x perp y; x >= 1e-4; y >= 1e-4"), "infeasible");
        CHECK_TEXT(outcomeOf("min (x - 3)^2 + y^2; 0 <= y <= 1 perp y - x"), "1");
        CHECK_TEXT(outcomeOf("min -x; x perp y", {.box = {{0, -5, 5}}}), "-5");
        CHECK_TEXT(outcomeOf("min x^3; x perp y"), "nothing");
        CHECK_TEXT(outcomeOf("min x; x*y >= 1"), "nothing");
        const std::atomic<bool> cancelled = true;
        CHECK_TEXT(outcomeOf("min x; x perp y", {.stop = Stop(&cancelled)}), "nothing");
    }

    void aContinuumIsOnePiece() {
        CHECK_TEXT(piecesOf("min (x - 1)^2 + (y - 2)^2; x perp y"), "[0] 0 2[0] 1 0[0] 0 0");
        CHECK_TEXT(piecesOf("min x*y; x perp y; x <= 2"), "[1] 0:2 0:inf");
        CHECK_TEXT(piecesOf("min (x - 1)^2 + 0*y; x perp y"), "[0] 1 0[1] 0 0:inf");
        CHECK_TEXT(piecesOf("min x*y; x perp y; x + y >= 1; x + y <= 2"), "[1] 0 1:2[1] 1:2 0");
    }

    void inconclusiveTestsAreSettled() {
        const auto wordsAt = [](const std::string& problem) {
            return text(optimalityOf(modelOf(problem).problem(), findingAt(problem, "").verdict.value()));
        };
        CHECK_CONTAINS(wordsAt("min x^2; x perp y"), "but not a strict one: f is constant along (0, 1)");
        CHECK_CONTAINS(wordsAt("min x^2 + 3 x y + y^2; x >= 0; y >= 0"), "A strict local minimiser");
        CHECK_CONTAINS(wordsAt("min x^2 - 3 x y + y^2; x >= 0; y >= 0"), "Not a minimiser");
        CHECK_CONTAINS(wordsAt("min x^4; x perp y"), "inconclusive");
    }

    void onlyTheExactListIsComplete() {
        const PointList exactly = listStationaryPoints(modelOf("min (x - 1)^2 + 0*y; x perp y"), {});
        QVERIFY(exactly.isComplete && count(exactly.points) == 2 && exactly.extents[1].dimension == 1);
        // On the edge y = 1, f has a maximum at x = 1/3 and minima at both ends.
        const PointList locally = listStationaryPoints(modelOf("min cos(x - 1/3) - y; -1 <= x <= 1; y <= 1"), {});
        QVERIFY(!locally.isComplete && count(locally.points) == 3);
        CHECK_NEAR(locally.points[2].z[0], 1.0 / 3, 1e-8);
    }

    void agreesWithTheReferee() {
        Random random(qEnvironmentVariableIntValue("MPCC_SEED") + 14);
        for (int trial = 0; trial < 80; ++trial) {
            const ExactProblem problem = ExactProblem::random(random);
            const std::string source = problem.text(problem.ownUnits());
            const std::string expected = !problem.isFeasible()   ? "infeasible"
                                         : problem.isUnbounded() ? "unbounded"
                                                                 : formatNumber(problem.minimum().get_d(), 12);
            const std::string which = " for " + source;
            CHECK_TEXT(outcomeOf(source) + which, expected + which);

            const Model model = modelOf(source);
            const auto pieces = exact::stationarySetOf(model, {}, infinity).value();
            for (const exact::StationaryPiece& piece : pieces) {
                Rationals x;
                for (const double value : piece.z) x.push_back(exact::shortForm(value).value());
                QVERIFY2(problem.isFeasible(x) && problem.classes(x).starts_with('W'), source.c_str());
            }
            for (const Rationals& x : problem.facePoints()) {
                const Vector z = exact::toDoubles(x);
                const auto holdsIt = [&](const exact::StationaryPiece& piece) {
                    for (int j = 0; j < count(z); ++j)
                        if (z[j] < piece.low[j] || z[j] > piece.high[j]) return false;
                    return true;
                };
                if (problem.classes(x).starts_with('W'))
                    QVERIFY2(std::any_of(pieces.begin(), pieces.end(), holdsIt), source.c_str());
                const auto shape = exact::localShapeNear(model, z, activeAt(problem, model, x), 1e-9, {}, infinity);
                QVERIFY2(shape && 1 - shape->kind == problem.localMinimality(x), source.c_str());
            }
        }
    }
};

MPCC_SUITE(exact, ExactTest);

} // namespace mpcc::test

#include "exact_test.moc"
