// Decides whether suitable multipliers exist, branching only on pairs that the fit at hand gets wrong.
#pragma once

#include "core/base/stop.h"
#include "core/stationarity/multiplier_system.h"

namespace mpcc {

class MultiplierSearch {
public:
    /// Each question may spend `budget` arithmetic operations, roughly.
    MultiplierSearch(const MultiplierSystem& system, Tolerance& tolerance, double budget, const Stop& stop)
        : system_(system), tolerance_(tolerance), budget_(budget), stop_(stop) {}

    struct Found {
        Answer answer;
        Vector w;         ///< when multipliers exist: a value for each column of the system
        Vector direction; ///< when they do not, for onBranch and everyBranch: a descent direction of length 1
    };

    /// For W, A, C, M or S.
    Found exists(Stationarity kind);
    /// KKT multipliers of one branch. Pairs marked Neither need u ≥ 0 and v ≥ 0.
    Found onBranch(const Branch& branch);
    /// B-stationarity. When it fails, the pairs of `branch` that matter are set to a branch without multipliers.
    Found everyBranch(Branch& branch);

private:
    using Block = MultiplierSystem::Block;

    SignedFitter fitterFor(const Block& block) const { return {block.matrix, block.rightSide, tolerance_.value()}; }
    std::optional<SignedFit> fit(SignedFitter& fitter, const std::vector<Sign>& signs);
    Found descent(Vector direction) const;
    static void store(const Block& block, const SignedFit& fit, Vector& w);
    // Each node of a search starts from its own copy of its parent's fit.
    Answer explore(const Block& block, SignedFitter fitter, Stationarity kind, std::vector<Sign>& signs, Vector& w);
    Answer cover(const Block& block, SignedFitter fitter, std::vector<Sign>& signs, Branch& branch, Vector& direction);

    const MultiplierSystem& system_;
    Tolerance& tolerance_;
    double budget_;
    const Stop& stop_;
    double spent_ = 0;
};

} // namespace mpcc
