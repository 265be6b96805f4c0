#include "core/mpcc.h"
#include "core/stationarity/admissible.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace mpcc::test {
namespace {

using enum Stationarity;

/// A linear MPCC with everything active at the origin.
struct Degenerate {
    Vector objective;
    std::vector<Vector> inequalities;
    std::vector<std::array<Vector, 2>> pairs;

    static Degenerate drawn(Random& random) {
        const int size = 2 + random.below(4);
        const auto row = [&] {
            Vector values(size);
            for (double& value : values) value = random.below(5) - 2;
            return values;
        };
        Degenerate problem{row()};
        for (int k = random.below(4); k > 0; --k) problem.inequalities.push_back(row());
        for (int k = 1 + random.below(3); k > 0; --k) problem.pairs.push_back({row(), row()});
        return problem;
    }

    std::optional<Verdict> verdict(const Vector& units = {}) const {
        const auto linear = [&](const Vector& row) {
            std::string sum = "0";
            for (int j = 0; j < count(row); ++j)
                sum += " + " + formatExact(row[j] * (units.empty() ? 1 : units[j])) + " * z" + std::to_string(j);
            return sum;
        };
        std::string problem = "minimize " + linear(objective);
        for (const Vector& row : inequalities) problem += "\n" + linear(row) + " <= 0";
        for (const auto& [G, H] : pairs) problem += "\n" + linear(G) + " perp " + linear(H);
        return findingAt(problem, "").verdict;
    }
};

void scale(Vector& row, Random& random) {
    const double factor = std::pow(10, random.below(13) - 6);
    for (double& value : row) value *= factor;
}

/// Independent copies of the m-corner example, each biactive and without LICQ.
std::string corners(int copies) {
    return "minimize " + numbered("2 x# - y# + ", copies) + "0\n" + numbered("x# >= 0; y# perp y# - x#\n", copies);
}

} // namespace

class StationarityTest : public QObject {
    Q_OBJECT

private slots:
    void theSignsOfACorner() {
        for (const auto& [objective, classes] : std::vector<std::array<std::string, 2>>{{"x + y", "WACMSB"},
                                                                                        {"x", "WACMSB"},
                                                                                        {"0", "WACMSB"},
                                                                                        {"-x", "WACM"},
                                                                                        {"-x - y", "WC"},
                                                                                        {"x - y", "WA"}})
            CHECK_TEXT(classesOf(findingAt("minimize " + objective + "; x perp y", "").verdict), classes);
        CHECK_TEXT(classesOf(findingAt("maximize x + y; x perp y", "").verdict), "WC");
        CHECK_TEXT(classesOf(findingAt("minimize x - y; x perp y", "x=1").verdict), "");
        CHECK_TEXT(classesOf(findingAt("minimize x; x perp y", "x=1,y=1").verdict), "no verdict");
    }

    /// Each was classified by trying every sign pattern with a linear program.
    void sixtyDegeneratePoints() {
        const QStringList lines =
            readFile(MPCC_SOURCE "/tests/data/stationarity-cases.jsonl").split('\n', Qt::SkipEmptyParts);
        QCOMPARE(lines.size(), 60);
        for (const QString& line : lines) {
            const QJsonObject json = QJsonDocument::fromJson(line.toUtf8()).object();
            const QJsonObject expected = json["expect"].toObject();
            const Verdict verdict =
                findingAt(json["problem"].toString().toStdString(), json["at"].toString().toStdString())
                    .verdict.value();
            for (const Stationarity kind : allClasses)
                QVERIFY2(verdict.holds(kind) == expected[text(nameOf(kind))].toBool(), qPrintable(line));
            QCOMPARE(text(verdict.label()), expected["class"].toString());
            QVERIFY(verdict.licq == expected["licq"].toBool());
        }
    }

