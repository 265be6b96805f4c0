// The interpreter's numbers, expressions and conditions.
#include "core/language/ampl/interpreter.h"

#include <array>
#include <charconv>

namespace mpcc::ampl {
namespace {

using Kind = Syntax::Kind;

Value numeric(double number) {
    return {{-1, number}};
}
bool isZero(const Value& value) {
    return value.node < 0 && value.member.symbol < 0 && value.member.number == 0;
}

/// Works on decimal digits, since scaling by a power of ten is inexact: 0.29 * 100 is below 29. As in AMPL, rounding
/// looks at the exact value, and truncation leaves a number alone that is written with no more decimals.
double toDecimals(double value, int decimals, bool rounds) {
    constexpr int significant = 17;
    if (decimals == 0 || !std::isfinite(value)) return rounds ? std::round(value) : std::trunc(value);
    std::array<char, 64> buffer{};
    char* const begin = buffer.data();
    char* const end = begin + buffer.size();
    const auto format = std::chars_format::scientific;
    std::string digits(begin, rounds ? std::to_chars(begin, end, std::abs(value), format, 2 * significant).ptr
                                     : std::to_chars(begin, end, std::abs(value), format).ptr);
    const int kept = std::stoi(digits.substr(digits.find('e') + 1)) + 1 + decimals;
    digits.resize(digits.find('e'));
    std::erase(digits, '.');
    if (kept >= std::min(significant + 1, count(digits))) return value;
    if (kept < 0) return 0;
    const long long whole = std::stoll("0" + digits.substr(0, kept)) + (rounds && digits[kept] >= '5' ? 1 : 0);
    return std::copysign(parseNumber(std::to_string(whole) + "e" + std::to_string(-decimals)).value_or(value), value);
}

} // namespace

double Interpreter::toNumber(const Member& member, const Place& place) const {
    if (member.symbol >= 0) fail(place, "a number is needed here, not " + quote(database_.text(member)));
    return member.number;
}

Expr Interpreter::toExpression(const Value& value, const Place& place) {
    return value.node >= 0 ? value.node : builder_.graph().constant(toNumber(value.member, place));
}

Value Interpreter::fromExpression(Expr node) {
    return builder_.graph().isConstant(node) ? numeric(builder_.graph()[node].value) : Value{{}, node};
}

Member Interpreter::member(const Syntax& syntax) {
    const Value value = evaluate(syntax);
    if (value.node >= 0)
        fail(syntax.place,
             "a variable is not supported here: conditions, subscripts, bounds and this function take only data");
    return value.member;
}

Tuple Interpreter::tuple(std::span<const Syntax> parts) {
    Tuple members;
    members.reserve(parts.size());
    for (const Syntax& part : parts) members.push_back(member(part));
    return members;
}

Value Interpreter::combine(Op op, const Value& a, const Value& b, const Place& place) {
    if (a.node < 0 && b.node < 0) {
        const double result = apply(op, toNumber(a.member, place), toNumber(b.member, place));
        if (std::isfinite(result)) return numeric(result);
    }
    const Expr left = toExpression(a, place);
    if (op == Op::Min || op == Op::Max) return fromExpression(builder_.call(op, {left, toExpression(b, place)}, place));
    return fromExpression(isBinary(op) ? builder_.make(op, left, toExpression(b, place), place)
                                       : builder_.call(op, {left}, place));
}

Value Interpreter::evaluate(const Syntax& syntax) {
    const Deeper deeper(*this, syntax.place);
    const auto& children = syntax.children;
    switch (syntax.kind) {
    case Kind::Number: return numeric(syntax.number);
    case Kind::String: return {database_.symbol(syntax.text)};
    case Kind::Name: return reference(syntax);
    case Kind::Call: return call(syntax);
    case Kind::Negate: return combine(Op::Negate, evaluate(children[0]), {}, syntax.place);
    case Kind::Power: {
        const Value base = evaluate(children[0]);
        return combine(Op::Power, base, evaluate(children[1]), syntax.place);
    }
    case Kind::Arithmetic: return arithmetic(syntax);
    case Kind::If:
        return truth(children[0]) ? evaluate(children[1]) : children.size() > 2 ? evaluate(children[2]) : numeric(0);
    case Kind::Not:
    case Kind::Logic:
    case Kind::Comparison: return numeric(truth(syntax) ? 1 : 0);
    case Kind::Iterated:
        if (!database_.isSet(syntax)) return reduce(syntax);
        [[fallthrough]];
    default: fail(syntax.place, "a number is needed here, not a set or a tuple");
    }
}

Value Interpreter::arithmetic(const Syntax& syntax) {
    Value result = evaluate(syntax.children[0]);
    for (const Syntax& operand : std::span(syntax.children).subspan(1)) {
        const std::string_view link = operand.link;
        if (link == "*" && isZero(result)) continue; // AMPL does not look at what zero multiplies
        if (link == "less") {
            result = combine(Op::Max, combine(Op::Subtract, result, evaluate(operand), syntax.place), numeric(0),
                             syntax.place);
        } else if (link == "div" || link == "mod") {
            if (result.node >= 0) fail(syntax.place, quote(link) + " of a variable is not supported");
            const double divisor = number(operand);
            const double quotient = combine(Op::Divide, result, numeric(divisor), syntax.place).member.number;
            result = numeric(link == "div" ? std::trunc(quotient) : std::fmod(result.member.number, divisor));
            if (std::isnan(result.member.number)) fail(syntax.place, "this term has no finite value");
        } else {
            result = combine(operationOf(link), result, evaluate(operand), syntax.place);
        }
    }
    return result;
}

Value Interpreter::call(const Syntax& syntax) {
    const std::string& name = syntax.text;
    const auto& arguments = syntax.children;
    if (const auto op = functionNamed(name)) {
        if (!isBinary(*op) && arguments.size() != 1) fail(syntax.place, name + " takes one argument");
        Value result = evaluate(arguments[0]);
        for (int i = 1; i < count(arguments); ++i) result = combine(*op, result, evaluate(arguments[i]), syntax.place);
        return isBinary(*op) ? result : combine(*op, result, {}, syntax.place);
    }
    if (name == "floor" && arguments.size() == 1) return numeric(std::floor(number(arguments[0])));
    if (name == "ceil" && arguments.size() == 1) return numeric(std::ceil(number(arguments[0])));
    if (name == "atan2" && arguments.size() == 2)
        return numeric(std::atan2(number(arguments[0]), number(arguments[1])));
    if ((name == "round" || name == "trunc") && arguments.size() <= 2) {
        const double decimals = arguments.size() == 2 ? std::clamp(number(arguments[1]), -400.0, 400.0) : 0;
        return numeric(toDecimals(number(arguments[0]), static_cast<int>(decimals), name == "round"));
    }
    return setFunction(syntax);
}

Value Interpreter::reduce(const Syntax& syntax) {
    const std::string& name = syntax.text;
    const Syntax& body = syntax.children[1];
    const bool isLogical = name == "exists" || name == "forall";
    const Op op = name == "sum"                       ? Op::Add
                  : name == "prod"                    ? Op::Multiply
                  : name == "min" || name == "forall" ? Op::Min
                                                      : Op::Max;
    std::optional<Value> result;
    Tuple subscripts;
    iterate(syntax.children[0].children, subscripts, [&](const Tuple&) {
        const Value term = isLogical ? numeric(truth(body) ? 1 : 0) : evaluate(body);
        result = result ? combine(op, *result, term, syntax.place) : term;
    });
    const double empty = name == "prod" || name == "forall" ? 1
                         : name == "min"                    ? infinity
                         : name == "max"                    ? -infinity
                                                            : 0;
    return result.value_or(numeric(empty));
}

bool Interpreter::compare(const Member& a, std::string_view link, const Member& b, const Place& place) const {
    if (link == "=" || link == "!=") return (a == b) == (link == "=");
    const double order = a.symbol >= 0 && b.symbol >= 0 ? database_.text(a).compare(database_.text(b))
                         : a == b                       ? 0
                                                        : toNumber(a, place) - toNumber(b, place);
    return link == "<" ? order < 0 : link == "<=" ? order <= 0 : link == ">" ? order > 0 : order >= 0;
}

bool Interpreter::comparison(const Syntax& syntax) {
    for (int i = 1; i < count(syntax.children); ++i) {
        const Syntax& left = syntax.children[i - 1];
        const Syntax& right = syntax.children[i];
        if (right.link == "within") {
            const SetPointer members = set(left);
            for (int k = 0; k < members->size(); ++k)
                if (!contains(right, (*members)[k])) return false;
        } else if (right.link == "in" || right.link == "not in") {
            if (contains(right, tuple(partsOf(left))) != (right.link == "in")) return false;
        } else if (!compare(member(left), right.link, member(right), syntax.place)) {
            return false;
        }
    }
    return true;
}

bool Interpreter::truth(const Syntax& syntax) {
    const Deeper deeper(*this, syntax.place);
    const auto holds = [this](const Syntax& part) { return truth(part); };
    const auto& children = syntax.children;
    switch (syntax.kind) {
    case Kind::Not: return !truth(children[0]);
    case Kind::Comparison: return comparison(syntax);
    case Kind::Logic:
        return children[1].link == "and" ? std::all_of(children.begin(), children.end(), holds)
                                         : std::any_of(children.begin(), children.end(), holds);
    default: return number(syntax) != 0;
    }
}

} // namespace mpcc::ampl
