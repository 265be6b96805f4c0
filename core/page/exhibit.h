// One problem as a page shows it, with everything that had to be searched for.
#pragma once

#include "core/geometry/picture.h"
#include "core/global/proof.h"
#include "core/study/points.h"

namespace mpcc::page {

/// Of the plane, in the drawing's own pixels. The page scales it to the screen.
inline constexpr Point planeSize{600, 460};

struct Exhibit {
    PlaneState state; ///< at which the page opens
    Framing framing;
    Layers revealed{};   ///< come on with a hidden verdict
    std::string panel{}; ///< a further view, by its name in a lesson
    std::optional<Proof> proof{};
    std::optional<PointList> points{};
    std::vector<std::string> notes{}; ///< on what was asked for and is missing

    const Solution& solution() const { return *state.solution; }
    const Problem& problem() const { return state.solution->problem(); }
    /// Whether the layer is ever seen.
    bool shows(Layer layer) const { return state.layers.has(layer) || revealed.has(layer); }
    /// The proof's point, if it beats the one that the verdict is of.
    const Vector* betterPoint() const;
    /// The markup if its layer is on, and wrapped as a secret if that comes on with the verdict.
    std::string onLayer(Layer layer, const std::string& markup, const std::string& tag = "g") const;
    /// The markup, out of sight for as long as the verdict is.
    std::string secret(const std::string& markup, const std::string& tag = "g") const;
};

/// Adds the proof, the follower's sets, and the points and basins if they are shown. Each search has a time limit.
void completeBySearching(Exhibit& exhibit, const Stop& stop);

} // namespace mpcc::page
