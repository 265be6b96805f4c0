// Problems in two variables, made from a number, whose corner has a known class.
#pragma once

#include "core/language/source.h"
#include "core/stationarity/verdict.h"

namespace mpcc {

inline constexpr int mostExercises = 9999;
inline constexpr std::array exerciseClasses{Stationarity::S, Stationarity::M, Stationarity::C, Stationarity::W};

struct Exercise {
    Source source; ///< its words ask the question, and do not give the answer
    Vector corner;
    Stationarity answer = Stationarity::S; ///< the strongest class, as the classifier confirmed it
};

/// The same on every machine. Throws InputError for a number outside 1 … mostExercises.
Exercise exerciseNumbered(int number);

/// The first number from `seed` on, going round, whose corner has this class; any class if none is given.
int exerciseNumberFor(std::optional<Stationarity> answer, unsigned seed);

} // namespace mpcc
