// A run in progress: its point, its stages so far, and what it has learnt of the feasible set.
#pragma once

#include "core/solver/continuation.h"
#include "core/solver/stage_solver.h"

namespace mpcc {

/// Why a run is over, and the point that it reports.
struct Ending {
    Status status = Status::Stalled;
    std::string message;
    Vector point;
    std::optional<Verdict> verdict;
};

class Course {
    Stopwatch watch_;

public:
    Course(const Model& model, const Options& options, const Vector& start, const RunContext& context);

    /// Solves the method's subproblem from z, and records it.
    const Stage& solveStage(double eps);
    /// Records a solve on a branch as a stage.
    void record(const Branch& branch, Outcome outcome, StageKind kind);
    Run finish(Ending ending);

    const std::vector<Stage>& stages() const { return stages_; }
    /// Whether a smaller ε has stopped helping.
    bool isStuck() const;
    /// Whether there is time and a stage left.
    bool mayGoOn() const { return !stop.requested() && count(stages_) < options.stageLimit(); }
    bool isFarOut(const Vector& point) const;
    bool isNearlyFeasible(const Vector& point);
    /// Whether maxvio is below the tolerance, and stays small when the point is put exactly on its branch.
    /// x y ≥ 1 with x ⊥ y passes the first test at (10⁹, 10⁻⁹), and fails the second.
    bool isOnBranch(const Vector& point);
    /// One near the start, where rounding hides no violation.
    std::optional<Vector> feasiblePointOn(const Branch& branch);
    std::optional<Verdict> classifyAt(const Vector& point);

    const Model& model;
    const Options& options;
    const Method& method;
    const Stop stop;
    Evaluator at;
    StageSolver solver;
    Vector start;
    Vector z;                      ///< where the last stage ended that did not run off
    Outcome last;                  ///< of the last stage
    bool hasFeasiblePoint = false; ///< one has been seen
    bool hasEmptyBranch = false;   ///< a search for a feasible point of a branch has failed

private:
    void record(Subproblem problem, Outcome outcome, StageKind kind);
    bool madeNoProgress(const Stage& stage);

    const RunContext& context_;
    std::vector<Stage> stages_;
    double eps_ = 0;
    long counted_ = 0;
    int stuck_ = 0;
    int runaways_ = 0;
};

} // namespace mpcc
