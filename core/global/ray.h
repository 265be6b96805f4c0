// Proves a problem unbounded, by a half-line that is feasible throughout and along which f falls without end.
#pragma once

#include "core/global/terms.h"

namespace mpcc::rigorous {

struct Ray {
    Vector start;
    Vector direction;
};

bool provesUnbounded(const Terms& terms, const Ray& ray);
/// Tries simple half-lines that resemble the way from `near` to `far`.
std::optional<Ray> findRay(const Terms& terms, const Vector& near, const Vector& far);

} // namespace mpcc::rigorous
