// The planes in which one pair is seen: (G, H), (u, v), and ψε against t.
#pragma once

#include "core/geometry/picture.h"

namespace mpcc {

/// Pictures of pairs in their own (G, H) planes. Each is a square of one of a few sizes, so that many share their
/// curves.
class PairPictures {
public:
    /// The result lasts until the next call.
    const Pane& of(const PlaneState& state, int pair, double pixels);

private:
    std::map<double, Pane> panes_;
    const Method* method_ = nullptr;
    double eps_ = 0;
    double pixels_ = 0;
};

/// The chosen pair's multipliers at the probe, or else at the limit.
struct MultiplierPlane {
    double reach = 1; ///< half the side of a square about 0 that shows them, and the run's
    bool isBiactive = false;
    std::optional<Point> witness;
    std::vector<Point> admissible;
    std::string caption;
    IndexSet set = IndexSet::Biactive; ///< off I₀₀ the classes ask nothing of the pair, so they have no regions
};

MultiplierPlane multiplierPlane(const PlaneState& state);

/// |t| and ψε(t), with η and ζ, at values of t = G − H.
struct SmoothingCurves {
    Vector t;
    Vector magnitude;
    Vector psi;
    Vector eta;
    Vector zeta;
};

/// For t from −reach to reach.
SmoothingCurves smoothingCurves(double eps, double reach);

} // namespace mpcc
