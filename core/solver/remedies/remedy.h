// A remedy is what the solver may try beyond Algorithm 1. The option `remedies` chooses among them.
// To add one, write a file that defines it, and list it in definitions.h, remedies.cpp and remedyNames().
#pragma once

#include <span>
#include <string_view>

namespace mpcc {

struct Remedy {
    std::string_view name;
    std::string_view when;  ///< when it applies, for readers
    std::string_view tries; ///< what it does, for readers
};

/// Every remedy, in the order in which they are tried.
std::span<const Remedy> remedies();

} // namespace mpcc
