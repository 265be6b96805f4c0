// From what the user has chosen to see, to a figure. It recomputes only what a change affects.
#pragma once

#include "core/geometry/pair_plane.h"
#include "core/surface/lattice.h"
#include "core/surface/relief.h"

namespace mpcc::surface {

/// The subject that shows most of a problem.
Subject usualSubject(const Problem& problem);
/// The variable that goes up in space: the `view` line's next, else the first that is not an axis. −1 for none.
int usualThirdAxis(const Problem& problem, Axes axes);

struct Choice {
    std::optional<Subject> subject; ///< the usual one when absent
    int third = -1;                 ///< the usual one when this cannot be it

    Subject subjectFor(const Problem& problem) const { return subject.value_or(usualSubject(problem)); }
    int thirdFor(const Problem& problem, Axes axes) const;
};

class Sculptor {
public:
    /// `framing` is the plane's, and gives the ranges of the first two axes.
    const Figure& update(const PlaneState& state, const Framing& framing, const Choice& choice);

private:
    /// All that the still parts depend on.
    struct Key {
        SolutionPointer solution;
        Subject subject = Subject::Graph;
        std::vector<int> axes;
        Box box;
        Vector held;
        Layers layers;

        bool operator==(const Key&) const = default;
    };

    void carveGraph(const PlaneState& state, const Vector& base);
    void carvePair(const Pane& pane);
    void carveSpace(const Vector& base);
    void smooth(const PlaneState& state, const Pane* pairPane);
    void addRun(const PlaneState& state);

    Key key_;
    double eps_ = 0;
    std::optional<Lattice> lattice_;
    std::optional<Relief> relief_;
    std::optional<Scene> scene_;
    PairPictures pairs_;
    Parts still_;
    Parts smoothed_;
    Figure figure_;
};

} // namespace mpcc::surface
