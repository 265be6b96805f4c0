// The optimistic bilevel problem itself, after Mitsos, Lemonidis and Barton (2008): solve a relaxation globally, solve
// the followers at its point, cut that point off if it is no true reply, and repeat.
#pragma once

#include "core/global/proof.h"

namespace mpcc {

/// For a problem without followers this is `prove`. With them the point returned is always a true reply, even when the
/// result is open; its multipliers are undefined where none exist.
Proof proveAsWritten(const Model& model, const ProofRequest& request = {});

} // namespace mpcc
