#include "core/language/nl/expressions.h"

#include "core/base/text.h"

#include <array>

namespace mpcc::nl {
namespace {

/// Operators that have no Op of their own, or are built in a way of their own.
enum class Special { None, Sum, Less, Atan2, Asinh, Acosh, Atanh };

constexpr int listed = -1; // the number of operands follows

struct Operator {
    int code;
    int operands;
    Op op;
    Special special = Special::None;
};

constexpr auto operators = std::to_array<Operator>({
    {0, 2, Op::Add, Special::Sum},
    {1, 2, Op::Subtract},
    {2, 2, Op::Multiply},
    {3, 2, Op::Divide},
    {5, 2, Op::Power},
    {6, 2, Op::Max, Special::Less},
    {11, listed, Op::Min},
    {12, listed, Op::Max},
    {15, 1, Op::Abs},
    {16, 1, Op::Negate},
    {37, 1, Op::Tanh},
    {38, 1, Op::Tan},
    {39, 1, Op::Sqrt},
    {40, 1, Op::Sinh},
    {41, 1, Op::Sin},
    {42, 1, Op::Log10},
    {43, 1, Op::Log},
    {44, 1, Op::Exp},
    {45, 1, Op::Cosh},
    {46, 1, Op::Cos},
    {47, 1, Op::Log, Special::Atanh},
    {48, 2, Op::Atan, Special::Atan2},
    {49, 1, Op::Atan},
    {50, 1, Op::Log, Special::Asinh},
    {51, 1, Op::Asin},
    {52, 1, Op::Log, Special::Acosh},
    {53, 1, Op::Acos},
    {54, listed, Op::Add, Special::Sum},
    // Powers with a constant exponent or base
    {75, 2, Op::Power},
    {76, 2, Op::Power},
    {77, 1, Op::Square},
    {78, 2, Op::Power},
});

[[noreturn]] void refuseOperator(int code, const Place& place) {
    struct Refused {
        int first;
        int last;
        std::string_view name;
    };
    constexpr auto refused = std::to_array<Refused>({{4, 4, "mod"},
                                                     {13, 13, "floor"},
                                                     {14, 14, "ceil"},
                                                     {20, 21, "logic"},
                                                     {22, 30, "a comparison"},
                                                     {34, 34, "logic"},
                                                     {35, 35, "if"},
                                                     {55, 55, "div"},
                                                     {56, 58, "rounding"},
                                                     {59, 63, "counting"},
                                                     {64, 64, "a piecewise-linear term"},
                                                     {65, 74, "logic"}});
    const std::string name = "o" + std::to_string(code);
    for (const Refused& each : refused)
        if (code >= each.first && code <= each.last)
            fail(place, "the operator " + name + " (" + std::string(each.name) + ") is not supported",
                 "the method needs smooth functions; a choice between two cases can often be written as a pair");
    fail(place, "unknown operator " + name);
}

/// An operator that waits for operands.
struct Pending {
    const Operator* what;
    int missing;
    Place place;
    Expr first = -1; // or, of a list, all so far
};

class Reader {
public:
    Reader(Scanner& scanner, ProblemBuilder& builder, std::span<const Expr> variables)
        : scanner_(scanner), builder_(builder), variables_(variables) {}

    Expr read() {
        while (true) {
            const char kind = scanner_.letter("a term");
            if (kind == 'o') {
                open();
                continue;
            }
            Expr value = leaf(kind);
            scanner_.endRecord();
            for (; !pending_.empty(); pending_.pop_back()) {
                Pending& top = pending_.back();
                place_ = top.place;
                if (top.what->operands == 1) value = unary(*top.what, value);
                if (top.first >= 0) value = binary(*top.what, top.first, value);
                top.first = value;
                if (--top.missing > 0) break;
            }
            if (pending_.empty()) return value;
        }
    }

private:
    void open() {
        const Place place = scanner_.place();
        const int code = scanner_.whole("the number of an operator");
        const auto* found = std::ranges::find(operators, code, &Operator::code);
        if (found == operators.end()) refuseOperator(code, place);
        scanner_.endRecord();
        pending_.push_back({found, found->operands, place});
        if (found->operands != listed) return;
        pending_.back().missing = scanner_.whole("the number of operands");
        if (pending_.back().missing < 1) fail(scanner_.place(), "a list needs at least one operand");
        scanner_.endRecord();
    }

