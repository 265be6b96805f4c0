#include "core/geometry/picture.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

constexpr double halfPixel = 0.5;

Scene sceneOf(const std::string& problem, const Box& box) {
    const Model model = modelOf(problem);
    return {std::make_shared<const Slice>(model.problem(), usualAxes(model.problem()), model.start()), {box, 800, 800}};
}

double distanceTo(const Shape& shape, Point pixel) {
    const auto nearest = shape.snap(pixel, 0);
    return nearest ? length(*nearest - pixel) : infinity;
}

/// A closed form, for t from 0 to 1.
using Curve = std::function<Point(double t)>;

/// The Hausdorff distance in pixels, inside the viewport, between what is drawn and the true curves.
double strayOf(const Shape& drawn, const std::vector<Curve>& curves, const Viewport& viewport) {
    constexpr int samples = 3000;
    Shape truth;
    double largest = 0;
    for (const Curve& curve : curves) {
        Polyline& line = truth.curves.emplace_back();
        for (int k = 0; k <= samples; ++k) line.push_back(viewport.toPixel(curve(static_cast<double>(k) / samples)));
        for (const Point p : line)
            if (viewport.pixels().contains(p)) largest = std::max(largest, distanceTo(drawn, p));
    }
    for (const Polyline& line : drawn.curves)
        for (int k = 1; k < count(line); ++k)
            for (const double t : {0.0, 0.5, 1.0})
                largest = std::max(largest, distanceTo(truth, between(line[k - 1], line[k], t)));
    for (const Point p : drawn.points) largest = std::max(largest, distanceTo(truth, p));
    return largest;
}

Curve segment(Point a, Point b) {
    return [=](double t) { return between(a, b, t); };
}

/// φε = level, in the plane of G and H: for each d = G − H, G + H = 2 level + (2d/π) atan(d/ε).
Curve levelOfPhi(double eps, double level, double reach) {
    return [=](double t) {
        const double d = reach * std::pow(2 * t - 1, 5);
        const double sum = 2 * level + 2 * d / pi * std::atan(d / eps);
        return Point{(sum + d) / 2, (sum - d) / 2};
    };
}

bool covers(const Area& area, Point p) {
    bool inside = false;
    for (const Polyline& polygon : area) {
        for (int k = 0; k < count(polygon); ++k) {
            const Point a = polygon[k];
            const Point b = polygon[(k + 1) % count(polygon)];
            if ((a.y > p.y) != (b.y > p.y) && p.x < between(a, b, (p.y - a.y) / (b.y - a.y)).x) inside = !inside;
        }
    }
    return inside;
}

} // namespace

class GeometryTest : public QObject {
    Q_OBJECT

private slots:
    /// Wherever the lattice of samples happens to fall.
    void isolatedPointsAreFoundInAnyView() {
        const std::vector<std::pair<std::string, Point>> cases{{"min (x - 2)^2 - 4; x perp 1 - x", {0, 0}},
                                                               {"min x; x^2 + y^2 = 2; y = x^3", {1, 1}},
                                                               {"min x; x perp y; 1 - x perp 1 - y", {1, 0}},
                                                               {"min x; (x - 1)^2 + (y + 1)^2 <= 1; x perp y", {1, 0}},
                                                               {"min x; (x - 1)^2 + 3 (y - 0.5)^2 <= 0", {1, 0.5}}};
        Random random(3);
        for (const auto& [problem, point] : cases) {
            for (int trial = 0; trial < 150; ++trial) {
                const auto reach = [&] { return Point{random.uniform(0.2, 2), random.uniform(0.2, 2)}; };
                Scene scene = sceneOf(problem, {point - reach(), point + reach()});
                QVERIFY2(distanceTo(scene.backdrop({}).feasible, scene.viewport().toPixel(point)) < 0.5,
                         (problem + ", trial " + std::to_string(trial)).c_str());
            }
        }
    }
    void chenWanCurvesAreExactAtEveryEpsAndZoom() {
        for (const double eps : {10.0, 1.0, 1e-2, 1e-5, 1e-9}) {
            for (const double side : {2.0, 2 * eps, 100 * eps}) {
                Scene scene = sceneOf("min x; x perp y", {{-0.5 * side, -0.5 * side}, {side, side}});
                const Smoothing drawn = scene.smoothing(*findMethod("chen-wan-shifted"), eps);
                CHECK_NEAR(strayOf(drawn.phi, {levelOfPhi(eps, 0, 2 * side)}, scene.viewport()), 0, halfPixel);
                const std::vector<Curve> boundary{levelOfPhi(eps, eps / pi, 2 * side), segment({}, {2 * side, 0}),
                                                  segment({}, {0, 2 * side})};
                CHECK_NEAR(strayOf(drawn.boundary, boundary, scene.viewport()), 0, halfPixel);
            }
        }
    }

