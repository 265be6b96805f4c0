// A problem with its run, and a timeline through it: the one value from which every view is drawn.
#pragma once

#include "core/base/point.h"
#include "core/language/source.h"
#include "core/model/model.h"
#include "core/solver/run.h"

namespace mpcc {

/// A place on the timeline. Between a stage's end and the next one's start the point stays and ε shrinks.
struct Moment {
    double position = 0;
    int stage = 0;
    int step = 0;
    double eps = 1;
    Vector z;
};

class Solution {
public:
    /// `finished` is false while more stages are to come.
    Solution(std::shared_ptr<const Source> source, std::shared_ptr<const Model> model, Run run, bool finished = true);

    const Source& source() const { return *source_; }
    const Model& model() const { return *model_; }
    const Problem& problem() const { return model_->problem(); }
    const Run& run() const { return run_; }
    bool isFinished() const { return finished_; }
    /// The same problem with another run.
    Solution withRun(Run run) const { return {source_, model_, std::move(run)}; }

    /// Whole positions are iterates; there is always at least one, the start.
    int lastPosition() const { return count(points_) - 1; }
    int positionOf(int stage, int step) const;
    int endOf(int stage) const { return positionOf(stage, lastPosition()); }
    Moment momentAt(double position) const;
    /// As far through the same stage as another run is at its position. Stages that the other lacks pass with its last.
    double positionInStepWith(const Solution& other, double position) const;
    /// The positions of the frames of a film of the run, at most a few hundred.
    Vector animationPositions() const;

    const Vector& pointAt(int position) const { return points_[position]; }
    /// In the user's sense.
    double objectiveAt(int position) const { return objectives_[position]; }
    /// (G, H) of a pair at each position.
    std::vector<Point> pairPath(int pair) const;
    /// (u, v) of a pair at the end of each stage that was solved by then, and on the way to the next.
    std::vector<Point> multiplierTrail(int pair, double position) const;

private:
    /// `progress` counts stages, with a fraction for the one under way.
    double positionAtProgress(double progress) const;

    std::shared_ptr<const Source> source_;
    std::shared_ptr<const Model> model_;
    Run run_;
    bool finished_;
    std::vector<int> firstOfStage_;
    std::vector<Vector> points_;
    Vector objectives_;
    std::vector<Point> pairValues_; // by position, then by pair
};

using SolutionPointer = std::shared_ptr<const Solution>;

} // namespace mpcc
