// Every threshold of a sweep, with its reason and what it is relative to.
#pragma once

#include <array>

namespace mpcc::sweep::threshold {

// Places

/// In the parameter's own units: how well a change is located, and how near two may be before they are one …
inline constexpr double accuracy = 1e-6;
/// … or this share of the range, where that is less.
inline constexpr double accuracyOfRange = 1e-5;
/// Of the accuracy: where bisection ends. Extrapolating from three places multiplies their errors.
inline constexpr double resolution = 2e-3;
/// Of the parameter's size: a few roundings, below which a bracket has no middle.
inline constexpr double lastDigits = 1e-15;
/// Of the accuracy: how far a place may move to become a round number.
inline constexpr double roundingRoom = 0.2;
/// Of the range. A narrower stretch that only a tolerance makes, or in which runs stall, is part of a change.
inline constexpr double blur = 1e-4;
/// Of the range. A narrower stretch of any kind is part of a change if the states on either side really meet: within
/// about √tol of a change, a run can end on the wrong one of two active sets.
inline constexpr double sliver = 1e-3;

// Tolerances

/// The values of class-tol at which the end of a state is found again. They fall by equal factors, so that an end
/// that moves like a power of the tolerance can be extrapolated to none.
inline constexpr std::array ladder{1e-8, 1e-10, 1e-12};
/// Of the move between the first two rungs: the most that the next may be if the ends converge. a¹² gives 0.68.
inline constexpr double slowestConvergence = 0.7;
/// Newton steps on a fixed active set. Degenerate constraints gain only a bit a step.
inline constexpr int newtonSteps = 80;

// Where to look closer

/// A margin that keeps falling this many times as fast as it did may reach zero before the next run. 1 would serve
/// for |a| and a², and leave nothing for a margin that bends the other way.
inline constexpr double marginHaste = 1.5;
/// A smaller margin is the rounding of a multiplier that is zero.
inline constexpr double leastMargin = 1e-9;
/// Times the slower of its neighbours: a step of the limit that may hide a jump.
inline constexpr double suddenStep = 3;
/// Of the extent of the whole trace, and a distance in z: a jump is longer than both together.
inline constexpr double leastJumpOfTrace = 2e-3;
inline constexpr double leastJump = 1e-5;

// Runs that switch back and forth

/// Fewer changes than there and back twice are listed without a check.
inline constexpr int leastSwitches = 4;
/// Between two changes. If two states are equally likely, all of these agree once in 30,000 times.
inline constexpr int steadinessRuns = 16;

// Effort

/// A small problem gets at least this many runs, however few are asked for, so that they do not decide the changes.
inline constexpr int leastScan = 101;
/// Further runs on suspicion, and in all. One change takes about a hundred.
inline constexpr int mostRunsOnSuspicion = 5'000;
inline constexpr int mostFurtherRuns = 20'000;
/// A map begins with at least this many blocks a side.
inline constexpr int leastBlocks = 24;
/// Of a line, and of each side of a map.
inline constexpr int mostSteps = 100'000;
inline constexpr int mostMapSteps = 1'000;

} // namespace mpcc::sweep::threshold
