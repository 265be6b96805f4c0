#include "core/expression/operation.h"

#include <array>

namespace mpcc {
namespace {

constexpr std::array<std::pair<std::string_view, Op>, 20> functions{{
    {"sin", Op::Sin},   {"cos", Op::Cos},   {"tan", Op::Tan},     {"asin", Op::Asin},   {"acos", Op::Acos},
    {"atan", Op::Atan}, {"sinh", Op::Sinh}, {"cosh", Op::Cosh},   {"tanh", Op::Tanh},   {"exp", Op::Exp},
    {"log", Op::Log},   {"ln", Op::Log},    {"log10", Op::Log10}, {"sqrt", Op::Sqrt},   {"abs", Op::Abs},
    {"min", Op::Min},   {"max", Op::Max},   {"arcsin", Op::Asin}, {"arccos", Op::Acos}, {"arctan", Op::Atan},
}};

} // namespace

std::optional<Op> functionNamed(std::string_view name) {
    for (const auto& [known, op] : functions)
        if (known == name) return op;
    return std::nullopt;
}

std::string_view functionName(Op op) {
    for (const auto& [name, known] : functions)
        if (known == op) return name;
    return "sign";
}

} // namespace mpcc
