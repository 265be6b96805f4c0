#include "core/solver/limit.h"

#include "core/solver/refine.h"
#include "core/stationarity/classify.h"
#include "core/stationarity/tolerances.h"

namespace mpcc {
namespace {

Pole poleNear(Evaluator& at, Vector z) {
    // Whether f is so steep that the last digits of the point decide its value.
    at.moveTo(z);
    const double change = threshold::poleDigits * at.sensitivity(Model::f);
    if (!std::isfinite(change) || change <= threshold::poleChange * std::max(1.0, std::abs(at.value(Model::f))))
        return Pole::None;
    for (double& value : z) value = roundToResolution(value, threshold::poleResolution);
    at.moveTo(z);
    return at.value(Model::f) == -infinity ? Pole::Bottomless : Pole::Possible;
}

/// Where constraints touch, rounding hides the last half of the limit's digits. A round point there that is exactly
/// feasible is a better estimate, and needs no tolerance to be classified. At a cusp so many digits are hidden that the
/// refined point is not feasible at all; then the round one must show the dependent gradients that explain this.
void preferRoundPoint(Evaluator& at, const ClassifyOptions& options, Limit& limit) {
    Vector rounded = limit.z;
    for (double& value : rounded) value = roundToResolution(value, threshold::roundResolution);
    at.moveTo(rounded);
    if ((limit.verdict && relativeDistance(limit.z, rounded) > threshold::roundDistance) || !(at.maxViolation() == 0))
        return;
    auto verdict = classify(at, options);
    if (!verdict || (limit.verdict ? verdict->label() != limit.verdict->label() : verdict->mfcq != false)) return;
    if (!verdict->multipliersBlowUp)
        verdict->cautions.emplace_back(
            "The multipliers blow up as the run nears this point, where the active gradients are dependent.");
    verdict->multipliersBlowUp = true;
    limit = {std::move(rounded), std::move(verdict)};
}

} // namespace

Limit settleLimit(Evaluator& at, const Vector& lastIterate, const Options& options, const Stop& stop) {
    const ClassifyOptions classifying{.tolerance = options.classTolerance, .stop = stop};
    Limit limit{refineLimit(at, lastIterate, stop)};
    at.moveTo(limit.z);
    if (!(at.maxViolation() < std::max(options.tolerance, threshold::refinedViolation))) limit.z = lastIterate;
    at.moveTo(limit.z);
    limit.verdict = classify(at, classifying);
    if (!limit.verdict && !stop.requested()) preferRoundPoint(at, classifying, limit);
    if (!limit.verdict || stop.requested()) return limit;
    if (!limit.verdict->licq) limit.pole = poleNear(at, limit.z);
    if (limit.pole == Pole::None && limit.verdict->multipliersBlowUp && !limit.verdict->constraintsAreAffine)
        preferRoundPoint(at, classifying, limit);
    return limit;
}

} // namespace mpcc
