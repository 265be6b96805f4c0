#include "core/shadow/cell.h"
#include "core/shadow/objective.h"

namespace mpcc {
namespace {

constexpr double sampleSpacing = 4; // pixels

using VertexChain = std::vector<ShadowVertex>;

/// Whether every curve keeps moving one way along an axis.
bool isGraphOver(double Point::*axis, const std::vector<VertexChain>& chains, const Viewport& viewport) {
    return std::all_of(chains.begin(), chains.end(), [&](const VertexChain& chain) {
        double travelled = 0;
        for (int k = 1; k < count(chain); ++k)
            travelled += std::abs(viewport.toPixel(chain[k].at).*axis - viewport.toPixel(chain[k - 1].at).*axis);
        const double net = std::abs(viewport.toPixel(chain.back().at).*axis - viewport.toPixel(chain[0].at).*axis);
        return net > 1e-3 && travelled < net + 0.5;
    });
}

/// Orders and turns the curves so that each begins as near as can be to where the last ended, from a loose end.
void lineUp(std::vector<VertexChain>& chains, const Viewport& viewport) {
    const auto gap = [&](Point a, Point b) { return length(viewport.toPixel(a) - viewport.toPixel(b)); };
    std::vector<Point> ends;
    for (const VertexChain& chain : chains) ends.insert(ends.end(), {chain.front().at, chain.back().at});
    const auto orderOf = [&](Point end) {
        return std::pair(std::count_if(ends.begin(), ends.end(), [&](Point other) { return gap(end, other) < 1; }),
                         end.x);
    };
    Point last = *std::min_element(ends.begin(), ends.end(), [&](Point a, Point b) { return orderOf(a) < orderOf(b); });
    const auto distanceTo = [&](const VertexChain& chain) {
        return std::min(gap(last, chain.front().at), gap(last, chain.back().at));
    };
    for (auto next = chains.begin(); next != chains.end(); ++next) {
        std::iter_swap(next, std::min_element(next, chains.end(), [&](const VertexChain& a, const VertexChain& b) {
                           return distanceTo(a) < distanceTo(b);
                       }));
        if (gap(last, next->back().at) < gap(last, next->front().at)) std::reverse(next->begin(), next->end());
        last = next->back().at;
    }
}

} // namespace

Profile profileOf(const Model& model, const Shadow& shadow) {
    const Viewport& viewport = shadow.viewport;
    std::vector<VertexChain> chains;
    for (const ShadowPiece& piece : shadow.pieces) {
        if (piece.kind == ShadowPiece::Kind::Point) continue;
        if (piece.kind == ShadowPiece::Kind::Region ||
            (piece.dimension > 1 && !dependsOnlyOn(model, Model::f, shadow.axes)))
            return {};
        chains.push_back(piece.vertices);
    }
    if (chains.empty() || !model.problem().hasObjective) return {};
    Profile profile;
    profile.along = isGraphOver(&Point::x, chains, viewport)   ? Profile::Along::X
                    : isGraphOver(&Point::y, chains, viewport) ? Profile::Along::Y
                                                               : Profile::Along::Length;
    lineUp(chains, viewport);

    Evaluator evaluator(model);
    double travelled = 0;
    for (const VertexChain& chain : chains) {
        std::vector<Profile::Sample> samples;
        const auto add = [&](const Vector& z, bool isKink) {
            evaluator.moveTo(z);
            const Point at{z[shadow.axes.x], z[shadow.axes.y]};
            const double height = model.problem().userObjective(evaluator.value(Model::f));
            if (!(std::abs(height) < 1e100)) return;
            if (!samples.empty()) travelled += length(at - samples.back().at);
            samples.push_back({at, {profile.along == Profile::Along::Length ? travelled : profile.howFar(at), height}});
            if (isKink) profile.kinks.push_back(samples.back().graph);
        };
        add(chain.front().z, !chain.front().biactive.empty());
        for (int k = 1; k < count(chain); ++k) {
            const double pixels = length(viewport.toPixel(chain[k].at) - viewport.toPixel(chain[k - 1].at));
            const int parts = 1 + static_cast<int>(pixels / sampleSpacing);
            for (int part = 1; part <= parts; ++part)
                add(blend(chain[k - 1].z, chain[k].z, static_cast<double>(part) / parts),
                    part == parts && k + 1 == count(chain) && !chain[k].biactive.empty());
        }
        if (samples.size() > 1) profile.curves.push_back(std::move(samples));
    }
    return profile;
}

} // namespace mpcc
