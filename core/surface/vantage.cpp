#include "core/surface/vantage.h"

#include "core/surface/drawing.h"

namespace mpcc::surface {
namespace {

/// The area over which F and the run spread on the screen, less for whatever of them is hidden.
double meritOf(const Figure& figure, const Camera& camera) {
    Drawing drawing = draw(figure, camera, {{0, 0}, {1000, 1000}});
    double all = 0;
    double seen = 0;
    Point sum;
    Point squares;
    double mixed = 0;
    for (const Ink ink : {Ink::Feasible, Ink::Rim, Ink::Path, Ink::Ahead, Ink::Rescued}) {
        for (const Polyline& line : drawing.lines[ink].hidden)
            for (int k = 1; k < count(line); ++k) all += length(line[k] - line[k - 1]);
        for (const Polyline& line : drawing.lines[ink].seen) {
            for (int k = 1; k < count(line); ++k) {
                const double weight = length(line[k] - line[k - 1]);
                const Point p = between(line[k - 1], line[k], 0.5);
                seen += weight;
                sum = sum + weight * p;
                squares = squares + weight * Point{p.x * p.x, p.y * p.y};
                mixed += weight * p.x * p.y;
            }
        }
    }
    if (seen == 0) return 0;
    all += seen;
    const Point mean = 1 / seen * sum;
    constexpr double thickness = 400; // so that a straight line has some area
    const double determinant =
        (squares.x / seen - square(mean.x) + thickness) * (squares.y / seen - square(mean.y) + thickness) -
        square(mixed / seen - mean.x * mean.y);
    return std::sqrt(determinant) * square(seen / all);
}

} // namespace

Camera vantageOn(const Figure& figure) {
    const Camera usual = Camera::usualFor(figure);
    if (figure.subject == Subject::Pair) return usual;
    Camera best = usual;
    double most = 2.5 * meritOf(figure, usual);
    for (const double round : {0, 90, 180, 270}) {
        for (const double up : {0, 18}) {
            const Camera camera = usual.turned(round, up);
            const double merit = meritOf(figure, camera);
            if (merit > most) best = camera;
            most = std::max(most, merit);
        }
    }
    return best;
}

} // namespace mpcc::surface
