#pragma once

#include "core/smoothing/method.h"

namespace mpcc {

/// sign · (a b − level), where a and b are G and H moved by constants.
inline PairValue productMinus(double a, double b, double level, double sign = 1) {
    return {sign * (a * b - level), sign * b, sign * a, 0, sign, 0};
}

} // namespace mpcc
