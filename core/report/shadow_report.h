// What `mpcc shadow` prints.
#pragma once

#include "core/shadow/shadow.h"

namespace mpcc {

/// `eps` is given for the shadow of Fε.
std::string shadowJson(const Problem& problem, const Shadow& shadow, std::optional<double> eps);
std::string shadowText(const Problem& problem, const Shadow& shadow, std::optional<double> eps);

} // namespace mpcc
