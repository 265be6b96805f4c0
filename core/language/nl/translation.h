// An .nl file as a Problem without its helper variables, and the way back from a solution to the file's terms.
#pragma once

#include "core/language/nl/helpers.h"
#include "core/model/problem.h"

namespace mpcc::nl {

/// A part of a row's dual: one multiplier of the problem, times a factor.
struct Share {
    enum class Of { Inequality, Equality, G, H };
    int row = 0;
    Of of = Of::Inequality;
    int index = 0;
    double factor = 0;
};

struct Translation {
    Problem problem;
    std::vector<int> columns; ///< of each of the user's variables
    std::vector<Helper> helpers;
    /// A row's dual is the sum of its shares: the rate at which the optimal value grows with the row's right side.
    std::vector<Share> shares;
    int objective = -1; ///< the one that was taken
};

/// `objective` counts from 0, and is −1 for none. Without it the first is taken, with a note if there are more.
/// Throws InputError.
Translation translate(const File& file, std::optional<int> objective = {});

/// The value of every column, helpers included, at a point of the problem.
Vector columnValues(const File& file, const Translation& translation, const Vector& z);

} // namespace mpcc::nl
