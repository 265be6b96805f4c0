// Every threshold of a verdict, with its reason and what it is relative to. "The tolerance" is the option class-tol.
// No class depends on the size of z, which a shift of the origin would change; only the search for the limit does.
#pragma once

namespace mpcc::threshold {

// What counts as zero

/// The default of class-tol, for measures that are taken before any verdict. A distance in z.
inline constexpr double usualTolerance = 1e-6;
/// Times a value's bound on rounding. A computed point is a few roundings from the true one, not a single one.
inline constexpr double roundingMargin = 4;
/// Times the longest length that the problem shows in a variable: the most that its unit can be. So in a problem that
/// is tiny throughout, the default tolerance is at most 10⁻⁴ of its size.
inline constexpr double unitsPerLength = 100;
/// Of slope²: the most that value · second derivative may be if the slope is to tell the distance to zero. Powers
/// from √x upwards stay within 1.
inline constexpr double trustedBend = 4;
/// Of ‖∇f‖. Newton's method cannot see a slope below this, so it finds a minimum as flat as x⁸ to a few digits only.
inline constexpr double invisibleSlope = 1e-13;
/// A distance in z. An invisible slope is excused only if Newton's step to its zero is shorter; that of e⁻ˣ is not.
inline constexpr double flatMinimumReach = 2e-3;
/// The range of class-tol that a close call is checked in: from rounding to a tenth of a unit.
inline constexpr double tightestTolerance = 1e-14;
inline constexpr double loosestTolerance = 0.1;
/// Times the tolerance. A feasible point with a larger maxvio surprises the reader, and gets a caution.
inline constexpr double surprisingViolation = 100;

// Balancing the variables

/// Binary digits between the coefficients of one function. Up to here the user's units serve, and cost nothing.
inline constexpr int evenSpread = 7;
/// Binary digits below a function's largest coefficient. Such a one sets a scale only where nothing else does.
inline constexpr int negligibleSpread = 44;
/// Its weight in the fit, where others have 1.
inline constexpr double negligibleWeight = 1e-3;
/// Binary digits. The fit ends when no scale moves by more, since scales are rounded to powers of 2.
inline constexpr double settledScale = 0.1;
/// Enough for a few variables, and a bound on the work for many.
inline constexpr int mostSweeps = 30;
/// Binary digits of a scale, so that its square times a coefficient cannot overflow.
inline constexpr int widestScale = 200;

// Multipliers, with balanced gradients of length 1 and an objective of size 1

/// Of the right side, or of a direction's length: a multiplier or a component that is the rounding of one operation.
inline constexpr double dust = 1e-14;
/// Times the change of ∇f over a move of one unit: the most that its size can be, with affine constraints …
inline constexpr double slopePerCurvature = 1e3;
/// … as long as the residual allowed stays above this share of ‖∇f‖, which is the rounding of a fit.
inline constexpr double fitRounding = 1e-12;
/// A gradient's remainder above this is a real angle to the others, and not the rounding of a factorisation.
inline constexpr double realRemainder = 1e-13;
/// A smaller coefficient is the rounding of a triangular solve, and couples no two multipliers.
inline constexpr double realCoupling = 1e-11;
/// The rank tolerance in the test of MFCQ, whose residual is what class-tol judges.
inline constexpr double mfcqRank = 1e-12;
/// Of the residual. Growths of G and H that differ by less are a tie, which rounding must not break.
inline constexpr double tie = 1e-9;
/// Times the tolerance. A check allows more than the search, whose blocks each use up the tolerance.
inline constexpr double witnessMargin = 10;
/// Of ‖∇f‖, in the user's units. Terms of the stationarity equation this large cancel in four digits.
inline constexpr double hugeMultiplier = 1e4;
/// The arithmetic operations that setting up one fit is charged.
inline constexpr double fitOverhead = 1000;

// Second order

/// Times the tolerance, of the Lagrangian's largest balanced second derivative. Less curvature has no sign.
inline constexpr double flatCurvature = 1e-3;
/// The cosine by which an eigenvector may cross a wall of the cone: the square root of rounding.
inline constexpr double wallSlack = 1e-8;
/// Times the tolerance, in the variables' units: the least step to each side at which curvature is confirmed.
inline constexpr double leastProbe = 10;
/// Times Newton's step. An inflection lies two steps away, so this lands as far beyond it.
inline constexpr double probeInNewtonSteps = 4;
/// Of the slope that the curvature predicts at a probe. A parabola gives at least 3/4, and an inflection less than 0.
inline constexpr double confirmingSlope = 0.25;
/// Branches are listed for this many pairs whose branches differ, as the work doubles with each …
inline constexpr int mostOpenPairs = 6;
/// … and for one pair only above this many variables.
inline constexpr int mostVariablesForBranches = 60;
/// Dimensions of a dense eigenvalue problem that takes about a tenth of a second.
inline constexpr int largestSubspace = 300;
/// Arithmetic operations for all faces of the critical cones, and what each face is charged beside its eigenvalues.
inline constexpr double faceBudget = 3e7;
inline constexpr double faceOverhead = 2e4;

// Kinks and poles

/// Steps in the variables' units, on either side of the usual tolerance. A smooth gradient changes 100 times less
/// over the first, and across a kink just as much.
inline constexpr double nearStep = 1e-7;
inline constexpr double farStep = 1e-5;
/// Of the change over the far step: halfway between those two cases.
inline constexpr double kinkShare = 0.5;
/// Times the gradient on either side. One that falls off so fast within a step stands beside a pole.
inline constexpr double poleRatio = 10;
/// Kinks inside one another show in few directions, so this many are tried at a switch.
inline constexpr unsigned linesAtSwitch = 24;

// From the last iterate to the limit. Distances are in z, as relativeValue measures them.

/// A distance to a constraint, beyond rounding, that Newton's method can be expected to reach.
inline constexpr double reachedDistance = 1e-11;
/// Of max(1, ‖z‖), as the back ends' accuracy is. A point further than this from feasible has no limit near it.
inline constexpr double hopelessViolation = 0.5;
/// Of max(1, |zᵢ|), and times the violation: the larger is how far the limit may lie from the last iterate.
inline constexpr double leastRadius = 0.02;
inline constexpr double radiusPerViolation = 100;
/// Times the violation, and a distance: constraints within the larger are active at the first attempt.
inline constexpr double reachPerViolation = 10;
inline constexpr double leastReach = 1e-8;
/// Each of the two further attempts takes in constraints this many times further away.
inline constexpr double widerReach = 100;
/// Newton steps. Degenerate constraints, such as (x − y)² ≤ 0, gain only a bit a step; large problems cannot wait.
inline constexpr int patientSteps = 80;
inline constexpr int hurriedSteps = 6;
inline constexpr int mostVariablesForPatience = 100;
/// How often Newton's method starts again with the constraints that it ran into.
inline constexpr int activeSetRounds = 4;
/// A coordinate this small is shown as 0, if that makes no constraint worse by more than `reachedDistance`.
inline constexpr double coordinateDust = 1e-13;
/// A maxvio that a refined limit may have even when the option tol is smaller: the rounding of large terms.
inline constexpr double refinedViolation = 1e-7;
/// Of max(1, |zᵢ|): the last four digits of a point, which do grow with z. When they change f by more than the second
/// share of max(1, |f|), f may have a pole there …
inline constexpr double poleDigits = 1e-12;
inline constexpr double poleChange = 1e-4;
/// … which is looked for at the nearest point with this resolution.
inline constexpr double poleResolution = 1e-7;
/// Where constraints touch, a limit is known to the square root of rounding. A point with this resolution replaces it
/// when it lies within the second distance.
inline constexpr double roundResolution = 1e-5;
inline constexpr double roundDistance = 1e-7;

// Studies

/// Of the pair's own u and v. A γ this small is the rounding of the fit that found it.
inline constexpr double vanishedMultiplier = 1e-12;
/// The least power of ε at which a quantity counts as tending to 0. Those that do fall like √ε or faster, as a rule,
/// and those that do not level off.
inline constexpr double slowestDecay = 0.25;
/// Of ηζ, which has no unit and is 1/4 at a symmetric corner.
inline constexpr double oneSidedProduct = 1e-3;
/// A distance, ten times the usual tolerance, within which two points are one; or else they share this much of |zᵢ|,
/// which is what an ill-conditioned Newton step leaves of rounding.
inline constexpr double samePoint = 1e-5;
inline constexpr double samePointDigits = 1e-10;
/// A coordinate beyond which a solve has run away, for fewer than four of its decimals are left.
inline constexpr double runaway = 1e12;

} // namespace mpcc::threshold