    Expr leaf(char kind) {
        if (kind == 'v') return readVariable(scanner_, variables_);
        if (kind == 'n') return constant(scanner_.finiteNumber("a number"));
        if (kind == 's' || kind == 'l') return constant(scanner_.whole("a whole number", kind == 's' ? 2 : 4));
        if (kind == 'f' || kind == 'h') fail(scanner_.place(), "imported functions and strings are not supported");
        fail(scanner_.place(), "expected a term (n, v or o), but found " + quote(decodeText({&kind, 1})));
    }

    Expr constant(double value) { return builder_.graph().constant(value); }
    Expr make(Op op, Expr a, Expr b = -1) { return builder_.make(op, a, b, place_); }
    Expr rootOfSquarePlus(Expr a, Expr b) {
        return make(Op::Sqrt, addTerm(builder_, make(Op::Square, a), 1, b, place_));
    }

    Expr unary(const Operator& what, Expr a) {
        if (what.special == Special::None) return builder_.call(what.op, {a}, place_);
        const Expr one = constant(1);
        if (what.special == Special::Atanh)
            return make(Op::Divide, make(Op::Log, make(Op::Divide, make(Op::Add, one, a), make(Op::Subtract, one, a))),
                        constant(2));
        return make(Op::Log,
                    make(Op::Add, a, rootOfSquarePlus(a, what.special == Special::Asinh ? one : constant(-1))));
    }

    Expr binary(const Operator& what, Expr a, Expr b) {
        if (what.special == Special::Sum) return addTerm(builder_, a, 1, b, place_);
        if (what.special == Special::Less)
            return builder_.call(Op::Max, {make(Op::Subtract, a, b), constant(0)}, place_);
        if (what.special == Special::Atan2) { // by the half angle, which is smooth wherever atan2 is
            const Expr run = make(Op::Add, rootOfSquarePlus(a, make(Op::Square, b)), b);
            return make(Op::Multiply, constant(2), make(Op::Atan, make(Op::Divide, a, run)));
        }
        return what.operands == listed ? builder_.call(what.op, {a, b}, place_) : make(what.op, a, b);
    }

    Scanner& scanner_;
    ProblemBuilder& builder_;
    std::span<const Expr> variables_;
    std::vector<Pending> pending_;
    Place place_; // of the operator being built
};

} // namespace

Expr readExpression(Scanner& scanner, ProblemBuilder& builder, std::span<const Expr> variables) {
    return Reader(scanner, builder, variables).read();
}

Expr readVariable(Scanner& scanner, std::span<const Expr> variables) {
    const int index = scanner.index("a variable", count(variables));
    if (variables[index] < 0)
        fail(scanner.place(), "the defined variable " + std::to_string(index) + " is used before its V segment");
    return variables[index];
}

Expr addTerm(ProblemBuilder& builder, Expr sum, double factor, Expr term, const Place& place) {
    Graph& graph = builder.graph();
    if (!std::isfinite(factor)) fail(place, "a coefficient overflows");
    const Node node = graph[term];
    const bool isScaled = node.op == Op::Multiply && graph.isConstant(node.a);
    if (std::abs(factor) == 1 && (node.op == Op::Constant || node.op == Op::Negate || isScaled)) {
        factor *= isScaled ? graph[node.a].value : node.op == Op::Negate ? -1 : node.value;
        term = isScaled ? node.b : node.op == Op::Negate ? node.a : graph.constant(1);
    }
    const bool subtracts = factor < 0 && !graph.equals(sum, 0);
    const Expr product = builder.make(Op::Multiply, graph.constant(subtracts ? -factor : factor), term, place);
    return builder.make(subtracts ? Op::Subtract : Op::Add, sum, product, place);
}

} // namespace mpcc::nl
