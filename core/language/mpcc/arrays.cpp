#include "core/language/mpcc/arrays.h"

#include "core/base/limits.h"
#include "core/base/text.h"

#include <map>

namespace mpcc {
namespace {

/// The least and the most arguments of each.
const std::map<std::string_view, std::pair<int, int>>& arrayFunctions() {
    static const std::map<std::string_view, std::pair<int, int>> all{
        {"pow", {2, 2}},  {"power", {2, 2}},   {"square", {1, 1}},    {"fabs", {1, 1}},
        {"log2", {1, 1}}, {"maximum", {1, 2}}, {"minimum", {1, 2}},   {"norm", {1, 2}},
        {"dot", {2, 2}},  {"inner", {2, 2}},   {"transpose", {1, 1}}, {"array", {1, 1}},
        {"ones", {1, 2}}, {"zeros", {1, 2}},   {"eye", {1, 1}},       {"diag", {1, 1}}};
    return all;
}

} // namespace

Array::Array(int rows, int columns, std::vector<Expr> entries)
    : hasEntries(true), rows_(rows), columns_(columns), first_(entries[0]),
      entries_(std::make_shared<const std::vector<Expr>>(std::move(entries))) {}

std::string Array::shape() const {
    if (isScalar()) return "a number";
    if (isVector()) return (rows_ == 1 ? "a row of " : "a vector of ") + std::to_string(size());
    return "a " + std::to_string(rows_) + "×" + std::to_string(columns_) + " matrix";
}

std::string Array::subscriptOf(int at) const {
    return "[" +
           (isVector() ? std::to_string(at + 1)
                       : std::to_string(at / columns_ + 1) + "," + std::to_string(at % columns_ + 1)) +
           "]";
}

bool isArrayFunction(std::string_view name) {
    return arrayFunctions().contains(name);
}

const Array& ArrayAlgebra::common(const Array& a, const Array& b, const Place& place) {
    if (a.isScalar() || b.isScalar()) return a.isScalar() ? b : a;
    if (a.size() != b.size() || (a.rows() != b.rows() && !(a.isVector() && b.isVector())))
        fail(place, "the sizes differ: " + a.shape() + " meets " + b.shape(),
             "give both the same size; an unknown vector needs a line such as: var x in R^2");
    return a.rows() >= b.rows() ? a : b;
}

Array ArrayAlgebra::generated(int rows, int columns, const Place& place, const std::function<Expr(int, int)>& entry) {
    const long long size = static_cast<long long>(rows) * columns;
    if (size > limits::setSize)
        fail(place, "this matrix has more entries than the limit of " + std::to_string(limits::setSize));
    spend_(static_cast<long>(size), place);
    std::vector<Expr> entries(size);
    for (int at = 0; at < size; ++at) entries[at] = entry(at / columns, at % columns);
    return {rows, columns, std::move(entries)};
}

Array ArrayAlgebra::entrywise(Op op, const Array& a, const Array& b, const Place& place) {
    const auto entry = [&](int at) {
        return op == Op::Min || op == Op::Max ? builder_.call(op, {a[at], b[at]}, place)
                                              : builder_.make(op, a[at], b[at], place);
    };
    const Array& shape = common(a, b, place);
    if (shape.isScalar()) return entry(0);
    Array result = generated(shape.rows(), shape.columns(), place,
                             [&](int row, int column) { return entry(row * shape.columns() + column); });
    result.mayBeRow = (a.mayBeRow || a.isScalar()) && (b.mayBeRow || b.isScalar());
    return result;
}

Array ArrayAlgebra::entrywise(Op op, const Array& a, const Place& place) {
    const auto entry = [&](int row, int column) {
        return op == Op::Negate ? builder_.graph().negate(a.at(row, column))
                                : builder_.call(op, {a.at(row, column)}, place);
    };
    if (a.isScalar()) return entry(0, 0);
    Array result = generated(a.rows(), a.columns(), place, entry);
    result.mayBeRow = a.mayBeRow;
    return result;
}

Array ArrayAlgebra::transposed(const Array& a, const Place& place) {
    Array result = generated(a.columns(), a.rows(), place, [&](int i, int j) { return a.at(j, i); });
    result.mayBeRow = a.mayBeRow;
    return result;
}

Array ArrayAlgebra::product(const Array& a, const Array& b, bool isInner, const Place& place) {
    if (a.isScalar() || b.isScalar()) return entrywise(Op::Multiply, a, b, place);
    if (a.columns() == 1 && a.rows() == b.rows()) {
        if (isInner || a.mayBeRow) return product(transposed(a, place), b, isInner, place);
        fail(place, "the product of " + a.shape() + " and " + b.shape() + " is ambiguous",
             "write a'b for the inner product, or a .* b to multiply entry by entry");
    }
    if (b.rows() == 1 && a.columns() == b.columns() && (isInner || b.mayBeRow))
        return product(a, transposed(b, place), isInner, place);
    if (a.columns() != b.rows())
        fail(place, "the sizes do not fit: " + a.shape() + " times " + b.shape(),
             "the left factor needs as many columns as the right has rows");
    Array result = generated(a.rows(), b.columns(), place, [&](int row, int column) {
        spend_(a.columns(), place);
        Expr sum = builder_.graph().constant(0);
        for (int k = 0; k < a.columns(); ++k)
            sum = builder_.make(Op::Add, sum, builder_.make(Op::Multiply, a.at(row, k), b.at(k, column), place), place);
        return sum;
    });
    result.hasEntries = !result.isScalar();
    return result;
}

Array ArrayAlgebra::joined(const std::vector<Array>& blocks, int width, bool areRows, const Place& place) {
    std::vector<Expr> entries;
    int columns = 0;
    for (int first = 0; first < count(blocks); first += std::max(width, 1)) {
        const int height = areRows && blocks[first].isVector() ? 1 : blocks[first].rows();
        for (int row = 0; row < height; ++row) {
            const int before = count(entries);
            for (int k = first; k < first + std::max(width, 1); ++k) {
                const Array& block = blocks[k];
                if (!areRows && block.rows() != height) fail(place, "the blocks of one row need the same height");
                const int length = block.size() / height;
                spend_(length, place);
                for (int column = 0; column < length; ++column) entries.push_back(block[row * length + column]);
            }
            if (before > 0 && count(entries) - before != columns)
                fail(place, "the rows of this matrix differ in length");
            if (count(entries) > limits::setSize)
                fail(place, "this matrix has more entries than the limit of " + std::to_string(limits::setSize));
            columns = count(entries) - before;
        }
    }
    const int rows = count(entries) / std::max(columns, 1);
    return {rows, columns, std::move(entries)};
}

Expr ArrayAlgebra::reduced(Op op, const Array& a, const Place& place) {
    spend_(a.size(), place);
    Expr result = a[0];
    for (int at = 1; at < a.size(); ++at) result = entrywise(op, result, a[at], place)[0];
    return result;
}

int ArrayAlgebra::dimension(const Array& size, int most, const Place& place) const {
    const Node& node = builder_.graph()[size[0]];
    if (!size.isScalar() || node.op != Op::Constant || node.value < 1 || node.value != std::floor(node.value))
        fail(place, "a size must be a whole number from 1", "give it a value, as in: param n = 3");
    if (node.value > most) fail(place, "this size is larger than the limit of " + std::to_string(most));
    return static_cast<int>(node.value);
}

Array ArrayAlgebra::norm(const std::vector<Array>& arguments, const Place& place) {
    const Array& a = arguments[0];
    const double order = arguments.size() > 1 ? builder_.graph()[arguments[1][0]].value : 2;
    if (!a.isVector() || (order != 1 && order != 2 && order != infinity))
        fail(place, "this norm is not known", "the norms of a vector are ||x||, ||x||_1 and ||x||_inf");
    if (order != 2 || a.isScalar()) return reduced(order == 1 ? Op::Add : Op::Max, entrywise(Op::Abs, a, place), place);
    const Expr length = builder_.make(Op::Sqrt, sumOfSquares(a, place), -1, place);
    if (!builder_.graph().isConstant(length))
        builder_.note(place, "a norm is not smooth at 0, and the theory assumes smoothness; its square is smooth");
    return length;
}

Array ArrayAlgebra::filled(const std::string& name, const std::vector<Array>& arguments, const Place& place) {
    const bool isDiagonal = name == "eye" || name == "diag";
    if (name == "diag" && !arguments[0].isVector()) fail(place, "diag takes a vector");
    const int rows = name == "diag" ? arguments[0].size() : dimension(arguments[0], limits::setSize, place);
    const int columns = isDiagonal ? rows : arguments.size() > 1 ? dimension(arguments[1], limits::setSize, place) : 1;
    return generated(rows, columns, place, [&](int row, int column) {
        if (name == "diag" && row == column) return arguments[0][row];
        return builder_.graph().constant(name == "ones" || (isDiagonal && row == column) ? 1 : 0);
    });
}

Array ArrayAlgebra::call(const std::string& name, const std::vector<Array>& arguments, const Place& place) {
    const Array& a = arguments[0];
    if (name == "sum" || name == "prod") {
        if (!a.isVector())
            fail(place, name + " takes a vector, not " + a.shape(), "write sum(i in 1..m, j in 1..n) A[i, j]");
        return reduced(name == "sum" ? Op::Add : Op::Multiply, a, place);
    }
    const auto known = arrayFunctions().find(name);
    if (known != arrayFunctions().end() &&
        (count(arguments) < known->second.first || count(arguments) > known->second.second))
        fail(place, name + " takes " + counted(known->second.second, "argument"));
    if (name == "pow" || name == "power") return entrywise(Op::Power, a, arguments[1], place);
    if (name == "square") return entrywise(Op::Multiply, a, a, place);
    if (name == "log2")
        return entrywise(Op::Divide, entrywise(Op::Log, a, place), builder_.graph().constant(std::numbers::ln2), place);
    if (name == "norm") return norm(arguments, place);
    if (name == "dot" || name == "inner") return product(a, arguments[1], true, place);
    if (name == "transpose") return transposed(a, place);
    if (name == "array") return a;
    if (name == "ones" || name == "zeros" || name == "eye" || name == "diag") return filled(name, arguments, place);

    const Op op = name == "maximum"   ? Op::Max
                  : name == "minimum" ? Op::Min
                                      : functionNamed(lowerCase(name)).value_or(Op::Abs);
    if (!isBinary(op)) {
        if (arguments.size() != 1) fail(place, name + " takes one argument", "write decimals with a point, as in 1.5");
        return entrywise(op, a, place);
    }
    if (arguments.size() == 1 && !a.hasEntries)
        fail(place, name + " takes two or more arguments", "write " + name + "(a, b)");
    Array result = arguments.size() == 1 ? reduced(op, a, place) : a;
    for (int k = 1; k < count(arguments); ++k) result = entrywise(op, result, arguments[k], place);
    return result;
}

} // namespace mpcc
