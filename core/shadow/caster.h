// Makes all that a picture shows of the shadows, and remembers what the next order is likely to need again.
#pragma once

#include "core/geometry/projection.h"
#include "core/shadow/shadow.h"

namespace mpcc {

/// What the reader must be told about a search, in a sentence. Empty when nothing can be missing.
std::string caveatOf(Coverage coverage);

/// For one thread at a time.
class ShadowCaster {
public:
    enum class Detail { Coarse, Fine };

    /// Null if it was cancelled.
    std::shared_ptr<const Projection> cast(const ShadowOrder& order, Detail detail, const Stop& stop = {});

private:
    struct Smoothed {
        Silhouette silhouette;
        Coverage coverage;
        Detail detail;
    };
    struct CastPane {
        Viewport viewport;
        Detail detail = Detail::Coarse;
        std::shared_ptr<const Shadow> feasible;
        ProjectedSets sets;
        std::map<double, Smoothed> smoothed; ///< by ε
    };

    ShadowRequest requestFor(const Viewport& viewport, bool isLens) const;
    /// Returns whether F was searched for again.
    bool updateFeasible(CastPane& pane, const Viewport& viewport);
    const Smoothed& smoothedAt(CastPane& pane, double eps);
    ProjectedSets setsOf(CastPane& pane);
    void updateCorner();

    ShadowOrder order_;
    Detail detail_ = Detail::Coarse;
    Stop stop_;
    CastPane main_;
    CastPane lens_;
    std::vector<Contour> contours_;
    std::optional<Detail> contoursDetail_;
    Profile profile_;
    std::optional<Corner> corner_;
    Vector aboveCorner_;
};

} // namespace mpcc
