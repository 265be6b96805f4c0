// The limits on input, in one place. docs/language.md lists them.
#pragma once

#include <cstddef>

namespace mpcc::limits {

inline constexpr std::size_t fileBytes = std::size_t{16} << 20U;
/// Brackets, powers and signs inside one another.
inline constexpr int nesting = 200;
/// Depth of evaluation, through definitions that use other definitions.
inline constexpr int recursion = 2000;
inline constexpr int setSize = 1'000'000;
/// Passes through indexing expressions and loops while one AMPL model is read.
inline constexpr long loopSteps = 3'000'000;
/// Terms evaluated and set members handled while one AMPL model is read.
inline constexpr long evaluations = 20'000'000;
/// Terms in the text, and distinct operations in a problem's expressions.
inline constexpr int operations = 2'000'000;
inline constexpr int variables = 100'000;

} // namespace mpcc::limits
