#include "app/cli/ipopt_backend.h"

namespace mpcc {

const Backend* ipopt() {
    return nullptr;
}

} // namespace mpcc
