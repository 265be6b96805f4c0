#include "core/sweep/figures.h"

#include <numeric>

namespace mpcc::sweep {
namespace {

/// The sides of an axis's cells, each of which lies about its value.
Vector sidesOf(const Axis& axis) {
    const Vector& values = axis.values;
    Vector sides{values[0] - (values[1] - values[0]) / 2};
    for (int k = 1; k < count(values); ++k) sides.push_back(std::midpoint(values[k - 1], values[k]));
    sides.push_back(2 * values.back() - sides.back());
    return sides;
}

ClassMap withoutClasses(ClassMap map) {
    std::vector<State> states;
    std::vector<int> numberOf;
    for (const State& state : map.states) {
        numberOf.push_back(static_cast<int>(std::ranges::find(states, withoutClass(state)) - states.begin()));
        if (numberOf.back() == count(states)) states.push_back(withoutClass(state));
    }
    for (int& cell : map.cells) cell = numberOf[cell];
    map.states = std::move(states);
    return map;
}

/// Finds the largest square of each state's cells.
void placeMiddles(const ClassMap& map, const Vector& xs, const Vector& ys, MapFigure& figure) {
    std::vector<int> largest(map.states.size());
    std::vector<int> below(
        map.columns()); // the side of the largest square whose top right cell is each of the last row
    for (int row = 0; row < map.rows(); ++row) {
        std::vector<int> sides(map.columns(), 1);
        for (int column = 0; column < map.columns(); ++column) {
            const int state = map.at(column, row);
            if (row > 0 && column > 0 && map.at(column - 1, row) == state && map.at(column, row - 1) == state &&
                map.at(column - 1, row - 1) == state)
                sides[column] += std::min({sides[column - 1], below[column], below[column - 1]});
            if (sides[column] <= largest[state]) continue;
            const int side = largest[state] = sides[column];
            const Box box{{xs[column + 1 - side], ys[row + 1 - side]}, {xs[column + 1], ys[row + 1]}};
            figure.regions[state].middle = box.centre();
            figure.regions[state].room = box.size();
        }
        below = std::move(sides);
    }
}

MapFigure figureOf(const ClassMap& map) {
    const Vector xs = sidesOf(map.across);
    const Vector ys = sidesOf(map.up);
    MapFigure figure{{{xs.front(), ys.front()}, {xs.back(), ys.back()}}};
    if (map.cells.empty()) return figure;
    for (const State& state : map.states) figure.regions.push_back({state});
    const auto needsBorder = [&](int a, int b) { return a != b && map.states[a].name() == map.states[b].name(); };
    for (int row = 0; row < map.rows(); ++row) {
        for (int column = 0; column < map.columns(); ++column) {
            const int state = map.at(column, row);
            const Box cell{{xs[column], ys[row]}, {xs[column + 1], ys[row + 1]}};
            std::vector<Box>& boxes = figure.regions[state].boxes;
            if (column > 0 && map.at(column - 1, row) == state)
                boxes.back().high = cell.high;
            else
                boxes.push_back(cell);
            if (column > 0 && needsBorder(state, map.at(column - 1, row)))
                figure.borders.push_back({cell.low, {cell.low.x, cell.high.y}});
            if (row > 0 && needsBorder(state, map.at(column, row - 1)))
                figure.borders.push_back({cell.low, {cell.high.x, cell.low.y}});
        }
    }
    placeMiddles(map, xs, ys, figure);
    return figure;
}

} // namespace

MapFigure figureOf(const ClassMap& map, bool hidesClasses) {
    return hidesClasses ? figureOf(withoutClasses(map)) : figureOf(map);
}

} // namespace mpcc::sweep
