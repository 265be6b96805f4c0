#include "core/shadow/tracing.h"

namespace mpcc {
namespace {

constexpr double longestChord = 24;  ///< in pixels
constexpr double widestSwerve = 0.4; ///< from the tangent, in pixels; a chord is off by a quarter of it
constexpr double shortestStep = 1e-7;
constexpr double runaway = 1e7; ///< a step so long that hidden variables must be leaving for infinity

Vector stepFrom(const ShadowSpace& space, Vector z, const Vector& tangent, double size) {
    for (int j = 0; j < count(z); ++j) z[j] += size * tangent[j] * space.scale[j];
    return z;
}

/// Whether the step from `from` to `to` passes through `point`.
bool passesThrough(const ShadowSpace& space, const Vector& from, const Vector& to, const Vector& point) {
    const Vector step = space.offset(from, to);
    Vector gap = space.offset(from, point);
    const double fraction = dot(gap, step) / dot(step, step);
    addScaled(gap, -fraction, step);
    return fraction > 0 && fraction <= 1 && norm(gap) < 0.1 * norm(step);
}

/// The direction that keeps the equalities and is nearest to `heading`.
Vector tangentLike(ShadowCell& cell, const Vector& z, const Vector& heading) {
    Vector tangent(z.size());
    for (const Vector& direction : cell.tangents(z)) addScaled(tangent, dot(direction, heading), direction);
    const double size = norm(tangent);
    for (double& part : tangent) part = size > 0 ? part / size : 0;
    return tangent;
}

/// Goes on from the path's last point until a constraint stops it. Returns true if it came back to the first.
bool followCurve(ShadowCell& cell, std::vector<Vector>& path, Vector tangent) {
    const ShadowSpace& space = cell.space();
    const Viewport& viewport = space.viewport;
    const double kinkStep = 0.1 / std::max(viewport.width, viewport.height);
    for (double size = 0.01; size > shortestStep && size < runaway && !space.isSpent();) {
        const Vector here = path.back();
        const double pace = length({tangent[space.axes.x] * viewport.width, tangent[space.axes.y] * viewport.height});
        size = std::min(size, longestChord / pace);
        // Past an end, this comes back to the end itself.
        Vector next = stepFrom(space, here, tangent, size);
        if (!cell.restore(next, viewport.world)) {
            size /= 3;
            continue;
        }
        const Vector step = space.offset(here, next);
        const double ahead = dot(step, tangent);
        if (norm(step) < shortestStep) return false;
        const Vector straight = stepFrom(space, here, tangent, ahead);
        const double strain = std::max(length(space.pixelOf(next) - space.pixelOf(straight)) / widestSwerve,
                                       norm(space.offset(straight, next)) / (0.15 * std::abs(ahead)));
        if ((strain > 1 || ahead <= 0) && (size > kinkStep || norm(step) > 10 * kinkStep || ahead <= 0)) {
            size /= 2;
            continue;
        }
        const bool closes = path.size() > 3 && passesThrough(space, here, next, path.front());
        path.push_back(closes ? Vector(path.front()) : next);
        if (closes) return true;
        tangent = tangentLike(cell, next, step);
        if (strain < 0.3) size *= 1.8;
    }
    return false;
}

} // namespace

ShadowPiece traceCurve(ShadowCell& cell, const Vector& seed) {
    ShadowSpace& space = cell.space();
    std::vector<Vector> path{seed};
    Vector tangent = cell.tangents(seed).front();
    if (!followCurve(cell, path, tangent)) {
        std::reverse(path.begin(), path.end());
        for (double& part : tangent) part = -part;
        followCurve(cell, path, tangent);
    }
    ShadowPiece piece;
    for (const Vector& z : path) {
        piece.vertices.push_back(space.vertexAt(z));
        if (length(space.pixelOf(z) - space.pixelOf(seed)) > 1e-3) piece.kind = ShadowPiece::Kind::Curve;
    }
    if (piece.kind == ShadowPiece::Kind::Point) piece.vertices = {space.vertexAt(seed)};
    return piece;
}

} // namespace mpcc
