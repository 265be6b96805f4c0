#include "core/page/markup.h"

#include "core/report/typeset.h"

namespace mpcc::page {
namespace {

/// Far outside any picture, and still a short number.
constexpr double farthest = 1e5;

long tenths(double value) {
    return std::isnan(value) ? 0 : std::lround(10 * std::clamp(value, -farthest, farthest));
}

std::string decimal(long tenths) {
    const long size = std::abs(tenths);
    return (tenths < 0 ? "-" : "") + (size > 0 && size < 10 ? "" : std::to_string(size / 10)) +
           (size % 10 == 0 ? "" : "." + std::to_string(size % 10));
}

/// Each vertex is a step from the one before, which halves the size of a page.
std::string pathData(const Polyline& line) {
    if (line.size() < 2) return {};
    long x = tenths(line[0].x);
    long y = tenths(line[0].y);
    std::string data = "M" + decimal(x) + " " + decimal(y) + "l";
    const auto append = [&](long step) { data += (step < 0 || data.back() == 'l' ? "" : " ") + decimal(step); };
    for (const Point p : line) {
        if (tenths(p.x) == x && tenths(p.y) == y) continue;
        append(tenths(p.x) - std::exchange(x, tenths(p.x)));
        append(tenths(p.y) - std::exchange(y, tenths(p.y)));
    }
    return data.back() == 'l' ? "" : data;
}

std::string path(const std::string& style, const std::string& data) {
    return data.empty() ? "" : "<path class='" + style + "' d='" + data + "'/>";
}

} // namespace

std::string html(std::string_view text) {
    std::string markup = escape(text, Markup::Html);
    std::erase_if(markup, [](char c) { return c >= 0 && c < ' ' && c != '\n' && c != '\t'; });
    return markup;
}

std::string prose(std::string_view text) {
    constexpr std::size_t shortBracket = 24; // a longer one may not fit a phone's line
    std::string joined;
    std::size_t close = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (const std::size_t size = text[at] == '(' ? text.substr(at, shortBracket).find(')') : 0; size < shortBracket)
            close = std::max(close, at + size);
        const bool isAtEquals = text.substr(at).starts_with(" = ") || text.substr(0, at).ends_with(" =");
        joined += text[at] == ' ' && (at < close || isAtEquals) ? "\u00A0" : text.substr(at, 1);
    }
    return html(joined);
}

std::string element(const std::string& opening, const std::string& content) {
    return content.empty() ? "" : "<" + opening + ">" + content + "</" + opening.substr(0, opening.find(' ')) + ">";
}

std::string attribute(std::string_view name, std::string_view text) {
    return " " + std::string(name) + "='" + html(text) + "'";
}

std::string tableHtml(const Table& table, const std::string& name) {
    if (table.rows.empty()) return {};
    std::string head;
    for (const std::string& heading : table.header) head += "<th scope='col'>" + html(heading) + "</th>";
    std::string body;
    for (const auto& row : table.rows) {
        body += "<tr>";
        for (const std::string& cell : row) body += "<td>" + html(cell) + "</td>";
        body += "</tr>\n";
    }
    return element("div class='scrolls' tabindex='0' role='group'" + attribute("aria-label", name),
                   element("table", element("thead", element("tr", head)) + element("tbody", body)));
}

std::string filled(std::string_view pattern, const std::map<std::string, std::string>& values) {
    std::string text;
    for (std::size_t open = pattern.find("{{"); open != std::string_view::npos; open = pattern.find("{{")) {
        const std::size_t close = pattern.find("}}", open);
        text.append(pattern.substr(0, open)).append(values.at(std::string(pattern.substr(open + 2, close - open - 2))));
        pattern.remove_prefix(close + 2);
    }
    return text.append(pattern);
}

std::string pixels(double value) {
    return decimal(tenths(value));
}

std::string curves(const std::string& style, const std::vector<Polyline>& lines) {
    std::string data;
    for (const Polyline& line : lines) data += pathData(line);
    return path(style, data);
}

std::string dots(const std::string& style, const std::vector<Point>& points) {
    std::string data;
    for (const Point p : points) data += "M" + pixels(p.x) + " " + pixels(p.y) + "h.1";
    return path(style + " dots", data);
}

std::string outline(const std::string& style, const Shape& shape) {
    return curves(style, shape.curves) + dots(style, shape.points);
}

std::string area(const std::string& style, Area polygons) {
    simplify(polygons);
    return curves("area " + style, polygons);
}

std::string rectangle(const std::string& style, const Box& box) {
    return "<rect class='" + style + "' x='" + pixels(box.low.x) + "' y='" + pixels(box.low.y) + "' width='" +
           pixels(box.size().x) + "' height='" + pixels(box.size().y) + "'/>";
}

std::string mark(Point at, const std::string& drawing) {
    return element("g class='mark' transform='translate(" + pixels(at.x) + " " + pixels(at.y) + ")'", drawing);
}

std::string disc(const std::string& style, Point at, double radius) {
    return mark(at, "<circle class='" + style + "' r='" + pixels(radius) + "'/>");
}

std::string diamond(const std::string& style, Point at, double radius) {
    return mark(at, path(style, pathData({{radius, 0}, {0, radius}, {-radius, 0}, {0, -radius}}) + "z"));
}

std::string label(const std::string& style, Point at, std::string_view text) {
    return element("text class='" + style + "' x='" + pixels(at.x) + "' y='" + pixels(at.y) + "' dy='.35em'",
                   html(text));
}

} // namespace mpcc::page
