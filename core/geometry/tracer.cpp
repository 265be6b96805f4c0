#include "core/geometry/tracer.h"

#include "core/geometry/roots.h"

#include <array>
#include <bit>

namespace mpcc {
namespace {

constexpr int cellSteps = 8;
constexpr int cellSide = cellSteps + 1;
constexpr int cellSamples = cellSide * cellSide;

/// A bit for each square between two rows of samples whose four corners do not all have the same bit.
unsigned mixedSquares(unsigned upper, unsigned lower) {
    return ((upper ^ (upper >> 1U)) | (lower ^ (lower >> 1U)) | (upper ^ lower)) & ((1U << cellSteps) - 1);
}

class Tracer {
public:
    Tracer(const Field& field, const Viewport& viewport, const TraceOptions& options, bool closed)
        : field_(field), viewport_(viewport), options_(options), closed_(closed), columns_(cellsFor(viewport.width)),
          rows_(cellsFor(viewport.height)) {
        edgeNodes().resize(
            std::max<std::size_t>(edgeNodes().size(), 2UL * (columns_ * cellSteps + 1) * (rows_ * cellSteps + 1)), -1);
    }
    Tracer(const Tracer&) = delete;
    Tracer& operator=(const Tracer&) = delete;
    ~Tracer() {
        for (const int edge : usedEdges_) edgeNodes()[edge] = -1;
    }

    std::vector<Polyline> run() {
        constexpr int blockCells = 8;
        for (int row = 0; row < rows_; row += blockCells) {
            for (int column = 0; column < columns_; column += blockCells) findCells(column, row, blockCells);
            marchCells();
        }
        refineRoots(field_, viewport_, brackets_, options_.keepJumps);
        std::vector<Polyline> curves = chains();
        if (options_.sharpen) sharpenCorners(field_, viewport_, curves);
        return curves;
    }

private:
    struct Corner {
        int i;
        int j;
        double value;
    };

    /// The crossing on each edge of the lattice, or −1. Kept between traces, and left clean by each.
    static std::vector<int>& edgeNodes() {
        thread_local std::vector<int> nodes;
        return nodes;
    }

    int cellsFor(double pixels) const { return static_cast<int>((pixels + 12) / (options_.step * cellSteps)) + 1; }
    /// The odd offsets keep round coordinates, where poles like to be, off the lattice.
    Point pixelOf(int i, int j) const { return {i * options_.step - 5.3183, j * options_.step - 5.2718}; }
    bool isOnRim(int i, int j) const { return i <= 0 || j <= 0 || i >= columns_ * cellSteps || j >= rows_ * cellSteps; }

    void findCells(int column, int row, int size) {
        if (column >= columns_ || row >= rows_) return;
        const int left = column * cellSteps;
        const int top = row * cellSteps;
        const int right = std::min(column + size, columns_) * cellSteps;
        const int bottom = std::min(row + size, rows_) * cellSteps;
        const Interval range =
            field_.range({viewport_.toWorld(pixelOf(left, bottom)), viewport_.toWorld(pixelOf(right, top))});
        if (range.isEmpty() || range.low > 0) return;
        if (range.high <= 0 && !(closed_ && (range.hasGaps || isOnRim(left, top) || isOnRim(right, bottom)))) return;
        if (size == 1) {
            cells_.emplace_back(left, top);
            return;
        }
        for (const int down : {0, size / 2})
            for (const int across : {0, size / 2}) findCells(column + across, row + down, size / 2);
    }

    void marchCells() {
        x_.resize(cells_.size() * cellSamples);
        y_.resize(x_.size());
        int at = 0;
        for (const auto& [left, top] : cells_) {
            std::array<Point, cellSide> diagonal;
            for (int k = 0; k < cellSide; ++k) diagonal[k] = viewport_.toWorld(pixelOf(left + k, top + k));
            for (int j = 0; j < cellSide; ++j) {
                for (int i = 0; i < cellSide; ++i, ++at) {
                    x_[at] = diagonal[i].x;
                    y_[at] = diagonal[j].y;
                }
            }
        }
        field_.sample(x_, y_, values_);
        double* values = values_.data();
        for (const auto& [left, top] : cells_) {
            if (closed_) closeCell(left, top, values);
            marchCell(left, top, values);
            values += cellSamples;
        }
        cells_.clear();
    }

    /// Marks what is undefined or on the rim as outside, so that every curve closes.
    void closeCell(int left, int top, double* values) const {
        for (int k = 0; k < cellSamples; ++k) values[k] = std::isnan(values[k]) ? infinity : values[k];
        if (!isOnRim(left, top) && !isOnRim(left + cellSteps, top + cellSteps)) return;
        for (int k = 0; k < cellSamples; ++k)
            if (isOnRim(left + k % cellSide, top + k / cellSide)) values[k] = infinity;
    }

    void marchCell(int left, int top, const double* values) {
        std::array<unsigned, cellSide> positive{}; // a row of samples each, a bit a sample
        std::array<unsigned, cellSide> defined{};
        for (int j = 0; j < cellSide; ++j) {
#pragma GCC unroll 9
            for (int i = 0; i < cellSide; ++i) {
                positive[j] |= (values[j * cellSide + i] > 0 ? 1U : 0U) << i;
                defined[j] |= (std::isnan(values[j * cellSide + i]) ? 0U : 1U) << i;
            }
        }
        for (int j = 0; j < cellSteps; ++j) {
            for (unsigned mixed = mixedSquares(positive[j], positive[j + 1]) | mixedSquares(defined[j], defined[j + 1]);
                 mixed != 0; mixed &= mixed - 1) {
                const int i = std::countr_zero(mixed);
                const int k = j * cellSide + i;
                marchSquare({{{left + i, top + j, values[k]},
                              {left + i + 1, top + j, values[k + 1]},
                              {left + i + 1, top + j + 1, values[k + cellSide + 1]},
                              {left + i, top + j + 1, values[k + cellSide]}}});
            }
        }
    }