    void aCornerAwayFromTheOriginCanBeZoomedInto() {
        const double eps = 1e-9;
        const Point corner{3, -2};
        Scene scene = sceneOf("min x; x - 3 perp y + 2", {corner - Point{eps, eps}, corner + Point{2 * eps, 2 * eps}});
        const Curve moved = [&](double t) { return corner + levelOfPhi(eps, 0, 4 * eps)(t); };
        CHECK_NEAR(strayOf(scene.smoothing(*findMethod("chen-wan"), eps).phi, {moved}, scene.viewport()), 0, halfPixel);
    }

    void rivalsRegionsAreExact() {
        Scene scene = sceneOf("min x; x perp y", {{-1, -1}, {2, 2}});
        const Curve hyperbola = [](double t) { return 0.5 * Point{std::exp(6 * t - 3), std::exp(3 - 6 * t)}; };
        const auto boundary = [&](const char* method) { return scene.smoothing(*findMethod(method), 0.5).boundary; };
        const Curve right = segment({}, {3, 0});
        const Curve up = segment({}, {0, 3});
        CHECK_NEAR(strayOf(boundary("facchinei"), {hyperbola}, scene.viewport()), 0, halfPixel);
        CHECK_NEAR(strayOf(boundary("scholtes"), {hyperbola, right, up}, scene.viewport()), 0, halfPixel);
        CHECK_NEAR(strayOf(boundary("kanzow-schwartz"),
                           {segment({0.5, 0.5}, {3, 0.5}), segment({0.5, 0.5}, {0.5, 3}), right, up}, scene.viewport()),
                   0, halfPixel);
        const std::vector<Curve> strips{segment({0.5, -0.5}, {0.5, 3}), segment({-0.5, 0.5}, {3, 0.5}),
                                        segment({0.5, -0.5}, {3, -0.5}), segment({-0.5, 0.5}, {-0.5, 3})};
        CHECK_NEAR(strayOf(boundary("kadrani"), strips, scene.viewport()), 0, halfPixel);
    }

    void theRegionIsFilled() {
        Scene scene = sceneOf("min x; x perp y", {{-1, -1}, {2, 2}});
        const Area area = scene.smoothing(*findMethod("chen-wan-shifted"), 1).area;
        QVERIFY(covers(area, scene.viewport().toPixel({0.3, 0.3})));
        QVERIFY(!covers(area, scene.viewport().toPixel({0.33, 0.33})) &&
                !covers(area, scene.viewport().toPixel({-0.1, 0.1})));
    }

    void feasibleSetsAreExact() {
        const auto error = [](const std::string& constraints, const std::vector<Curve>& curves) {
            Scene scene = sceneOf("min x + y; " + constraints, {{-2.5, -2.5}, {2.5, 2.5}});
            return strayOf(scene.backdrop({}).feasible, curves, scene.viewport());
        };
        const double cornerX = std::sqrt(std::sqrt(3) / 2);
        const Curve parabola = [=](double t) {
            return Point{cornerX * (2 * t - 1), square(cornerX * (2 * t - 1)) - 0.5};
        };
        const auto arc = [](double radius, double half) {
            return [=](double t) { return radius * Point{std::sin(half * (2 * t - 1)), std::cos(half * (2 * t - 1))}; };
        };
        CHECK_NEAR(error("1 - x^2 - y^2 perp y - x^2 + 0.5", {parabola, arc(1, std::asin(cornerX))}), 0, halfPixel);
        CHECK_NEAR(error("x perp y; 2 - x perp 2 - y", {segment({2, 0}, {2, 0}), segment({0, 2}, {0, 2})}), 0,
                   halfPixel);
        CHECK_NEAR(error("x perp y; (x - 1)^2 + (y + 1)^2 <= 1", {segment({1, 0}, {1, 0})}), 0, halfPixel);
        CHECK_NEAR(error("x perp y; x + y = 1", {segment({1, 0}, {1, 0}), segment({0, 1}, {0, 1})}), 0, halfPixel);
        CHECK_NEAR(error("(x - 2y)^2 <= 0", {segment({-4, -2}, {4, 2})}), 0, halfPixel);
        CHECK_NEAR(error("(x - 1)^2 + y^2 <= 0", {segment({1, 0}, {1, 0})}), 0, halfPixel);
        CHECK_NEAR(error("(x^2 + y^2 - 1)^2 = 0", {arc(1, pi)}), 0, halfPixel);
        CHECK_NEAR(error("y = sqrt(4 - x^2)", {arc(2, pi / 2)}), 0, halfPixel);
        CHECK_NEAR(error("y = abs(x)", {segment({}, {3, 3}), segment({}, {-3, 3})}), 0, halfPixel);
        CHECK_NEAR(
            error("0 <= y <= 1 perp y - x", {segment({-3, 0}, {}), segment({}, {1, 1}), segment({1, 1}, {3, 1})}), 0,
            halfPixel);
    }

