// Proofs for affine constraints and a quadratic objective, in rational arithmetic.
#pragma once

#include "core/global/proof.h"

namespace mpcc {

/// Optimal, infeasible or unbounded, within the request's box if it has one. Nothing when the problem is outside the
/// class or too large, when the request's stop comes first, or when the answer hangs on the rounding of a constant.
std::optional<Proof> proveExactly(const Model& model, const ProofRequest& request);

} // namespace mpcc
