// The operations that expressions are made of, and their values.
#pragma once

#include "core/base/numbers.h"

#include <cstdint>

namespace mpcc {

enum class Op : std::uint8_t {
    Constant,
    Variable,
    // two operands
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    // one operand; Sign arises only in derivatives
    Negate,
    Square,
    Sqrt,
    Exp,
    Log,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Abs,
    Sign,
};

inline bool isLeaf(Op op) {
    return op <= Op::Variable;
}
inline bool isBinary(Op op) {
    return op >= Op::Add && op <= Op::Max;
}

/// The function that users call by this lower-case name.
std::optional<Op> functionNamed(std::string_view name);
std::string_view functionName(Op op);

[[gnu::always_inline]] inline double apply(Op op, double a, double b) {
    switch (op) {
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::Power: return b == 3 ? a * a * a : std::pow(a, b);
    case Op::Min: return a < b || std::isnan(a) ? a : b;
    case Op::Max: return a > b || std::isnan(a) ? a : b;
    case Op::Negate: return -a;
    case Op::Square: return a * a;
    case Op::Sqrt: return std::sqrt(a);
    case Op::Exp: return std::exp(a);
    case Op::Log: return std::log(a);
    case Op::Log10: return std::log10(a);
    case Op::Sin: return std::sin(a);
    case Op::Cos: return std::cos(a);
    case Op::Tan: return std::tan(a);
    case Op::Asin: return std::asin(a);
    case Op::Acos: return std::acos(a);
    case Op::Atan: return std::atan(a);
    case Op::Sinh: return std::sinh(a);
    case Op::Cosh: return std::cosh(a);
    case Op::Tanh: return std::tanh(a);
    case Op::Abs: return std::abs(a);
    case Op::Sign: return a > 0 ? 1 : a < 0 ? -1 : a;
    default: return undefined;
    }
}

} // namespace mpcc
