#include "core/shadow/caster.h"
#include "core/shadow/framing.h"
#include "core/shadow/objective.h"
#include "core/shadow/pieces.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

const char* const brokenLine = "min (x - 5)^2 + (2y + 1)^2; 2(y - 1) - 1.5x + l1 - 0.5 l2 + l3 = 0\n"
                               "3x - y - 3 perp l1; 4 - x + 0.5y perp l2; 7 - x - y perp l3; x, y >= 0";

struct CastShadow {
    CastShadow(const std::string& problem, const Box& box)
        : model(modelOf(problem)), request{model, usualAxes(model.problem()), {box, 800, 800}},
          shadow(shadowOfFeasibleSet(request)), whole(silhouetteOf(shadow.pieces, request.viewport)),
          biactive(silhouetteOf(shadow.biactive, request.viewport)) {}

    /// The farthest, in pixels, that a vertex of either is from the other's lines.
    double distance(const std::vector<Polyline>& found, const std::vector<Polyline>& expected) const {
        double worst = found.empty() ? infinity : 0;
        for (const auto& [from, to] : {std::pair(&found, &expected), {&expected, &found}}) {
            const Shape lines = outlineInPixels({*to}, request.viewport);
            for (const Polyline& line : *from)
                for (const Point p : line) {
                    const Point pixel = request.viewport.toPixel(p);
                    worst = std::max(worst, length(lines.snap(pixel, 0).value_or(Point{-9, -9}) - pixel));
                }
        }
        return worst;
    }

    Model model;
    ShadowRequest request;
    Shadow shadow;
    Silhouette whole;
    Silhouette biactive;
};

Polyline sampledCurve(double from, double to, const std::function<Point(double)>& at) {
    Polyline line;
    for (int k = 0; k <= 400; ++k) line.push_back(at(from + (to - from) * k / 400));
    return line;
}

bool hasPointAt(const std::vector<Point>& points, Point expected) {
    return std::any_of(points.begin(), points.end(), [&](Point p) { return length(p - expected) < 1e-8; });
}

} // namespace

class ShadowTest : public QObject {
    Q_OBJECT

private slots:
    void axesAreTheFreeVariablesAndNeverMultipliers() {
        for (const auto& [problem, expected] : {std::pair(brokenLine, "x y"),
                                                {"fjq-1a", "x y1"},
                                                {"fjq-5", "x1 x2"},
                                                {"fjq-10", "y1 y2"},
                                                {"min a + t; 0 <= t <= 1; a - t - k = 0; a perp k", "t a"}}) {
            const Model model = modelOf(problem);
            const Axes axes = usualAxes(model.problem());
            CHECK_TEXT(model.problem().variables[axes.x].name + " " + model.problem().variables[axes.y].name, expected);
        }
    }

    void polyhedralBranchesAreExact() {
        const CastShadow cast(brokenLine, {{0, -1}, {6, 5}});
        const Polyline line{{1, 0}, {16.0 / 9, 7.0 / 3}, {24.0 / 7, 25.0 / 7}, {5, 2}};
        QVERIFY(cast.shadow.coverage == Coverage::Exact && cast.whole.regions.empty() && cast.whole.points.empty());
        CHECK_NEAR(cast.distance(cast.whole.curves, {line}), 0, 1e-6);
        QVERIFY(hasPointAt(cast.biactive.points, line[1]) && hasPointAt(cast.biactive.points, line[2]));
        // Between the kinks the follower is free, and y = 1 + 3x/4.
        const auto above = pointAbove(cast.model, cast.shadow, {2.4, 2.8}, 2);
        CHECK_TEXT(describeBranch(cast.model.problem(), above.value().branch), "l1 = 0, l2 = 0, l3 = 0");
        QVERIFY(!pointAbove(cast.model, cast.shadow, {3, 1}, 2));
        const Profile profile = profileOf(cast.model, cast.shadow);
        QVERIFY(profile.along == Profile::Along::X && hasPointAt(profile.kinks, {16.0 / 9, 3442.0 / 81}));
    }

    void aCurvedReplyIsFollowedToAPixel() {
        // The follower takes y = 2 sin x, cut off at ±1.
        const CastShadow cast("min x + y; 0 <= x <= 6; y - 2 sin(x) + 2 l y = 0; 1 - y^2 perp l", {{-1, -2}, {7, 2}});
        const Polyline reply = sampledCurve(0, 6, [](double x) {
            return Point{x, std::clamp(2 * std::sin(x), -1.0, 1.0)};
        });
        CHECK_NEAR(cast.distance(cast.whole.curves, {reply}), 0, 1);
        QCOMPARE(count(cast.biactive.points), 4);
        for (const double sixths : {1, 5}) QVERIFY(hasPointAt(cast.biactive.points, {sixths * pi / 6, 1}));
        QVERIFY(cast.shadow.coverage == Coverage::Searched);
    }

