#include "core/sweep/class_map.h"

#include "core/base/parallel.h"
#include "core/sweep/tolerances.h"

#include <bit>
#include <mutex>

namespace mpcc::sweep {
namespace {

constexpr int unsolved = -1;

/// The cells from (left, bottom) to (right, top). Neighbours share their edges.
struct Block {
    int left;
    int bottom;
    int right;
    int top;
};

/// Every `stride`-th index, and the last.
std::vector<int> cuts(int first, int last, int stride) {
    std::vector<int> all;
    for (int at = first; at < last; at += stride) all.push_back(at);
    all.push_back(last);
    return all;
}

void cut(const Block& block, int width, int height, std::vector<Block>& parts) {
    const std::vector<int> columns = cuts(block.left, block.right, width);
    const std::vector<int> rows = cuts(block.bottom, block.top, height);
    for (int j = 1; j < count(rows); ++j)
        for (int i = 1; i < count(columns); ++i) parts.push_back({columns[i - 1], rows[j - 1], columns[i], rows[j]});
}

/// Runs the corners of blocks, and quarters each block in doubt, until none is.
class Mapper {
public:
    explicit Mapper(const MapRequest& request)
        : request_(request), map_{request.family.axes()[0], request.family.axes()[1]},
          stateOf_(static_cast<std::size_t>(map_.columns()) * map_.rows(), unsolved), margins_(stateOf_.size()) {}

    ClassMap run() {
        const Stopwatch watch;
        const auto strideFor = [](const Axis& axis) {
            return static_cast<int>(
                std::bit_floor(std::max<std::size_t>(1, axis.values.size() / threshold::leastBlocks)));
        };
        cut({0, 0, map_.columns() - 1, map_.rows() - 1}, strideFor(map_.across), strideFor(map_.up), blocks_);
        double done = 0;
        while (!map_.isComplete) {
            const double next = std::lerp(done, 1, 0.3); // how many rounds there will be is not known
            if (!solve(openCorners(), std::exchange(done, next), next)) return map_;
            fill();
            map_.isComplete = !splitDoubtful();
            if (!map_.isComplete && request_.onMap) request_.onMap(map_);
        }
        std::vector<int> rest;
        for (int cell = 0; cell < count(stateOf_); ++cell)
            if (stateOf_[cell] == unsolved) rest.push_back(cell);
        if (rest.empty() || watch.seconds() / map_.solved * count(rest) > request_.spareSeconds) return map_;
        if (request_.onMap) request_.onMap(map_);
        if (solve(rest, 0, 1)) fill();
        return map_;
    }

private:
    int cellAt(int column, int row) const { return row * map_.columns() + column; }

    std::vector<int> openCorners() const {
        std::vector<int> open;
        for (const Block& block : blocks_)
            for (const int row : {block.bottom, block.top})
                for (const int column : {block.left, block.right})
                    if (stateOf_[cellAt(column, row)] == unsolved) open.push_back(cellAt(column, row));
        std::ranges::sort(open);
        open.erase(std::unique(open.begin(), open.end()), open.end());
        return open;
    }

    /// Returns false when stopped.
    bool solve(const std::vector<int>& cells, double progressBefore, double progressAfter) {
        std::mutex mutex;
        parallelFor(count(cells), request_.stop, [&](int k) {
            const int cell = cells[k];
            Sample sample = request_.family.sampleAt(
                {map_.across.values[cell % map_.columns()], map_.up.values[cell / map_.columns()]}, request_.stop);
            if (request_.onProgress)
                request_.onProgress(std::lerp(progressBefore, progressAfter, (k + 1.0) / count(cells)));
            if (!map_.isComplete) margins_[cell] = std::move(sample.margins);
            const std::lock_guard lock(mutex);
            stateOf_[cell] = static_cast<int>(std::ranges::find(states_, sample.state) - states_.begin());
            if (stateOf_[cell] == count(states_)) states_.push_back(std::move(sample.state));
        });
        if (request_.stop.requested()) return false;
        map_.solved += count(cells);
        return true;
    }

    /// Whether runs on the block's edge differ. A neighbour's runs count, so a border is followed wherever it leads.
    bool isMixed(const Block& block) const {
        const int state = stateOf_[cellAt(block.left, block.bottom)];
        for (int row = block.bottom; row <= block.top; ++row)
            for (int column = block.left; column <= block.right; ++column)
                if (const int other = stateOf_[cellAt(column, row)]; other != unsolved && other != state) return true;
        return false;
    }

    /// Whether a margin, coming from outside to this corner, may run out within the step inwards.
    bool runsOutFrom(int column, int row, int right, int up) const {
        const int columnBehind = column - right;
        const int rowBehind = row - up;
        if (columnBehind < 0 || columnBehind >= map_.columns() || rowBehind < 0 || rowBehind >= map_.rows())
            return false;
        const int behind = cellAt(columnBehind, rowBehind);
        const int here = cellAt(column, row);
        return stateOf_[behind] == stateOf_[here] && mayRunOut(margins_[behind], margins_[here], 1);
    }

    bool mayHideState(const Block& block) const {
        const int width = block.right - block.left;
        const int height = block.top - block.bottom;
        for (const auto& [row, up] : {std::pair(block.bottom, height), {block.top, -height}})
            for (const auto& [column, right] : {std::pair(block.left, width), {block.right, -width}})
                if (runsOutFrom(column, row, right, 0) || runsOutFrom(column, row, 0, up) ||
                    runsOutFrom(column, row, right, up))
                    return true;
        return false;
    }

    /// Returns whether any block was.
    bool splitDoubtful() {
        std::vector<Block> next;
        for (const Block& block : blocks_) {
            const int width = block.right - block.left;
            const int height = block.top - block.bottom;
            if ((width > 1 || height > 1) && (isMixed(block) || mayHideState(block)))
                cut(block, (width + 1) / 2, (height + 1) / 2, next);
            else
                next.push_back(block);
        }
        return std::exchange(blocks_, next).size() < next.size();
    }

    /// Gives each cell without a run the state of the nearest corner of its block.
    void fill() {
        map_.cells = stateOf_;
        for (const Block& block : blocks_)
            for (int row = block.bottom; row <= block.top; ++row)
                for (int column = block.left; column <= block.right; ++column)
                    if (int& cell = map_.cells[cellAt(column, row)]; cell == unsolved)
                        cell = stateOf_[cellAt(2 * column < block.left + block.right ? block.left : block.right,
                                               2 * row < block.bottom + block.top ? block.bottom : block.top)];
        // Threads find the states in any order, and the result must not depend on it.
        std::vector<int> numberOf(states_.size(), unsolved);
        map_.states.clear();
        for (int& cell : map_.cells) {
            if (numberOf[cell] == unsolved) {
                numberOf[cell] = count(map_.states);
                map_.states.push_back(states_[cell]);
            }
            cell = numberOf[cell];
        }
    }

    const MapRequest& request_;
    ClassMap map_;
    std::vector<State> states_;
    std::vector<int> stateOf_; // by cell, an index into states_
    std::vector<Vector> margins_;
    std::vector<Block> blocks_;
};

} // namespace

ClassMap mapClasses(const MapRequest& request) {
    return Mapper(request).run();
}

} // namespace mpcc::sweep