    void marchSquare(const std::array<Corner, 4>& corners) {
        std::array<int, 5> crossings{};
        int found = 0;
        std::array<Sample, 4> shore; // where the function's domain ends on this square's edges
        int shores = 0;
        for (int k = 0; k < 4; ++k) {
            const Corner& a = corners[k];
            const Corner& b = corners[(k + 1) % 4];
            if (std::isnan(a.value) && std::isnan(b.value)) continue;
            Bracket bracket{{pixelOf(a.i, a.j), a.value}, {pixelOf(b.i, b.j), b.value}};
            if (std::isnan(a.value))
                shore[shores++] = bracket.a = edgeOfDomain(field_, viewport_, bracket.b, bracket.a.at);
            if (std::isnan(b.value))
                shore[shores++] = bracket.b = edgeOfDomain(field_, viewport_, bracket.a, bracket.b.at);
            if (bracket.changesSign()) crossings[found++] = nodeOn(a, b, bracket);
        }
        if (found % 2 == 1 && shores == 2) { // the curve ends here, at the edge of the domain
            const Bracket along{shore[0], shore[1]};
            crossings[found++] = addNode({{along.interpolated(), 0}, {along.interpolated(), 0}});
        }
        const double middle = corners[0].value + corners[1].value + corners[2].value + corners[3].value;
        if (found == 4 && (middle > 0) != (corners[0].value > 0))
            std::rotate(crossings.begin(), crossings.begin() + 1, crossings.begin() + 4);
        for (int k = 0; k + 1 < found; k += 2) {
            link(crossings[k], crossings[k + 1]);
            link(crossings[k + 1], crossings[k]);
        }
    }

    int addNode(const Bracket& bracket) {
        brackets_.push_back(bracket);
        links_.push_back({-1, -1});
        return count(links_) - 1;
    }

    int nodeOn(const Corner& a, const Corner& b, const Bracket& bracket) {
        const int edge =
            2 * (std::min(a.j, b.j) * (columns_ * cellSteps + 1) + std::min(a.i, b.i)) + (a.i == b.i ? 1 : 0);
        int& node = edgeNodes()[edge];
        if (node >= 0) return node;
        usedEdges_.push_back(edge);
        const bool closesArea = closed_ && (isOnRim(a.i, a.j) || isOnRim(b.i, b.j));
        const Sample rim{isOnRim(a.i, a.j) ? bracket.a.at : bracket.b.at, 0};
        return node = addNode(closesArea ? Bracket{rim, rim} : bracket);
    }

    void link(int from, int to) {
        links_[from][links_[from][0] < 0 ? 0 : 1] = to;
    }

    std::vector<Polyline> chains() {
        std::vector<char> done(links_.size());
        for (int node = 0; node < count(done); ++node) done[node] = brackets_[node].isRoot ? 0 : 1;
        const auto follow = [&](int node, Polyline& line) {
            while (true) {
                const auto* next = std::find_if(links_[node].begin(), links_[node].end(),
                                                [&](int other) { return other >= 0 && done[other] == 0; });
                if (next == links_[node].end()) return node;
                node = *next;
                done[node] = 1;
                line.push_back(brackets_[node].root);
            }
        };
        std::vector<Polyline> curves;
        for (int first = 0; first < count(done); ++first) {
            if (std::exchange(done[first], 1) != 0) continue;
            Polyline line{brackets_[first].root};
            const int last = follow(first, line);
            const bool isLoop = line.size() > 2 && (links_[last][0] == first || links_[last][1] == first);
            std::reverse(line.begin(), line.end());
            if (isLoop)
                line.push_back(line.front());
            else
                follow(first, line);
            if (line.size() > 1 && (isLoop || !closed_)) curves.push_back(std::move(line));
        }
        return curves;
    }

    const Field& field_;
    const Viewport& viewport_;
    TraceOptions options_;
    bool closed_;
    int columns_;
    int rows_;
    std::vector<std::pair<int, int>> cells_;
    Vector x_;
    Vector y_;
    Vector values_;
    std::vector<Bracket> brackets_;
    std::vector<std::array<int, 2>> links_;
    std::vector<int> usedEdges_;
};

} // namespace

std::vector<Polyline> traceZeroCurves(const Field& field, const Viewport& viewport, const TraceOptions& options) {
    return Tracer(field, viewport, options, false).run();
}

Area traceArea(const Field& field, const Viewport& viewport) {
    Area area = Tracer(field, viewport, {.keepJumps = true, .sharpen = false}, true).run();
    simplify(area);
    clipArea(area, viewport.pixels());
    return area;
}

Vector sampleAtPixels(const Field& field, const Viewport& viewport, const Polyline& points) {
    Vector x(points.size());
    Vector y(points.size());
    const Point pixel = viewport.pixel();
    for (int k = 0; k < count(points); ++k) {
        x[k] = viewport.world.low.x + points[k].x * pixel.x;
        y[k] = viewport.world.high.y - points[k].y * pixel.y;
    }
    Vector values;
    field.sample(x, y, values);
    return values;
}

} // namespace mpcc
