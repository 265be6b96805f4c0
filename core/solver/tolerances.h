// The thresholds of Algorithm 1, its endings and its remedies. Each has its reason, and after "Of:" what it is relative
// to. "Of: the point" means max(1, |zᵢ|); "Of: terms" means Σ |zⱼ ∂c/∂zⱼ|, the size of what cancels in a function c.
#pragma once

#include <array>

namespace mpcc::tolerances {

// Choosing a back end. Of: nothing; these count variables.

/// Past these SLSQP is slower than Ipopt, too slow as a second try, and too slow to stop on time.
inline constexpr int largestSmall = 32;
inline constexpr int largestSecondTry = 180;
inline constexpr int largestDense = 700;
/// Rows cost SLSQP as well, so a small problem, and a dense one, have at most this many for each such variable.
inline constexpr int rowsPerSmallVariable = 20;
inline constexpr long rowsPerDenseVariable = 4;

// One solve. Of: the scales of kkt.h, unless another is named.

/// Below this a solver has reached the region and lacks only digits; above it, it has missed the region.
inline constexpr double nearRegion = 1e-7;
/// The point and its multipliers are good enough for the next stage to start from.
inline constexpr double warmStart = 1e-4;
/// Newton's method cannot improve on this residual, and does not converge from beyond that one.
inline constexpr double polished = 1e-10;
inline constexpr double polishable = 0.1;
/// Further than this Newton's method would find another KKT point. Of: the point.
inline constexpr double polishRadius = 0.01;
/// A solve that runs off must stay this close to its region.
inline constexpr double runawayInfeasibility = 1e-6;
/// An iterate beyond this shows where a runaway goes, while its rows can still be computed. Of: nothing.
inline constexpr double farOut = 1e10;
/// No model means a value below this, and its square would soon overflow. Of: nothing.
inline constexpr double bottomless = -1e100;
/// A lower f counts when it is lower by more than a solved stage's error. Of: f, or its sensitivity.
inline constexpr double clearGain = 1e-6;

// When a run is stuck.

/// One failed stage is often mended by the next ε.
inline constexpr int stuckStages = 2;
/// A subproblem that is unbounded only through its bulge is bounded once ε has fallen by this many steps.
inline constexpr int mostRunaways = 12;
/// Every method's region lies within this of F, so a larger maxvio is not the smoothing's. Of: ε √pairs.
inline constexpr double regionWidth = 10;
/// Below this maxvio the branch is plain to see, and a smaller ε only makes a failing stage harder. Of: nothing.
inline constexpr double branchIsClear = 1e-5;
/// Stages that are infeasible by design go on until ε is this small. Of: the option tol.
inline constexpr double cornerEps = 1e-3;
/// Below this ε changes no digit of a subproblem. Of: the smaller of the options tol and eps0.
inline constexpr double smallestEps = 1e-14;

// The evidence for a status.

/// A violation that the solvers' own errors do not explain. Of: nothing; it is a distance, or a maxvio.
inline constexpr double clearViolation = 1e-6;
/// What a projection leaves of a row's violation, some thousand roundings. Of: terms.
inline constexpr double rowRounding = 1e-12;
/// Putting a limit exactly on its branch may magnify maxvio by the rows' coefficients. Of: the option tol.
inline constexpr double branchSlack = 1e4;
/// What that violation can buy in f, with multipliers of up to 100. Of: terms.
inline constexpr double valueRounding = 1e-10;
/// A fall of f that a witness's violation could buy at this price does not count. Of: the length of ∇f.
inline constexpr double violationPrice = 100;
/// A solve that moves less than this has stood still. Of: the point.
inline constexpr double standingStill = 1e-3;
/// A stage that moves further than this has jumped, and is not settling. Of: the point.
inline constexpr double jump = 1;
/// So far from the start, relative tests pass whatever the constants are, and a limit is checked. Of: the start.
inline constexpr double farFromStart = 1e3;
/// Witnesses of unboundedness lie this factor apart, so that few of them span all magnitudes.
inline constexpr double witnessSpacing = 100;
/// They show at least two gains, the later at least this share of the earlier: log keeps all, and 1/x a hundredth.
inline constexpr int fewestGains = 2;
inline constexpr double sustainedGain = 0.5;
/// A pole is looked for this near, and approached from there by three steps of the spacing. Of: the point.
inline constexpr double poleReach = 1e-6;
/// A projection adds the rows that it runs into this many times.
inline constexpr int projectionRounds = 4;
/// Halvings that exhaust a double's digits.
inline constexpr int bisections = 60;

// Remedies.

/// `room`: enough for an interior-point method to take long steps, yet less than the bulge's 1/π. Of: ε.
inline constexpr double interiorRoom = 0.1;
/// `go-on`: each restart gains orders of magnitude on an unbounded problem, so these reach any.
inline constexpr int mostRestarts = 19;
/// `other-solver`: on a small problem one failing try of Ipopt takes as long as a thousand solves by SLSQP.
inline constexpr int mostFruitlessTries = 2;
/// `other-starts`: the near ones break a symmetry, and those beyond `nearStart` only seek the region. Of: the point.
inline constexpr std::array startSpreads{1e-3, 0.1, 1.0, 1.0, 3.0, 10.0};
inline constexpr double nearStart = 0.1;
/// `other-starts`: a jump that still misses the region must pay this much. Of: the infeasibility before.
inline constexpr double worthAJump = 0.5;
/// `lower-f`: leaves the relaxed region an interior. Of: the least violation.
inline constexpr double aboveLeastViolation = 1.001;
/// `wide-start`: the start says little when it breaks an equality by this distance, the stage travelled this
/// far (Of: its end), and G or H is this large (Of: ε). The way down takes a step a decade, but at most these.
inline constexpr double brokenEquality = 1e-3;
inline constexpr double longWay = 0.5;
inline constexpr double unsmoothed = 4;
inline constexpr double mostWideSteps = 3;
/// `short-steps`: ε fell to less than this (Of: the ε before), and the point moved more than this (Of: the point).
inline constexpr double steepFall = 0.4;
inline constexpr double longStep = 0.1;
/// `other-branches`: 2⁶ solves take no longer than a failing stage.
inline constexpr int mostPairsToEnumerate = 6;
/// `scholtes`: ε falls by the usual factor from 1 until the branch is clear.
inline constexpr std::array scholtesEps{1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5};
/// `descend`: each round frees or reaches one constraint, and a stuck point is seldom more than these from a limit.
inline constexpr int mostDescents = 5;

// The options escape and follow-kkt.

/// A step that leaves the trap's active set, but not its neighbourhood. Of: the point.
inline constexpr double escapeStep = 1e-3;
/// A refined limit's f is good to this. Of: f, or its sensitivity.
inline constexpr double escapeGain = 1e-10;
/// Every round lowers f, so this only bounds the time.
inline constexpr int mostEscapes = 100;
/// ε falls by the first factor while there is no slope to predict with, and by at most the second. Steps shorter than
/// the third, or more than these trials, mean that the active set changes.
inline constexpr double firstFollowRatio = 0.9;
inline constexpr double boldestFollowRatio = 0.1;
inline constexpr double shortestFollowRatio = 0.995;
inline constexpr int mostFollowTrials = 100;
/// The followed point moves by about ε, but Newton's method needs room above its own error. Of: the point.
inline constexpr double leastFollowRadius = 1e-6;

} // namespace mpcc::tolerances
