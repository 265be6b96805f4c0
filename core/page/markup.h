// HTML and SVG as strings. What is called text is escaped here; all else is markup already.
#pragma once

#include "core/base/table.h"
#include "core/geometry/shape.h"

#include <map>

namespace mpcc::page {

/// Any text, so that it stays text, in an element or in an attribute.
std::string html(std::string_view text);
/// As `html`, but so that a line does not break inside "(1, 0)" or "f = 2".
std::string prose(std::string_view text);
/// `opening` is the tag's name, and then its attributes: "p class='note'". Nothing, if the content is empty.
std::string element(const std::string& opening, const std::string& content);
/// " name='text'"
std::string attribute(std::string_view name, std::string_view text);
/// In a box that scrolls sideways, by keys too. `name` is for screen readers.
std::string tableHtml(const Table& table, const std::string& name);
/// Puts each value in place of its {{name}}. What is put in is not searched again.
std::string filled(std::string_view pattern, const std::map<std::string, std::string>& values);

/// To a tenth of a pixel.
std::string pixels(double value);
/// `style` names classes of drawing.css.
std::string curves(const std::string& style, const std::vector<Polyline>& lines);
std::string dots(const std::string& style, const std::vector<Point>& points);
std::string outline(const std::string& style, const Shape& shape);
std::string area(const std::string& style, Area polygons);
std::string rectangle(const std::string& style, const Box& box);
/// Markup drawn about the origin, moved to a point. The page enlarges it on a small screen, as it does text.
std::string mark(Point at, const std::string& drawing);
std::string disc(const std::string& style, Point at, double radius);
std::string diamond(const std::string& style, Point at, double radius);
std::string label(const std::string& style, Point at, std::string_view text);

} // namespace mpcc::page
