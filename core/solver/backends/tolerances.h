// The thresholds of the back ends, and of the measure that judges what they propose.
// A length is in the variables' own units (Model::units). The size of x enters only as the size of its rounding error.
#pragma once

/// The KKT measure.
namespace mpcc::kkt_tolerance {

/// Stationarity at which a subproblem is solved, relative to the slope of f. A quasi-Newton method reaches √(10⁻¹⁶).
inline constexpr double stationary = 1e-6;
/// The distance outside a row that is still feasible where the corner has size 1. It shrinks with √(corner size)…
inline constexpr double feasible = 1e-9;
/// …down to this, which rounding would not let a solver go below.
inline constexpr double tightestFeasible = 1e-13;
/// The same distance for a solver that brings multipliers: it is that at which an interior-point method stops.
inline constexpr double feasibleInterior = 1e-8;
/// The rounding error of a row, relative to Σ |∂c/∂zⱼ · zⱼ|: some twenty operations' worth.
inline constexpr double valueRounding = 4e-15;
/// The rounding error of a gradient, relative to the gradient and to curvature × |z|: a few last digits.
inline constexpr double slopeRounding = 1e-15;
/// A violation that is only underflow, in the row's own units.
inline constexpr double dust = 1e-30;
/// Where the slope of f vanishes, its slope this far away is the scale.
inline constexpr double slopeReach = 1e-2;
/// A curved f grows ever steeper along a runaway, so the scale is at most what its slope gains over this length.
inline constexpr double farthestSlopeReach = 1e3;
/// Where the slope of a row vanishes, its slope this far away turns its value into a distance.
inline constexpr double rowReach = 1e-6;
/// A row further away than this gets no multiplier, since its slack alone would fail the test.
inline constexpr double nearlyActive = 1e-3;
/// A smoothed corner is about this many ε across, in the units of G and H…
inline constexpr double cornerPerEps = 100;
/// …but slack is never measured against a shorter length than this, which is the default tolerance on maxvio.
inline constexpr double smallestCorner = 1e-8;
/// A pair steeper than this, a unit, has a corner that is smaller in proportion.
inline constexpr double ordinarySteepness = 100;
/// A unit gradient this near the span of the others would need a multiplier that magnifies rounding past `stationary`.
inline constexpr double dependent = 1e-7;
/// A step to the linearised row must leave at most this share of the violation, or the slope tells no distance.
inline constexpr double leftByAStep = 0.5;
/// Far out, a row holds when it is violated by at most this much in its own units…
inline constexpr double farOutViolation = 1e-8;
/// …or by this share of its terms, which allows for a solver that has lost half of its digits.
inline constexpr double farOutShare = 1e-6;

} // namespace mpcc::kkt_tolerance

/// What the back ends share.
namespace mpcc::backend_tolerance {

/// Stands for an infinite slope: its square still leaves the other slopes a digit.
inline constexpr double steepestSlope = 1e8;
/// An infinite slope, as of √x at 0, is read this far inside the bounds: too near to matter, far enough to be finite.
inline constexpr double justInside = 1e-8;
/// Equalities show the rank that they have in general at a random point about this far away.
inline constexpr double genericStep = 1e-3;
/// A unit gradient this near the span of the others repeats them: far above rounding, far below `genericStep`.
inline constexpr double repeatedRow = 1e-9;

} // namespace mpcc::backend_tolerance

