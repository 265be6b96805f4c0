#include "core/global/exact.h"

#include "core/exact/minimum.h"

namespace mpcc {
namespace {

using exact::Minimum;
using exact::Program;
using exact::Rational;

/// Some minutes of work, for a request that never stops.
constexpr double mostExactWork = 1e10;
/// The relative change in a rounded function that an answer must survive.
constexpr double roundingMargin = 0x1p-40;

/// The sum of the sizes of a row's terms near x.
Rational termSizes(const exact::Row& row, const exact::Rationals& x) {
    Rational sum = abs(row[0]);
    for (int j = 1; j < count(row); ++j)
        sum += abs(row[j]) * (j <= count(x) ? Rational(1 + abs(x[j - 1])) : Rational(1));
    return sum;
}

/// Each rounded constraint gains a variable of its own, which shifts it by up to the margin.
Program loosened(const Program& program, const exact::Rationals& x) {
    Program loose = program;
    loose.size += count(program.roundedRows) + count(program.roundedEqualities);
    loose.form.resize(loose.size + 1);
    for (exact::Rows* group : {&loose.form, &loose.rows, &loose.equalities})
        for (exact::Row& row : *group) row.resize(loose.size + 1);
    int next = program.size;
    const auto shift = [&](exact::Row& row) {
        row[next + 1] = exact::Integer(termSizes(row, x));
        ++next;
    };
    for (const int r : program.roundedRows) shift(loose.rows[r]);
    for (const int r : program.roundedEqualities) shift(loose.equalities[r]);
    for (int j = program.size; j < loose.size; ++j)
        for (const int sign : {-1, 1}) loose.bound(j, sign, -sign * roundingMargin);
    return loose;
}

/// Whether f falls along the ray by more than rounding could explain.
bool fallsClearly(const Program& program, const Minimum& minimum) {
    const exact::Rationals d = exact::scaledToOne(minimum.ray);
    const exact::Rationals gradient = program.gradient(minimum.x);
    Rational slope;
    Rational slopeSize;
    Rational curvatureSize;
    for (int i = 0; i < program.size; ++i) {
        slope += gradient[i] * d[i];
        slopeSize += termSizes(program.form[i + 1], minimum.x) * abs(d[i]);
        for (int j = 0; j < program.size; ++j) curvatureSize += abs(program.form[i + 1][j + 1] * d[i] * d[j]);
    }
    const Rational curvature = program.curvature(d);
    return curvature < 0 ? curvature < -roundingMargin * curvatureSize : slope < -roundingMargin * slopeSize;
}

/// With x = √2 and √2 x = 2, the doubles have no solution, though the problem has.
bool survivesRounding(const Program& program, const Minimum& minimum, double gap, exact::Effort& effort) {
    if (minimum.isUnbounded()) return !program.isRounded() || fallsClearly(program, minimum);
    if (!program.hasRoundedConstraints()) return true;
    const Minimum loose = exact::minimumOf(loosened(program, minimum.x), effort);
    if (!minimum.isFeasible || loose.isUnbounded()) return !loose.isFeasible;
    return exact::toDouble(minimum.value - loose.value) <=
           gap * std::max(1.0, std::abs(exact::toDouble(minimum.value)));
}

Proof proofFrom(const Problem& problem, const Minimum& minimum) {
    Proof proof;
    proof.isExact = true;
    proof.nodes = minimum.faces;
    if (!minimum.isFeasible) {
        proof.result = ProofResult::Infeasible;
        proof.bound = problem.userObjective(infinity);
        return proof;
    }
    proof.result = minimum.isUnbounded() ? ProofResult::Unbounded : ProofResult::Optimal;
    proof.x = exact::toDoubles(minimum.x);
    proof.isShownFeasible = true;
    proof.objective = problem.userObjective(exact::toDouble(minimum.value));
    double below = exact::toDouble(minimum.value);
    if (std::isfinite(below) && below > minimum.value) below = std::nextafter(below, -infinity);
    proof.bound = problem.userObjective(minimum.isUnbounded() ? -infinity : below);
    proof.ray = exact::toDoubles(exact::scaledToOne(minimum.ray));
    return proof;
}

} // namespace

std::optional<Proof> proveExactly(const Model& model, const ProofRequest& request) {
    const Stopwatch watch;
    auto program = exact::programOf(model);
    if (!program) return std::nullopt;
    for (const AxisRange& range : request.box)
        for (const auto& [sign, limit] : {std::pair(1, range.low), std::pair(-1, range.high)})
            if (std::isfinite(limit)) program->bound(range.variable, sign, exact::shortForm(limit).value_or(limit));
    try {
        exact::Effort effort(request.stop, mostExactWork);
        const Minimum minimum = exact::minimumOf(*program, effort);
        if (!survivesRounding(*program, minimum, request.gap, effort)) return std::nullopt;
        Proof proof = proofFrom(model.problem(), minimum);
        if (proof.hasPoint() && !(allFinite(proof.x) && std::isfinite(proof.objective))) return std::nullopt;
        proof.box = request.box;
        proof.seconds = watch.seconds();
        return proof;
    } catch (const exact::OutOfEffort&) {
        return std::nullopt;
    }
}

} // namespace mpcc
