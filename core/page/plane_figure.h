// The plane on a page: what each of its slots holds at a moment of the run, and the figure that has the slots.
#pragma once

#include "core/page/exhibit.h"
#include "core/page/film.h"
#include "core/page/legend.h"
#include "core/shadow/caster.h"

namespace mpcc::page {

class PlaneFigure {
public:
    /// The exhibit must outlive it.
    PlaneFigure(const Exhibit& exhibit, const Stop& stop, Point size = planeSize);

    std::vector<Piece> shoot(PlaneState state);
    /// As a Plan means it.
    bool isSteady() const;
    /// The <svg>. Like the legend, it fits all that was shot until now.
    std::string svg(const Film& film) const;
    std::string legend(const Film& film) const { return legend_.markup(exhibit_, film.slot("history")); }

private:
    void update(const PlaneState& state);
    std::string axisName(int variable) const;
    std::string still() const;
    std::string overSmoothing() const;
    std::vector<Piece> lens();

    const Exhibit& exhibit_;
    Stop stop_;
    Point size_;
    Picture picture_;
    ShadowCaster caster_;
    std::map<double, std::shared_ptr<const Projection>> shadows_; // by ε
    std::optional<Box> lensBox_;
    double leftMargin_ = 0;
    Legend legend_;
};

} // namespace mpcc::page