    void noCurveCrossesAPole() {
        Scene scene = sceneOf("min x; y = 1/x", {{-2, -2}, {2, 2}});
        const auto branch = [](double sign) {
            return [=](double t) { return sign * Point{std::exp(4 * t - 2), std::exp(2 - 4 * t)}; };
        };
        CHECK_NEAR(strayOf(scene.backdrop({}).feasible, {branch(1), branch(-1)}, scene.viewport()), 0, halfPixel);
        Scene tangent = sceneOf("min x; y = tan(x)", {{-3, -30}, {3, 30}});
        const auto period = [](int k) {
            return [=](double t) { return Point{k * pi + 1.56 * (2 * t - 1), std::tan(1.56 * (2 * t - 1))}; };
        };
        CHECK_NEAR(strayOf(tangent.backdrop({}).feasible, {period(-1), period(0), period(1)}, tangent.viewport()), 0,
                   halfPixel);
    }

    void contoursLieOnTheirLevels() {
        Scene scene = sceneOf("max x^2 + y^2", {{-2, -2}, {2, 2}});
        const Contour contour = scene.backdrop({2.25}).contours.at(0);
        CHECK_NEAR(strayOf({contour.curves}, {[](double t) {
                               return 1.5 * Point{std::cos(2 * pi * t), std::sin(2 * pi * t)};
                           }},
                           scene.viewport()),
                   0, halfPixel);
        QVERIFY(contour.labelAt);
    }

    void thePrintedFormIsOnePoint() {
        for (const double eps : {1.0, 1e-9}) {
            Scene scene = sceneOf("min x; x - 1 perp y + x", {{-2, -2}, {2, 2}});
            CHECK_NEAR(strayOf(scene.smoothing(*findMethod("chen-wan"), eps).boundary, {segment({1, -1}, {1, -1})},
                               scene.viewport()),
                       0, halfPixel);
        }
    }

    void whereAFunctionIsUndefinedIsMarked() {
        Scene scene = sceneOf("min sqrt(1 - x^2 - y^2)", {{-2, -2}, {2, 2}});
        const Area area = scene.backdrop({}).undefinedArea;
        QVERIFY(covers(area, scene.viewport().toPixel({0.72, 0.72})) &&
                !covers(area, scene.viewport().toPixel({0.7, 0.7})));
    }

    void theLensKeepsTheBulgeAndTheIterateInSight() {
        const PlaneState state = stateFromDisplay(solutionOf("c-trap"));
        CHECK_NEAR(state.shownEps(), 1e-8, 1e-20);
        Picture picture;
        picture.update(state, framingFor(*state.solution, {}), 800, 600);
        const Pane& lens = *picture.lens();
        const Point tip = lens.viewport.toPixel({1e-8 / pi, 1e-8 / pi});
        QVERIFY(length(tip - lens.viewport.toPixel({})) > 20);
        CHECK_NEAR(distanceTo(lens.smoothing.boundary, tip), 0, halfPixel);
        CHECK_NEAR(length(lens.track.current.value() - tip), 0, halfPixel);
    }

    void arrowsAddUpToTheGradient() {
        const SolutionPointer solution = solutionOf("m-corner");
        const std::vector<Arrow> arrows = arrowsAt(solution->model(), {}, findingOf(solution->run()));
        Point sum;
        for (int k = 1; k < count(arrows); ++k) sum = sum + arrows[k].vector;
        CHECK_NEAR(length(arrows.at(0).vector - Point{2, -1}) + length(sum - Point{2, -1}), 0, 1e-9);
    }

    void slicesSayWhatTheyAre() {
        const auto caption = [](const std::string& name) {
            const PlaneState state = stateFromDisplay(solutionOf(name));
            Picture picture;
            picture.update(state, framingFor(*state.solution, state.axes), 600, 600);
            return text(picture.caption());
        };
        QCOMPARE(caption("one-branch"), "");
        CHECK_CONTAINS(caption("three-variables"), "Slice through the iterate (z = ");
        CHECK_CONTAINS(caption("fjq-8a"), "equalities");
        QVERIFY(sliceShowsLittle(*solutionOf("fjq-8a"), {}) && !sliceShowsLittle(*solutionOf("three-variables"), {}));
    }

    void withOneVariableFIsDrawnOnTheGraph() {
        Scene scene = sceneOf("min x^2; x + 1 perp 2 - x", {{-2, -1}, {3, 5}});
        CHECK_NEAR(strayOf(scene.backdrop({}).feasible, {segment({-1, 1}, {-1, 1}), segment({2, 4}, {2, 4})},
                           scene.viewport()),
                   0, halfPixel);
    }
};

MPCC_SUITE(geometry, GeometryTest);

} // namespace mpcc::test

#include "geometry_test.moc"
