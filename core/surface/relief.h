// The graph of a function over the cube's floor, and what is lifted onto it.
#pragma once

#include "core/geometry/shape.h"
#include "core/surface/figure.h"

#include <functional>

namespace mpcc::surface {

class Relief {
public:
    /// `height` takes world coordinates. `lines` are a lattice's, and `storey` counts the graphs below this one.
    Relief(std::function<double(Point)> height, const Box3& box, Vector lines, int storey)
        : height_(std::move(height)), box_(box), lines_(std::move(lines)), storey_(storey) {}

    /// The graph, with its outline and its level curves at these heights.
    void addSheet(Material material, Ink ink, const Vector& levels, Parts& parts) const;
    /// The faces of a set in the same lattice.
    void addPatches(const Parts& flat, Parts& parts) const;
    /// A shape in the pixels of a viewport whose world is the floor.
    void addShape(const Shape& shape, const Viewport& viewport, Ink ink, std::optional<Symbol> symbol,
                  Parts& parts) const;
    /// Walls from the shape on the graph down to the floor, whose height shows the function along it.
    void addCurtains(const Shape& shape, const Viewport& viewport, Parts& parts) const;
    /// The point of the graph over a point of the cube.
    Point3 over(Point3 p) const;
    /// A line in the cube laid onto the graph, with a vertex wherever it enters a cell.
    Chain draped(const Chain& line) const;

private:
    int cellAt(double coordinate) const;

    std::function<double(Point)> height_;
    Box3 box_;
    Vector lines_;
    int storey_;
};

} // namespace mpcc::surface
