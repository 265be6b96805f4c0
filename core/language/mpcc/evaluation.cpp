// The values of expressions, sets and conditions.
#include "core/base/text.h"
#include "core/language/mpcc/scope.h"

namespace mpcc {

double Scope::number(Expr expression, const Place& place) const {
    const Node& node = builder_.graph()[expression];
    if (node.op != Op::Constant || !std::isfinite(node.value))
        fail(place, "a finite number is needed here", "use numbers and params, not variables");
    return node.value;
}

double Scope::number(const Syntax& syntax) {
    return number(scalar(syntax), syntax.place);
}

Expr Scope::scalar(const Syntax& syntax) {
    const Array value = evaluate(syntax);
    if (!value.isScalar())
        fail(syntax.place, "a number is needed here, but this is " + value.shape(),
             "write c'x, sum(x) or ||x||^2, and declare unknown vectors as in: var x in R^2");
    return value[0];
}

indexing::Member Scope::member(const Syntax& syntax) {
    ++counting_;
    const double value = number(syntax);
    --counting_;
    return {-1, value};
}

indexing::SetPointer Scope::set(const Syntax& syntax) {
    if (syntax.kind == Syntax::Kind::Unstated) return unstatedSet(syntax);
    ++counting_;
    indexing::SetPointer result;
    if (syntax.kind == Syntax::Kind::Range) {
        result = range(syntax);
    } else {
        const Array members = evaluate(syntax);
        if (syntax.kind == Syntax::Kind::Name && !members.hasEntries)
            fail(syntax.place, quote(syntax.text) + " is a number, not a range",
                 "write 1.." + shorten(syntax.text, 40));
        auto listed = std::make_shared<indexing::Set>();
        spend(members.size(), syntax.place);
        for (int at = 0; at < members.size(); ++at) {
            const indexing::Member each{-1, number(members[at], syntax.place)};
            listed->insert({&each, 1});
        }
        result = listed;
    }
    --counting_;
    return result;
}

bool Scope::truth(const Syntax& syntax) {
    const auto& terms = syntax.children;
    if (syntax.kind == Syntax::Kind::Logic)
        return std::all_of(terms.begin(), terms.end(), [this](const Syntax& part) { return truth(part); });
    if (syntax.kind != Syntax::Kind::Comparison)
        fail(syntax.place, "a condition is needed here", "write one such as i != j");
    for (int k = 1; k < count(terms); ++k) {
        const double excess = member(terms[k - 1]).number - member(terms[k]).number;
        const std::string_view link = terms[k].link;
        if (!(excess == 0 ? link.ends_with('=') && link != "!=" : link == "!=" || link[0] == (excess < 0 ? '<' : '>')))
            return false;
    }
    return true;
}

Array Scope::evaluate(const Syntax& syntax) {
    using Kind = Syntax::Kind;
    const Deeper deeper(*this, syntax.place);
    switch (syntax.kind) {
    case Kind::Number: return builder_.graph().constant(syntax.number);
    case Kind::Name: return reference(syntax);
    case Kind::Negate: return algebra_.entrywise(Op::Negate, evaluate(syntax.children[0]), syntax.place);
    case Kind::Power: return power(syntax);
    case Kind::Call: return call(syntax);
    case Kind::Arithmetic: return arithmetic(syntax);
    case Kind::Transpose: return transpose(syntax);
    case Kind::Entry: return entryOf(syntax);
    case Kind::Matrix: return matrix(syntax);
    case Kind::Range:
    case Kind::Iterated: return iterated(syntax);
    default: fail(syntax.place, "a number is needed here");
    }
}

bool Scope::isUndeclaredScalar(const Syntax& syntax) const {
    if (syntax.kind != Syntax::Kind::Name || !syntax.children.empty() || findArgument(syntax.text) != nullptr)
        return false;
    const Meaning* meaning = find(syntax.text);
    return meaning != nullptr && meaning->item == nullptr && meaning->isWritten;
}

/// In a norm, a sum or a transpose, x beside x1 and x2 is surely meant as their vector, but it is a scalar.
void Scope::refuseScalarsAsVectors(const Syntax& syntax) {
    spend(1, syntax.place);
    const Argument* argument = findArgument(syntax.text);
    const std::string& name =
        argument != nullptr && argument->passedName != nullptr ? argument->passedName->text : syntax.text;
    const Meaning* meaning = syntax.kind == Syntax::Kind::Name && syntax.children.empty() &&
                                     (argument == nullptr || argument->passedName != nullptr)
                                 ? find(name)
                                 : nullptr;
    if (meaning != nullptr && meaning->item == nullptr && census_.families.contains(name))
        fail(syntax.place, quote(name) + " is used as a vector, but is not declared as one",
             "write var " + shorten(name, 40) + " in R^n, with its size for n");
    if (syntax.kind != Syntax::Kind::Name && syntax.kind != Syntax::Kind::Call)
        for (const Syntax& child : syntax.children) refuseScalarsAsVectors(child);
}

Array Scope::arithmetic(const Syntax& syntax) {
    const auto& terms = syntax.children;
    Array result = evaluate(terms[0]);
    for (int k = 1; k < count(terms); ++k) {
        const Syntax& before = terms[k - 1];
        const std::string_view link = terms[k].link;
        if (before.kind == Syntax::Kind::Name && before.number != 0 && terms[k].kind == Syntax::Kind::Matrix &&
            find(before.text) != nullptr && find(before.text)->item == nullptr)
            fail(before.place, "unknown function " + quote(before.text),
                 "define it, as in " + shorten(before.text, 40) + "(s, t) = s + t");
        const Array operand = evaluate(terms[k]);
        if (link == "/" && operand.rows() > 1 && operand.columns() > 1)
            fail(terms[k].place, "cannot divide by a matrix");
        if (link != "*" && link != "@") {
            result = algebra_.entrywise(link == ".*" ? Op::Multiply : operationOf(link), result, operand, syntax.place);
            continue;
        }
        if (before.kind == Syntax::Kind::Transpose) refuseScalarsAsVectors(terms[k]);
        const bool wantsVector = result.columns() > 1 || (!result.isScalar() && (result.mayBeRow || link == "@"));
        if (wantsVector && isUndeclaredScalar(terms[k]))
            fail(terms[k].place,
                 quote(terms[k].text) + " is multiplied by " + result.shape() + ", but is not declared as a vector",
                 "write var " + shorten(terms[k].text, 40) + " in R^" +
                     std::to_string(result.columns() > 1 ? result.columns() : result.rows()) + ", or var " +
                     shorten(terms[k].text, 40) + " if it is a number");
        result = algebra_.product(result, operand, link == "@", syntax.place);
    }
    return result;
}

Array Scope::power(const Syntax& syntax) {
    const Syntax& base = syntax.children[0];
    const Array exponent = evaluate(syntax.children[1]);
    // The square of a norm is smooth, which the square of its root would not be.
    if (base.kind == Syntax::Kind::Call && base.text == "norm" && !functions_.contains("norm") && exponent.isScalar() &&
        builder_.graph().equals(exponent[0], 2) &&
        (base.children.size() == 1 || (base.children.size() == 2 && base.children[1].kind == Syntax::Kind::Number &&
                                       base.children[1].number == 2))) {
        const Array inner = evaluate(base.children[0]);
        refuseScalarsAsVectors(base.children[0]);
        return algebra_.sumOfSquares(inner, syntax.place);
    }
    const Array value = evaluate(base);
    if (!value.isVector())
        fail(syntax.place, "a power of a matrix is not supported",
             "write M M for its square, or M .* M for the squares of its entries");
    if (!value.isScalar() && syntax.children[1].kind == Syntax::Kind::Name && lowerCase(syntax.children[1].text) == "t")
        fail(syntax.children[1].place,
             "this is ambiguous: " + quote(syntax.children[1].text) + " is a name here, so it is no transpose",
             "write x' for the transpose, or pow(x, T) for the powers");
    return algebra_.entrywise(Op::Power, value, exponent, syntax.place);
}

Array Scope::transpose(const Syntax& syntax) {
    const Syntax& operand = syntax.children[0];
    Array value = evaluate(operand);
    refuseScalarsAsVectors(operand);
    if (value.hasEntries) return algebra_.transposed(value, syntax.place);
    if (isUndeclaredScalar(operand) && census_.names.contains(operand.text) && census_.names.at(operand.text).uses == 1)
        fail(operand.place, quote(operand.text) + " is transposed, but has no entries",
             "give it some, as in param c = [1, 2] or var x in R^2");
    if (syntax.number == 0 || (operand.kind == Syntax::Kind::Name && functions_.contains(operand.text)))
        fail(syntax.place, "this prime or ^T is a transpose, but it follows a number",
             "write x1 for a primed name, and derivatives in full");
    return value;
}

Array Scope::call(const Syntax& syntax) {
    if (const auto function = functions_.find(syntax.text); function != functions_.end())
        return applied(*function->second, syntax.children, syntax.place);
    const bool takesSizes = syntax.text == "ones" || syntax.text == "zeros" || syntax.text == "eye";
    std::vector<Array> arguments;
    counting_ += takesSizes ? 1 : 0;
    for (const Syntax& argument : syntax.children) {
        arguments.push_back(evaluate(argument));
        if (syntax.text == "norm" || syntax.text == "sum" || syntax.text == "prod" || syntax.text == "dot")
            refuseScalarsAsVectors(argument);
    }
    counting_ -= takesSizes ? 1 : 0;
    if ((syntax.text == "sum" || syntax.text == "prod") && !arguments[0].hasEntries)
        fail(syntax.place, "this " + syntax.text + " has only one number to work on",
             "write sum(i in 1..n) x[i], or declare a vector as in: var x in R^2");
    return algebra_.call(syntax.text, arguments, syntax.place);
}

Array Scope::matrix(const Syntax& syntax) {
    std::vector<Array> blocks;
    blocks.reserve(syntax.children.size());
    for (const Syntax& block : syntax.children) blocks.push_back(evaluate(block));
    const auto isList = [](const Syntax& block) { return block.kind == Syntax::Kind::Matrix && block.number == 0; };
    const bool areRows = syntax.number == 0 && std::all_of(syntax.children.begin(), syntax.children.end(), isList);
    const bool isSideBySide = syntax.number == 0 && !blocks[0].isVector();
    Array result =
        algebra_.joined(blocks, isSideBySide ? count(blocks) : static_cast<int>(syntax.number), areRows, syntax.place);
    result.mayBeRow = syntax.number == 0 && syntax.children.back().juxtaposed;
    return result;
}

/// A sum, a product, a list made by `for`, or the numbers of a range.
Array Scope::iterated(const Syntax& syntax) {
    std::vector<Array> listed;
    if (syntax.kind == Syntax::Kind::Range) {
        const indexing::SetPointer members = set(syntax);
        for (int at = 0; at < members->size(); ++at)
            listed.emplace_back(builder_.graph().constant((*members)[at][0].number));
    } else {
        Array total = builder_.graph().constant(syntax.text == "prod" ? 1 : 0);
        indexing::Tuple tuple;
        iterate(syntax.children[0].children, tuple, [&](const indexing::Tuple&) {
            Array term = evaluate(syntax.children[1]);
            if (syntax.text == "list")
                listed.push_back(std::move(term));
            else
                total = algebra_.entrywise(syntax.text == "prod" ? Op::Multiply : Op::Add, total, term, syntax.place);
        });
        if (syntax.text != "list") return total;
    }
    if (listed.empty()) fail(syntax.place, "this list is empty");
    return algebra_.joined(listed, 0, true, syntax.place);
}

} // namespace mpcc