    void classesImplyOneAnotherAndWitnessesProveThem() {
        Random random(7);
        for (int trial = 0; trial < 1500; ++trial) {
            const Degenerate problem = Degenerate::drawn(random);
            const Verdict verdict = problem.verdict().value();
            const auto holds = [&](Stationarity kind) { return verdict.holds(kind).value(); };
            for (const auto& [stronger, weaker] : {std::pair(S, B), {B, M}, {M, C}, {M, A}, {C, W}, {A, W}})
                QVERIFY(!holds(stronger) || holds(weaker));
            QVERIFY(verdict.licq == false || (holds(B) == holds(S) && verdict.mfcq == true));

            for (const Stationarity kind : {W, A, C, M, S}) {
                if (!holds(kind)) continue;
                const Multipliers& witness = *verdict.witnesses[static_cast<std::size_t>(kind)];
                Vector residual = problem.objective;
                for (int i = 0; i < count(problem.inequalities); ++i) {
                    QVERIFY(witness.lambda.at(i) >= 0);
                    addScaled(residual, witness.lambda[i], problem.inequalities[i]);
                }
                for (int i = 0; i < count(problem.pairs); ++i) {
                    const double u = witness.u[i];
                    const double v = witness.v[i];
                    QVERIFY(kind != A || u >= 0 || v >= 0);
                    QVERIFY(kind != C || u * v >= 0);
                    QVERIFY(kind != M || (u > 0 && v > 0) || u * v == 0);
                    QVERIFY(kind != S || (u >= 0 && v >= 0));
                    addScaled(residual, -u, problem.pairs[i][0]);
                    addScaled(residual, -v, problem.pairs[i][1]);
                }
                CHECK_NEAR(norm(residual), 0, 1e-9);
            }

            if (holds(B)) continue;
            QVERIFY(dot(problem.objective, verdict.descent) < -1e-6);
            for (const Vector& row : problem.inequalities) QVERIFY(dot(row, verdict.descent) < 1e-9);
            for (const auto& [G, H] : problem.pairs)
                CHECK_NEAR(std::min(dot(G, verdict.descent), dot(H, verdict.descent)), 0, 1e-9);
        }
    }

    void theWayAProblemIsWrittenChangesNothing() {
        Random random(8);
        for (int trial = 0; trial < 800; ++trial) {
            Degenerate problem = Degenerate::drawn(random);
            const std::string classes = classesOf(problem.verdict());
            scale(problem.objective, random);
            for (Vector& row : problem.inequalities) scale(row, random);
            for (auto& pair : problem.pairs)
                for (Vector& row : pair) scale(row, random);
            CHECK_TEXT(classesOf(problem.verdict()), classes);
            Vector units(problem.objective.size());
            for (double& unit : units) unit = std::ldexp(1.0, 14 * (random.below(3) - 1));
            CHECK_TEXT(classesOf(problem.verdict(units)), classes);
            std::reverse(problem.pairs.begin(), problem.pairs.end());
            std::reverse(problem.inequalities.begin(), problem.inequalities.end());
            CHECK_TEXT(classesOf(problem.verdict()), classes);
            std::swap(problem.pairs[0][0], problem.pairs[0][1]);
            CHECK_TEXT(classesOf(problem.verdict()), classes);
            if (!problem.inequalities.empty()) problem.inequalities.push_back(problem.inequalities[0]);
            CHECK_TEXT(classesOf(problem.verdict()), classes);
        }
    }

    void constraintQualifications() {
        const auto both = [](const std::string& problem) {
            const Verdict verdict = findingAt(problem, "").verdict.value();
            return std::pair(verdict.licq.value(), verdict.mfcq.value());
        };
        QCOMPARE(both("min x; x perp y; z <= 0"), std::pair(true, true));
        QCOMPARE(both("min x; x perp y; z <= 4x; z <= 4y"), std::pair(false, true));
        QCOMPARE(both("min x; x perp y; x >= 0"), std::pair(false, false));
    }

    void manyBiactivePairs() {
        CHECK_TEXT(classesOf(findingAt(corners(40), "").verdict), "WACMB");
        CHECK_TEXT(
            classesOf(
                findingAt("minimize 0" + numbered(" - x# - y#", 100) + numbered("\nx# perp y#", 100), "").verdict),
            "WC");
    }

    void aSearchCutShortIsUndecidedAndNeverFalse() {
        const Model model = modelOf(corners(3));
        const Verdict verdict = classify(model, model.start(), {.budget = 1}).value();
        QVERIFY(!verdict.holds(M) && verdict.holds(B) != false && !verdict.cautions.empty());
        CHECK_TEXT(verdict.label(), "undecided");
    }

    void aCloseCallIsReported() {
        const std::string problem = "minimize x + (y - 1e-7)^2; x perp y";
        const Verdict loose = findingAt(problem, "").verdict.value();
        QVERIFY(loose.label() == "S" && loose.toleranceDecided);
        CHECK_TEXT(findingAt(problem + "; option class-tol = 1e-9", "").verdict->label(), "W");
        QVERIFY(!findingAt("minimize x - y; x perp y", "").verdict->toleranceDecided);
    }

