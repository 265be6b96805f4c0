#include "core/surface/drawing.h"
#include "core/surface/subjects.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

using namespace surface;

Figure figureOf(const std::string& problem, std::optional<Subject> subject = {}, std::optional<double> eps = {}) {
    PlaneState state = stateFromDisplay(solutionOf(problem));
    state.eps = eps;
    return Sculptor().update(state, framingFor(*state.solution, state.axes), {subject});
}

Chain cornersOf(const Figure& figure, Material material) {
    Chain points;
    for (const Face& face : figure.parts.faces)
        for (const Point3 p : face.corners)
            if (face.material == material) points.push_back(figure.box.toWorld(p));
    return points;
}

Chain verticesOf(const Figure& figure, Ink ink) {
    Chain points;
    for (const Stroke& stroke : figure.parts.strokes)
        for (const Point3 p : stroke.points)
            if (stroke.ink == ink) points.push_back(figure.box.toWorld(p));
    return points;
}

/// The total area of F's faces, and the total length of its curves.
std::pair<double, double> measureOfF(const Figure& figure) {
    double area = 0;
    double along = 0;
    const Chain ends = verticesOf(figure, Ink::Feasible);
    for (int k = 0; k + 1 < count(ends); k += 2) along += length(ends[k + 1] - ends[k]);
    for (Face face : figure.parts.faces) {
        for (Point3& p : face.corners) p = figure.box.toWorld(p);
        if (face.material == Material::Feasible) area += length(areaOf(face.corners)) / 2;
    }
    return {area, along};
}

/// Infinite when there are no points.
double worstOver(const Chain& points, const std::function<double(Point3)>& error) {
    double worst = points.empty() ? infinity : 0;
    for (const Point3 p : points) worst = std::max(worst, std::abs(error(p)));
    return worst;
}

std::string inCube(const std::string& constraints) {
    return "min x^2 + y^2 + z^2; " + constraints + "; view x in [-2, 2], y in [-2, 2], z in [-2, 2]";
}

} // namespace

class SurfaceTest : public QObject {
    Q_OBJECT

private slots:
    void theTrapIsARidgeOfF() {
        const Figure figure = figureOf("c-trap");
        const auto offGraph = [](Point3 p) { return p.z - (square(p.x - 1) + square(p.y - 1)) / 2; };
        for (const Ink ink : {Ink::Feasible, Ink::Region, Ink::Path})
            CHECK_NEAR(worstOver(verticesOf(figure, ink), offGraph), 0, 2e-3);
        double lowest = infinity;
        for (const Point3 p : verticesOf(figure, Ink::Feasible)) lowest = std::min(lowest, p.z);
        CHECK_NEAR(lowest, 0.5, 2e-3);
        const auto limit = std::ranges::find(figure.parts.marks, Symbol::Limit, &Mark::symbol);
        CHECK_NEAR(length(figure.box.toWorld(limit->at) - Point3{0, 0, 1}), 0, 1e-6);
        QVERIFY(0.5 > (figure.box.high.z - figure.box.low.z) / 5); // the ridge is tall enough to see
    }

    void withoutAnObjectiveTheHeightIsTheViolation() {
        const Figure figure = figureOf("x perp y; view x in [-1, 2], y in [-1, 2]");
        CHECK_TEXT(figure.names[2], "maxvio");
        const auto error = [](Point3 p) { return p.z - std::abs(std::min(p.x, p.y)); };
        CHECK_NEAR(worstOver(cornersOf(figure, Material::Graph), error), 0, 0.02);
    }

    void phiSettlesOntoTheMinimum() {
        for (const double eps : {1.0, 0.01}) {
            const Chain sheet = cornersOf(figureOf("c-trap", Subject::Pair, eps), Material::Phi);
            const auto error = [&](Point3 p) {
                return p.z - (p.x + p.y) / 2 + (p.x - p.y) / pi * std::atan((p.x - p.y) / eps);
            };
            CHECK_NEAR(worstOver(sheet, error), 0, 1e-3);
            CHECK_NEAR(worstOver(sheet, [](Point3 p) { return p.z - std::min(p.x, p.y); }), eps / pi, 0.05 * eps);
        }
    }

    void setsInSpaceHaveTheirMeasure() {
        const auto measure = [](const std::string& constraints) { return measureOfF(figureOf(inCube(constraints))); };
        CHECK_NEAR(measure("x perp y").first, 16, 1e-3);
        CHECK_NEAR(measure("x perp y; x >= 0; z <= x + y").first, 12, 1e-3);
        CHECK_NEAR(measure("x^2 + y^2 + z^2 <= 3").first, 12 * pi, 0.4);
        // A cap of the ball's surface, and the disc that closes it.
        CHECK_NEAR(measure("3 - x^2 - y^2 - z^2 perp z").first, 6 * pi + 3 * pi, 0.3);
        // y = clamp(x, -1, 1), along z.
        CHECK_NEAR(measure("-1 <= y <= 1 perp y - x").first, 4 * (2 + 2 * std::sqrt(2)), 1e-3);
        for (const std::string plane : {"z = x - y", "z <= x - y; z >= x - y", "z = x - y; 2z = 2x - 2y"}) {
            CHECK_NEAR(measure("x perp y; " + plane).first, 0, 1e-9);
            CHECK_NEAR(measure("x perp y; " + plane).second, 4 * std::sqrt(2), 1e-3);
        }
    }

