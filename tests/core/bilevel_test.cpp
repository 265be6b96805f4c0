// True replies and bilevel optima, against solutions derived by hand.
#include "core/bilevel/optimum.h"
#include "core/bilevel/reply.h"
#include "core/report/json.h"
#include "core/report/text.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

Finding checkedAt(const std::string& problem, const std::string& at) {
    Finding finding = findingAt(problem, at);
    checkReply(modelOf(problem), finding, {});
    return finding;
}

} // namespace

class BilevelTest : public QObject {
    Q_OBJECT

private slots:
    /// y⁴/4 − y²/2 − x y has two wells, and the right one is deeper for x > 0. At x = 0.375 the slope has the factor
    /// y + 0.5, a crest; the deeper well is at (1 + √13)/4.
    void aKktPointNeedNotBeATrueReply() {
        const std::string wells = "min x^2 + y; follower y; min y^4/4 - y^2/2 - x y; end";
        const Finding crest = checkedAt(wells, "x=0.375,y=-0.5");
        QCOMPARE(crest.reply->optimal, Answer(false));
        CHECK_NEAR(crest.reply->better[1], (1 + std::sqrt(13)) / 4, 1e-3);
        CHECK_CONTAINS(text(findingText(modelOf(wells).problem(), crest)), "Not a true reply");
        CHECK_CONTAINS(text(findingJson(modelOf(wells).problem(), crest)),
                       R"("follower":{"optimal":false,"better":{"y":1.15)");
        QCOMPARE(checkedAt(wells, "x=0,y=-1").reply->optimal, Answer(true));
        QCOMPARE(checkedAt(wells, "x=6,y=2").reply->optimal, Answer(true));
    }

    void anUnboundedFollowerIsShownAWayDown() {
        const Finding edge = checkedAt("min -y; 0 <= x <= 1; follower y; min -y^2; y >= x; end", "x=0,y=0");
        QVERIFY(edge.reply->optimal == false && edge.reply->betterValue == -infinity && edge.reply->better.at(1) > 0);
    }

    void theFollowersUnitsAndSenseDoNotMatter() {
        for (const std::string objective : {"min -1e-9 y^2", "max y^2", "min -1e6 y^2"}) {
            const std::string problem = "min x^2; follower y; " + objective + "; -1 <= y <= 2; end";
            QCOMPARE(checkedAt(problem, "y=2").reply->optimal, Answer(true));
            const Finding crest = checkedAt(problem, "y=0");
            QCOMPARE(crest.reply->optimal, Answer(false));
            CHECK_NEAR(crest.reply->better[1], 2, 1e-6);
        }
    }

    /// Only y = 0 is feasible, where the constraint's gradient vanishes: for x ≠ 0 there is no multiplier.
    void aMissingQualificationIsNamed() {
        const std::string cusp = "min (x - 2)^2 + y; follower y; min x y; y^2 <= 0; end";
        QCOMPARE(checkedAt(cusp, "x=0,y=0").reply->withoutQualification, 0);
        QCOMPARE(checkedAt("min x^2; follower y; min y; y^2 <= 1; end", "y=-1,λ1=0.5").reply->withoutQualification, -1);
    }

    /// The reply is y = |x|. At 0 the multipliers are a + b = 1, and F = 2y − 3x falls only on the side that needs b =
    /// 0.
    void aMinimiserThatOnlyTheMultipliersMake() {
        const std::string vee = "min 2y - 3x; x <= 1; follower y; min y; a: y >= x; b: y >= -x; end";
        const Finding held = checkedAt(vee, "x=0,y=0,a=0.5,b=0.5");
        QCOMPARE(held.verdict->holds(Stationarity::B), Answer(true));
        QCOMPARE(count(held.reply->otherMultipliers), 4);
        CHECK_NEAR(held.reply->otherMultipliers[2], 1, 1e-9);
        QVERIFY(checkedAt("min 2y - x; follower y; min y; a: y >= x; b: y >= -x; end", "x=0,y=0,a=0.5,b=0.5")
                    .reply->otherMultipliers.empty());
    }

    void optima_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<double>("optimum");
        for (const auto& [problem, optimum] : std::vector<std::pair<const char*, double>>{
                 {"max (9 - x - y) x; x >= 0; follower y; max (9 - x - y) y; y >= 0; end", 81.0 / 8},
                 // The true replies are y ≥ 1 for x ≥ 0 and y ≤ −1 for x ≤ 0. The KKT form gets 0 from the crest.
                 {"min x^2 + y^2; -1 <= x <= 1; follower y; min y^4/4 - y^2/2 - x y; -2 <= y <= 2; end", 1},
                 // No multiplier exists at the optimum x = 2; the KKT form gets 4.
                 {"min (x - 2)^2 + y; -5 <= x <= 5; follower y; min x y; y^2 <= 0; -1 <= y <= 1; end", 0},
                 // The follower goes to the end of [−1, x] that is further from 0: y = −1 up to x = 1, and then y = x.
                 {"min (x - 0.5)^2 + (y - 0.5)^2; 0 <= x <= 2; follower y; max y^2; y <= x; y >= -1; end", 0.5},
                 // The same through an equality and through a curved constraint.
                 {"min (x - 0.5)^2 + (y - 0.5)^2; 0 <= x <= 2; follower y, s; max y^2; y + s = x; s >= 0; y >= -1; end",
                  0.5},
                 {"max y; 1 <= x <= 2; follower y; min y - y^2; y^2 <= x^2; end", -1},
                 // A minimiser at the edge of a root's domain has no gradient.
                 {"min (y - 1)^2 + x; 1 <= x <= 2; follower y; min x sqrt(y); 0 <= y <= 4; end", 2},
                 // Each follower wants to be far from the other, so they take opposite ends.
                 {"min a^2 + b^2 + x; 0 <= x <= 1; follower a; max (a - b)^2; -1 <= a <= 1; end; follower b; max (a - "
                  "b)^2; -1 <= b <= 1; end",
                  2}})
            QTest::newRow(problem) << QString(problem) << optimum;
    }

    void optima() {
        QFETCH(QString, problem);
        QFETCH(double, optimum);
        const Model model = modelOf(problem.toStdString());
        const Proof proof = proveAsWritten(model, {.stop = Stop().within(120)});
        QVERIFY2(proof.result == ProofResult::Optimal,
                 (proof.reason + ": " + formatNumber(proof.objective) + " " + formatNumber(proof.bound)).c_str());
        CHECK_NEAR(proof.objective, optimum, 1e-4);
        CHECK_NEAR(proof.bound, optimum, 1e-4);
        QCOMPARE(ReplyChecker(model.problem()).check(proof.x, false, {}).optimal, Answer(true));
    }

    /// The follower always takes y = 2, which the leader may not allow; the KKT form is feasible at y = 0.
    void aLeaderCanHaveNoTrueReply() {
        QCOMPARE(proveAsWritten(modelOf("min x; 0 <= x <= 1; y <= 1; follower y; max y^2; -1 <= y <= 2; end")).result,
                 ProofResult::Infeasible);
    }
};

MPCC_SUITE(bilevel, BilevelTest);

} // namespace mpcc::test

#include "bilevel_test.moc"