    /// At the origin u = 1e11 and v = −4.
    void aSteepVariableHidesNoOtherSlope() {
        const Verdict verdict = findingAt("minimize 1e11 x + (y - 2)^2; x perp y", "").verdict.value();
        CHECK_TEXT(classesOf(verdict), "WA");
        CHECK_NEAR(verdict.multipliers()->v[0], -4, 1e-9);
        QCOMPARE(verdict.descent, (Vector{0, 1}));
        CHECK_TEXT(findingAt("minimize exp(-x) + y; x perp y", "x=70").verdict->label(), "none");
    }

    void zeroIsADistanceAndNotAShareOfZ() {
        const std::string far = "min (x - 1000000.5)^2 + (y + 1)^2; x - 1000000 perp y";
        const Verdict minimum = findingAt(far, "x=1000000.5").verdict.value();
        QVERIFY(minimum.label() == "S" && minimum.pairs[0].set == IndexSet::GPositive);
        CHECK_TEXT(classesOf(findingAt(far, "x=1000000").verdict), "WA"); // u = −1 and v = 2
        CHECK_TEXT(classesOf(findingAt(far, "x=1000000.4").verdict), "");
        CHECK_TEXT(classesOf(findingAt(far, "x=999999.9").verdict), "no verdict");
        CHECK_NEAR(runOf(far + "; start x = 1000002").objective, 1, 1e-9);
        // Doubles near 10¹² are 10⁻⁴ apart, so none comes closer.
        CHECK_TEXT(classesOf(findingAt("min x; x - 1e12 = 0.3", "x=1000000000000.3").verdict), "WACMSB");
    }

    /// Along the ray (2t − 3, t, −2t) the objective is 21 − 18t, however large its gradient.
    void aHugeGradientHidesNoSlope() {
        const std::string problem = "min -4x + x^2 - z - z^2; 2y - x - 3 >= 0; 2y + z <= 0";
        CHECK_TEXT(classesOf(findingAt(problem, "x=399999997,y=2e8,z=-4e8").verdict), "");
    }

    void theToleranceIsStillTheUsers() {
        const std::string problem = "min (x + 1)^2 + (y - 1)^2; x perp y";
        CHECK_TEXT(classesOf(findingAt(problem, "x=1e-7,y=1").verdict), "WACMSB");
        CHECK_TEXT(classesOf(findingAt(problem, "x=1e-4,y=1").verdict), "no verdict");
        CHECK_TEXT(classesOf(findingAt(problem + "; option class-tol = 1e-3", "x=1e-4,y=1").verdict), "WACMSB");
        CHECK_TEXT(classesOf(findingAt(problem + "; option class-tol = 1e-9", "x=1e-7,y=1").verdict), "no verdict");
    }

    void aBigMExcusesNothing() {
        for (const std::string big : {"1e6", "1e9", "1e12"}) {
            const std::string problem = "min -x; x + " + big + " y <= 1; y perp 5 - x";
            CHECK_TEXT(classesOf(findingAt(problem, "x=1").verdict), "WACMSB");
            CHECK_TEXT(classesOf(findingAt(problem, "x=0.5").verdict), "");
            CHECK_TEXT(classesOf(findingAt(problem, "x=1.5").verdict), "no verdict");
        }
    }

    void anInfiniteSlopeExcusesNothing() {
        for (const std::string x : {"0", "1e-300", "1e-109", "1e-16"})
            CHECK_TEXT(classesOf(findingAt("min x + y; y = sqrt(x)", "y=-0.1,x=" + x).verdict), "no verdict");
    }

    void descentStaysInTheDomain() {
        const Verdict edge = findingAt("min z^1.5 + z + x + y; x perp y", "").verdict.value();
        QVERIFY(!edge.wayDown() && edge.secondOrder == SecondOrder::Inconclusive && edge.label() == "undecided");
        const Verdict along = findingAt("min z^1.5 + z - x + y; x perp y", "").verdict.value();
        QCOMPARE(along.descent, (Vector{1, 0, 0}));
        QCOMPARE(along.secondOrder, SecondOrder::NotMinimiser);
    }

    /// On w > 0 the last objective is a function of z with the slope 4(z − 1)²(z + 2).
    void besideAnInflectionNothingIsStrict() {
        for (const std::string objective : {"x^3", "x^3 + y^2", "(x + y)^3 + (x - y)^2", "x^5 + 1e6 y^2"})
            for (const std::string x : {"1e-12", "1e-7", "-1e-7"}) {
                const Verdict verdict = findingAt("min " + objective, "x=" + x).verdict.value();
                QVERIFY2(verdict.secondOrder != SecondOrder::StrictMinimiser,
                         qPrintable(text(objective) + " at " + text(x)));
            }
        const std::string curved = "min (x - 3.5)^2 + (z + 4)^2; z - 3 + 2z*w = 0; x - z^2 perp w";
        for (const double z : {1 + 1e-8, 1 + 1e-6, 1 + 1e-5, 1 + 1e-4}) {
            const std::string at =
                "z=" + formatExact(z) + ",x=" + formatExact(z * z) + ",w=" + formatExact((3 - z) / (2 * z));
            QCOMPARE(findingAt(curved, at).verdict.value().secondOrder, SecondOrder::Inconclusive);
        }
    }