    void pointsInSpaceAreMarked() {
        const Figure figure = figureOf(inCube("x perp y; x + y = 1; z = x"));
        Chain points;
        for (const Mark& mark : figure.parts.marks)
            if (mark.symbol == Symbol::Feasible) points.push_back(figure.box.toWorld(mark.at));
        QCOMPARE(points.size(), 2);
        CHECK_NEAR(length(points[0] - Point3{0, 1, 0}), 0, 1e-9);
        CHECK_NEAR(length(points[1] - Point3{1, 0, 1}), 0, 1e-9);
        CHECK_CONTAINS(text(figureOf(inCube("x perp y; x + y = -1")).caption), "No part of F");
    }

    void theBoundaryOfTheSmoothedSetFollowsEps() {
        for (const double eps : {0.5, 0.01}) {
            const Figure figure = figureOf(inCube("x perp y; option method = scholtes"), {}, eps);
            const auto error = [&](Point3 p) { return p.x * p.y / square(eps) - 1; };
            CHECK_NEAR(worstOver(cornersOf(figure, Material::Skin), error), 0, 1e-3);
        }
    }

    /// Wherever two faces of a random solid overlap on the screen, the one drawn later is nearer.
    void facesAreDrawnFromBackToFront() {
        const Figure figure = figureOf(inCube("x^2 + y^2 + z^2 <= 3; (x - 1)^2 + y^2 >= 0.5"));
        Random random(1);
        for (int trial = 0; trial < 6; ++trial) {
            const Camera camera{random.uniform(-180, 180), random.uniform(-80, 80)};
            const Box room{{0, 0}, {600, 600}};
            const Projector projector(camera, figure.proportions, room);
            const Drawing drawing = draw(figure, camera, room);
            Vector depths;
            for (const Face& face : figure.parts.faces)
                for (const Point3 p : face.corners) depths.push_back(projector.toEye(p).z);
            int overlaps = 0;
            for (int ray = 0; ray < 20; ++ray) {
                const Point at{random.uniform(220, 380), random.uniform(220, 380)};
                double before = -infinity;
                for (const Facet& facet : drawing.facets) {
                    int left = 0;
                    for (int k = 0; k < facet.size; ++k)
                        left += cross(drawing.corners[facet.first + k] - at,
                                      drawing.corners[facet.first + (k + 1) % facet.size] - at) > 0
                                    ? 1
                                    : 0;
                    if (left != 0 && left != facet.size) continue;
                    overlaps += std::isfinite(before) ? 1 : 0;
                    QVERIFY(depths[facet.first] > before - 0.09); // the diagonal of a cell
                    before = depths[facet.first];
                }
            }
            QVERIFY(overlaps > 0);
        }
    }

    void aWallHidesWhatIsBehindIt() {
        Figure figure{.hasBox = true};
        figure.parts.addFace(Material::Feasible, {}, {{0.5, 0.25, 0}, {0.5, 0.75, 0}, {0.5, 0.75, 1}, {0.5, 0.25, 1}});
        figure.parts.addStroke(Ink::Path, {{0, 0, 0.5}, {0, 1, 0.5}});
        figure.parts.addStroke(Ink::Rim, {{0.5, 0, 0.5}, {0.5, 1, 0.5}});
        const Box room{{0, 0}, {1000, 500}}; // the cube's side is 500 pixels
        const Drawing front = draw(figure, {0, 0}, room);
        const std::vector<Polyline>& hidden = front.lines.at(Ink::Path).hidden;
        QCOMPARE(hidden.size(), 1);
        CHECK_NEAR(hidden[0].front().x, 375, 2);
        CHECK_NEAR(hidden[0].back().x, 625, 2);
        QVERIFY(front.lines.at(Ink::Rim).hidden.empty());
        QVERIFY(draw(figure, {180, 0}, room).lines.at(Ink::Path).hidden.empty());
        QCOMPARE(front.axes.size(), 2);
    }

    void everythingStaysInTheRoom() {
        for (const std::string problem : {"min log(x) + 1/y; x perp y; start x = 1, y = 1", "unbounded", "infeasible",
                                          "one-variable", "two-sided", "fjq-1a", "min 1e12 + x; x perp y"}) {
            for (const Subject subject : {Subject::Graph, Subject::Pair, Subject::Space}) {
                const Figure figure = figureOf(problem, subject);
                QVERIFY(figure.hasBox || !figure.caption.empty());
                const Drawing drawing = draw(figure, {45, 35}, {{0, 0}, {400, 300}});
                QVERIFY(std::ranges::all_of(drawing.corners, [](Point p) {
                    return Box{{-1, -1}, {401, 301}}.contains(p);
                }));
            }
        }
    }
};

MPCC_SUITE(surface, SurfaceTest);

} // namespace mpcc::test

#include "surface_test.moc"
