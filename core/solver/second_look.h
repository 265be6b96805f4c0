// A subproblem has many local solutions. In two cases chance, more than the start, decided which one a stage reached.
// The stage is then solved again by way of larger values of ε, and keeps that way only if it ends clearly lower.
#pragma once

#include "core/solver/stage_solver.h"

namespace mpcc {

class SecondLook {
public:
    SecondLook(Evaluator& evaluator, StageSolver& solver, const Method& method, double eps)
        : at_(evaluator), solver_(solver), method_(method), eps_(eps) {}

    /// When the start breaks an equality and lies far from the solution, and G and H there dwarf ε, so that nothing
    /// was smoothed. The way begins at an ε of their size.
    void atFirstStage(Outcome& solved);
    /// When a small problem with several pairs changed its branch, so that ε may have fallen too far at once.
    /// The way takes shorter steps.
    void atLaterStage(double previousEps, Outcome& solved);

private:
    Branch branchAt(const Vector& z);
    bool breaksAnEquality(const Vector& z);
    void comeDown(Outcome way, double fromEps, int steps, Outcome& solved);

    Evaluator& at_;
    StageSolver& solver_;
    const Method& method_;
    double eps_;
};

} // namespace mpcc