    void curvatureCountsInAnyUnits() {
        QCOMPARE(findingAt("min 1e9 x^2 + 1e-9 y^2", "").verdict->secondOrder, SecondOrder::StrictMinimiser);
        QCOMPARE(findingAt("min 1e9 x^2 - 1e-9 y^2", "").verdict->secondOrder, SecondOrder::NotMinimiser);
        QCOMPARE(findingAt("min 1e9 x^2 + 3 x y + 1e-9 y^2", "").verdict->secondOrder, SecondOrder::NotMinimiser);
    }

    void hugeMultipliersAreReported() {
        QVERIFY(findingAt("minimize x; y >= 1e-5 x; y <= 2e-5 x", "").verdict->multipliersBlowUp);
        QVERIFY(runOf("no-multipliers").verdict->multipliersBlowUp);
    }

    void aKinkOrAPoleHasNoClass() {
        CHECK_TEXT(findingAt("minimize w^2 + z^2 - max(0, min(w, z))", "").verdict->label(), "undecided");
        CHECK_TEXT(findingAt("minimize -log(x) + y; x perp y", "x=1e-13").verdict->label(), "undecided");
        CHECK_TEXT(findingAt("minimize x^1.1 + y; x perp y", "").verdict->label(), "S");
        CHECK_TEXT(findingAt("minimize -abs(x) + y; x + 1 perp y", "").verdict->label(), "undecided");
    }

    void secondOrderGoesBranchByBranch() {
        for (const auto& [problem, order] : std::vector<std::pair<std::string, SecondOrder>>{
                 {"min x^2 + y^2 - 4 x y; x perp y",
                  SecondOrder::StrictMinimiser}, // indefinite, but convex on each axis
                 {"min x^2 - y^2; x perp y", SecondOrder::NotMinimiser},
                 {"min 2 w^2 + 8 w abs(w)", SecondOrder::Inconclusive}, // −6w² for w < 0
                 {"min x^2 - y^3; x perp y", SecondOrder::Inconclusive},
                 {"min y - x^2 / 2; y - x^2 perp 1 + x",
                  SecondOrder::StrictMinimiser}, // the constraint's curvature decides
                 {"min y - 2 x^2; y - x^2 perp 1 + x", SecondOrder::NotMinimiser},
                 {"min 2x - y; x >= 0; y perp y - x", SecondOrder::StrictMinimiser}})
            CHECK_TEXT(nameOf(findingAt(problem, "").verdict->secondOrder), nameOf(order));
    }

    void theSetOfAdmissibleMultipliers_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<QList<QPointF>>("corners"); // within |u|, |v| ≤ 5
        QTest::newRow("point") << "min 2x + y; x perp y" << QList<QPointF>{{2, 1}};
        QTest::newRow("ray") << "m-corner" << QList<QPointF>{{1, -2}, {-5, 4}};
        QTest::newRow("segment") << "three-variables" << QList<QPointF>{{1, -3}, {-3, 1}};
        QTest::newRow("quadrant") << "min 2x + y; x perp y; x >= 0; y >= 0"
                                  << QList<QPointF>{{2, 1}, {-5, 1}, {-5, -5}, {2, -5}};
        QTest::newRow("triangle") << "min -z; x perp y; z <= 2x; z <= 3y; z <= 0"
                                  << QList<QPointF>{{0, 0}, {-2, 0}, {0, -3}};
    }

    void theSetOfAdmissibleMultipliers() {
        QFETCH(QString, problem);
        QFETCH(QList<QPointF>, corners);
        const Model model = modelOf(problem.toStdString());
        const std::vector<Point> found = admissibleMultipliers(model, Vector(model.variableCount()), 0, 5, 1e-6);
        QCOMPARE(count(found), count(corners));
        for (const QPointF corner : corners)
            QVERIFY(std::any_of(found.begin(), found.end(), [&](Point p) {
                return length(p - Point{corner.x(), corner.y()}) < 1e-4;
            }));
    }
};

MPCC_SUITE(stationarity, StationarityTest);

} // namespace mpcc::test

#include "stationarity_test.moc"
