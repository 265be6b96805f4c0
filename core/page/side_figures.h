// The small figures beside the plane: the multipliers, and the view that a lesson's `panel` line asks for.
#pragma once

#include "core/geometry/pair_plane.h"
#include "core/page/exhibit.h"
#include "core/page/film.h"

namespace mpcc::page {

class SideFigures {
public:
    /// The exhibit must outlive it.
    SideFigures(const Exhibit& exhibit, const Stop& stop);

    std::vector<Piece> shoot(const PlaneState& state);
    /// The (u, v) plane of the chosen pair. Nothing, if it has no multipliers.
    std::string multipliers(const Film& film) const;
    /// For a view that a page cannot hold, a note that says so.
    std::string panel(const Film& film) const;

private:
    bool showsPair() const;
    bool showsPsi() const;
    Viewport multiplierView() const;
    Viewport psiView() const;
    std::string convergence() const;
    std::string followers() const;

    const Exhibit& exhibit_;
    Stop stop_;
    MultiplierPlane multipliers_;
    PairPictures pairs_;
    double pairMargin_ = 0;
};

} // namespace mpcc::page