namespace mpcc::slsqp_tolerance {

/// A start without a value is moved this far inside the bounds, then further by the factor, up to one unit.
inline constexpr double firstMargin = 1e-6;
inline constexpr double marginGrowth = 100;
/// Rows and f are scaled to slopes a unit within these, since SLSQP's own thresholds are absolute.
inline constexpr double flattest = 1e-2;
inline constexpr double steepestRow = 1e2;
/// The first step is −∇f. It may be this many times the expected distance, which one cut of the line search undoes.
inline constexpr double overshoot = 10;
/// NLopt's bar for a scaled row. It decides only which point NLopt returns, and that is not used.
inline constexpr double rowHolds = 1e-10;
/// The first try ends at a step this short: convergence is superlinear, and Newton's method does the rest.
inline constexpr double shortStep = 1e-8;
/// A later try goes on until the step is this short, since the first one's short steps misled.
inline constexpr double shortestStep = 1e-14;
/// A step of this share of a coordinate is its last digits.
inline constexpr double stepRounding = 1e-15;
/// SLSQP resets its Hessian after a failed line search. After this many that go nowhere, it will not recover.
inline constexpr int mostIdleSearches = 2;
/// NLopt loops on NaN, so evaluations are limited. BFGS needs a number of steps in proportion to the variables.
inline constexpr int evaluations = 400;
inline constexpr int evaluationsPerVariable = 20;
/// So many trial points with f = −∞, three line searches' worth, mean that the iterates are falling into a pole.
inline constexpr int mostPlunges = 30;
/// BFGS does not learn curvatures that differ by more than this factor before its steps look like convergence.
inline constexpr double widestCurvatures = 1e12;
/// A curvature is a variable's scale only if it changes by fewer powers of ten than this over one unit.
inline constexpr double steadyDecades = 2;

} // namespace mpcc::slsqp_tolerance

namespace mpcc::newton_tolerance {

/// A unit gradient this near the span of the others is dependent, and its row is left to them.
inline constexpr double dependent = 1e-10;
/// The rounding error of the reduced gradient, relative to its terms.
inline constexpr double rounding = 1e-15;
/// An eigenvalue below this share of the largest is rounding, and its direction flat.
inline constexpr double flat = 1e-14;
/// A slope within this factor of rounding may move the point by at most `longestDoubtfulStep`.
inline constexpr double doubtful = 1e4;
inline constexpr double longestDoubtfulStep = 1e-6;
/// Up to this many free directions, all eigenvectors cost less than conjugate gradients.
inline constexpr int mostEigenvectors = 60;
/// Conjugate gradients end within this factor of rounding, or this share of the first residual, or after so many steps.
inline constexpr double nearRounding = 100;
inline constexpr double residualShare = 1e-8;
inline constexpr int mostConjugateSteps = 300;
/// Steps that stop shrinking are noise when they are this short…
inline constexpr double noiseStep = 1e-9;
/// …or this share of the coordinate. A point as near as that to an active bound is put on it.
inline constexpr double lastDigits = 1e-13;
/// Convergence is quadratic once a step is this share of the one before.
inline constexpr double quadratic = 1e-3;
/// A predicted step below this share of the coordinate would not change it.
inline constexpr double unseenStep = 1e-16;

} // namespace mpcc::newton_tolerance

/// Ipopt's thresholds are absolute, in the units of the functions.
namespace mpcc::ipopt_tolerance {

/// Iterations for a second opinion, a first try, and a try with other settings. Solved stages seldom need a hundred.
inline constexpr int secondOpinionIterations = 150;
inline constexpr int iterations = 300;
inline constexpr int retryIterations = 600;
/// The error allowed, and a warm start's distance from its bounds, as a share of ε: small beside the corner.
inline constexpr double perEps = 1e-3;
/// The error lies between what the factorisation can deliver and the default tolerance on maxvio.
inline constexpr double tightest = 1e-11;
inline constexpr double loosest = 1e-8;
/// So many iterations in a row within this error end a solve that cannot do better. It passes the KKT measure.
inline constexpr double acceptable = 1e-7;
inline constexpr int acceptableIterations = 8;
/// A warm start's distance from its bounds lies between rounding and what would lose the active set.
inline constexpr double leastWarmPush = 1e-13;
inline constexpr double mostWarmPush = 1e-4;
/// A cold start's distance from its bounds and its barrier follow ε, up to Ipopt's own defaults.
inline constexpr double leastColdPush = 1e-8;
inline constexpr double mostColdPush = 1e-2;
inline constexpr double leastColdBarrier = 1e-6;
inline constexpr double mostColdBarrier = 0.1;
/// A branch has no ε, and starts near its solution: it is treated as a stage with this one.
inline constexpr double branchEps = 1e-6;
/// After running off, Ipopt is tried within this many units of the start, where a pair's slope still shows the way
/// back.
inline constexpr double leash = 10;
/// An end beyond this share of the leash was held back by it.
inline constexpr double taut = 0.99;
/// An equality that seems to repeat others is kept as a band this wide on each side: inside what counts as feasible.
inline constexpr double band = 1e-9;

} // namespace mpcc::ipopt_tolerance
