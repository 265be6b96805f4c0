// What a feasible point is. With λ ≥ 0 and zero off the active set, u = 0 on I₊₀ and v = 0 on I₀₊:
//
//     ∇f + ∇g λ + ∇h μ − ∇G u − ∇H v = 0
//
// A class holds when some such multipliers meet its condition on every biactive pair.
#pragma once

#include "core/base/numbers.h"

#include <array>
#include <cstdint>
#include <memory>

namespace mpcc {

enum class Stationarity : std::uint8_t { W, A, C, M, S, B };
inline constexpr std::array allClasses{Stationarity::W, Stationarity::A, Stationarity::C,
                                       Stationarity::M, Stationarity::S, Stationarity::B};
std::string_view nameOf(Stationarity kind);
/// The condition of W, A, C, M or S on one biactive pair.
bool meets(Stationarity kind, double u, double v);

/// Yes, no, or undecided when a search was cut short or a derivative does not exist.
using Answer = std::optional<bool>;

enum class IndexSet : std::uint8_t { Biactive, GPositive, HPositive };
/// "00", "+0" or "0+"
std::string_view nameOf(IndexSet set);

struct Multipliers {
    Vector lambda;
    Vector mu;
    Vector u;
    Vector v;
};

struct PairReport {
    double G = 0;
    double H = 0;
    IndexSet set = IndexSet::Biactive;
};

/// Which function of a pair is held at zero.
enum class Held : std::uint8_t { G, H, Both, Neither };
using Branch = std::vector<Held>;

enum class SecondOrder : std::uint8_t { StrictMinimiser, NotMinimiser, Inconclusive };
std::string_view nameOf(SecondOrder order);

struct BranchReport {
    Branch branch; ///< Neither marks a pair whose two branches share the result
    SecondOrder order = SecondOrder::Inconclusive;
    Vector direction; ///< along which f falls, for NotMinimiser
};

struct Verdict {
    std::array<Answer, allClasses.size()> answers;
    /// For each of W, A, C, M and S that holds, multipliers that were checked to prove it.
    std::array<std::shared_ptr<const Multipliers>, allClasses.size()> witnesses;
    /// When B fails: a checked direction of length 1 that keeps the linearised constraints of `descentBranch`.
    Vector descent;
    Branch descentBranch;
    Answer licq;
    Answer mfcq;
    std::vector<PairReport> pairs;
    SecondOrder secondOrder = SecondOrder::Inconclusive;
    std::vector<BranchReport> branches;
    double tolerance = 0;
    bool toleranceDecided = false;
    bool multipliersBlowUp = false;
    std::vector<std::string> cautions;
    /// The active constraints are all affine, so every local minimiser here has multipliers.
    bool constraintsAreAffine = false;

    Answer holds(Stationarity kind) const { return answers[static_cast<std::size_t>(kind)]; }
    /// The first of S, M, C and W that is proved.
    std::optional<Stationarity> strongest() const;
    /// "S", "M", "C", "W", "none" or "undecided".
    std::string_view label() const;
    /// The multipliers that prove the label, or null.
    const Multipliers* multipliers() const;
    int biactiveCount() const;
    /// Whether the point was shown not to be a local optimum.
    bool canImprove() const { return holds(Stationarity::B) == false || secondOrder == SecondOrder::NotMinimiser; }
    /// A branch and a direction on it along which f falls, to first or second order, if one was found.
    std::optional<BranchReport> wayDown() const;
};

} // namespace mpcc
