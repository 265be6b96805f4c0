// The layers of a pane as SVG, in the order and the styles in which the window paints them.
#pragma once

#include "core/page/exhibit.h"

namespace mpcc::page {

/// The grid, the ticks, and the names of the axes.
std::string drawAxes(const Viewport& viewport, const std::string& across, const std::string& up, int ticks = 6);
/// The room that those need at the left, on the smallest screen.
double leftMargin(const Viewport& viewport, int ticks = 6);
/// An <svg> with room for axes around a pane of this size. `description` is for screen readers.
std::string picture(Point size, double left, const std::string& description, const std::string& drawing);

/// The exhibit must have a basin map.
std::string drawBasins(const Exhibit& exhibit, const Viewport& viewport);
/// The classes in drawing.css that give a basin the colour of its limit's class, in a shade of its own.
std::string basinStyle(const Exhibit& exhibit, int basin);
std::string drawBackdrop(const Exhibit& exhibit, const Pane& pane);
/// Fε with its earlier boundaries, and Φε = 0.
std::string drawSmoothing(const Exhibit& exhibit, const Pane& pane);
std::string drawFeasible(const Exhibit& exhibit, const Pane& pane);
std::string drawBiactive(const Shape& biactive);
std::string drawOnlyKkt(const Shape& shape, const Area& inside = {});
std::string drawTrack(const Track& track);

} // namespace mpcc::page