    void loopsAndLonePointsAreFound() {
        const CastShadow cast("min x + y; x^2 + y^2 = 1 + l; l perp 5 + x", {{-2, -2}, {2, 2}});
        const Polyline circle = sampledCurve(0, 2 * pi, [](double t) { return Point{std::cos(t), std::sin(t)}; });
        QCOMPARE(count(cast.whole.curves), 1);
        CHECK_NEAR(cast.distance(cast.whole.curves, {circle}), 0, 1);
        const CastShadow lone("min x + y; x perp 1 - x; y = 2x + w; w = x", {{-1, -1}, {4, 4}});
        QVERIFY(lone.whole.points.size() == 2 && hasPointAt(lone.whole.points, {1, 3}));
    }

    void aRegionKeepsItsHole() {
        const CastShadow cast("min x + y; x^2 + y^2 = 1 + w; 0 <= w <= 3; view x in [-3, 3], y in [-3, 3]",
                              {{-3, -3}, {3, 3}});
        const auto circle = [](double r) {
            return sampledCurve(0, 2 * pi, [r](double t) { return Point{r * std::cos(t), r * std::sin(t)}; });
        };
        CHECK_NEAR(cast.distance(cast.whole.regions, {circle(1), circle(2)}), 0, 1);
    }

    void theSmoothedSetMatchesItsClosedForm() {
        // With l = y − x, Scholtes' set is y ≥ 0, y ≥ x and y (y − x) ≤ ε².
        const CastShadow cast("min x + y; -2 <= x <= 2; y - x - l = 0; y perp l", {{-3, -1}, {3, 3}});
        const Shadow smoothed = shadowOfSmoothedSet(cast.request, cast.shadow, *findMethod("scholtes"), 0.5);
        Polyline outline = sampledCurve(-2, 2, [](double x) { return Point{x, (x + std::sqrt(x * x + 1)) / 2}; });
        outline.insert(outline.end(), {{2, 2}, {0, 0}, {-2, 0}, outline.front()});
        CHECK_NEAR(cast.distance(silhouetteOf(smoothed.pieces, smoothed.viewport).regions, {outline}), 0, 1);
    }

    void contoursHaveTheOtherVariablesSolvedFor() {
        const CastShadow cast("fjq-5", {{-0.5, -0.5}, {2.5, 2.5}});
        CHECK_NEAR(cast.distance(cast.whole.regions, {{{0, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 0}}}), 0, 1);
        CHECK_NEAR(
            cast.distance(cast.biactive.curves,
                          {{{0.5, 0}, {0.5, 2}}, {{1.5, 0}, {1.5, 2}}, {{0, 0.5}, {2, 0.5}}, {{0, 1.5}, {2, 1.5}}}),
            0, 1);
        const auto part = [](double x) { return x * x - 2 * x + square(std::clamp(x, 0.5, 1.5)); };
        const std::vector<Contour> contours = contoursOf(cast.request, cast.shadow, 6);
        QVERIFY(contours.size() > 5);
        for (const Contour& contour : contours)
            for (const Polyline& curve : contour.curves)
                for (const Point p : curve) CHECK_NEAR(part(p.x) + part(p.y), contour.level, 1e-3);
    }

    void aSearchThatGivesUpSaysSo() {
        const Model model = modelOf("fjq-10");
        QVERIFY(shadowOfFeasibleSet({model, {}, {{{0, 0}, {9, 9}}, 99, 99}, {}, {}, 1e5}).coverage ==
                Coverage::Partial);
        const Model large = modelOf("min 0" + numbered(" + x# + y#", 70) + numbered("\nx# perp y#", 70));
        QVERIFY(shadowOfFeasibleSet({large, {}, {}}).coverage == Coverage::TooLarge);
    }

    void theFirstViewHoldsAllOfF() {
        const Box box = framingOf(stateFromDisplay(solutionOf(brokenLine))).box;
        QVERIFY(box.contains({1, 0}) && box.contains({24.0 / 7, 25.0 / 7}) && box.contains({5, 2}) && box.size().x < 9);
    }
};

MPCC_SUITE(shadow, ShadowTest);

} // namespace mpcc::test

#include "shadow_test.moc"
