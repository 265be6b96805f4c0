// From an expression graph to terms. Sums are flattened and factors drawn out, so that equal terms are shared.
#pragma once

#include "core/global/terms.h"

namespace mpcc::rigorous {

struct Decomposition {
    std::vector<Term> terms;
    std::vector<int> functions;
    std::vector<int> identities; ///< sums that are zero wherever the problem is defined
};

Decomposition decompose(const Problem& problem);

} // namespace mpcc::rigorous
