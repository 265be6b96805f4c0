#include "core/expression/printer.h"

namespace mpcc {
namespace {

enum Binding { Loose, Sum, Product, Signed, Exponent, Atom };

Binding bindingOf(const Node& node) {
    switch (node.op) {
    case Op::Add:
    case Op::Subtract: return Sum;
    case Op::Multiply:
    case Op::Divide: return Product;
    case Op::Negate: return Signed;
    case Op::Constant: return node.value < 0 ? Signed : Atom;
    case Op::Power:
    case Op::Square: return Exponent;
    default: return Atom;
    }
}

/// Either literal text, or a node that must bind at least this tightly.
struct Piece {
    Expr node = -1;
    Binding binding = Loose;
    std::string_view text;
};

Piece literal(std::string_view text) {
    return {-1, Loose, text};
}

std::vector<Piece> piecesOf(const Node& node) {
    const auto operand = [](Expr at, Binding binding) { return Piece{at, binding, {}}; };
    switch (node.op) {
    case Op::Add: return {operand(node.a, Sum), literal(" + "), operand(node.b, Product)};
    case Op::Subtract: return {operand(node.a, Sum), literal(" - "), operand(node.b, Product)};
    case Op::Multiply: return {operand(node.a, Product), literal("*"), operand(node.b, Exponent)};
    case Op::Divide: return {operand(node.a, Product), literal("/"), operand(node.b, Exponent)};
    case Op::Power: return {operand(node.a, Atom), literal("^"), operand(node.b, Atom)};
    case Op::Square: return {operand(node.a, Atom), literal("^2")};
    case Op::Negate: return {literal("-"), operand(node.a, Exponent)};
    case Op::Min:
    case Op::Max:
        return {literal(functionName(node.op)), literal("("), operand(node.a, Loose), literal(", "),
                operand(node.b, Loose),         literal(")")};
    default: return {literal(functionName(node.op)), literal("("), operand(node.a, Loose), literal(")")};
    }
}

} // namespace

std::string printExpression(const Graph& graph, Expr root, const std::vector<std::string>& names,
                            const std::unordered_map<Expr, std::string>& abbreviations, std::size_t maxLength) {
    std::string text;
    std::vector<Piece> pending{{root, Loose, {}}};
    while (!pending.empty() && text.size() <= maxLength) {
        const Piece piece = pending.back();
        pending.pop_back();
        if (piece.node < 0) {
            text += piece.text;
            continue;
        }
        if (const auto known = abbreviations.find(piece.node); known != abbreviations.end() && piece.node != root) {
            text += known->second;
            continue;
        }
        const Node& node = graph[piece.node];
        if (bindingOf(node) < piece.binding) {
            text += '(';
            pending.push_back(literal(")"));
        }
        if (isLeaf(node.op)) {
            text += node.op == Op::Constant ? formatExact(node.value) : names[node.a];
        } else {
            const std::vector<Piece> pieces = piecesOf(node);
            pending.insert(pending.end(), pieces.rbegin(), pieces.rend());
        }
    }
    return text;
}

} // namespace mpcc
