// The expression grammar of both front ends. .mpcc adds products without a sign; AMPL adds sets, logic and sums.
#pragma once

#include "core/language/syntax.h"
#include "core/language/tokens.h"

namespace mpcc {

class Grammar {
public:
    explicit Grammar(Tokens& tokens) : tokens_(tokens) {}

    /// Anything, including AMPL's conditions.
    Syntax expression();
    /// Values joined by relations, or one value.
    Syntax comparison();
    /// A number or, in AMPL, a set: it stops before any relation.
    Syntax value();
    /// A name with its subscripts.
    Syntax reference();
    Syntax braces();

private:
    using Rule = Syntax (Grammar::*)();
    class Nested;

    bool isAmpl() const { return tokens_.dialect() != Dialect::Mpcc; }
    Syntax make(Syntax::Kind kind, const Place& place);
    Syntax wrap(Syntax::Kind kind, Syntax first);
    void append(Syntax& parent, Syntax child, std::string_view link = {});
    Syntax chain(Syntax::Kind kind, Rule operand, std::initializer_list<std::string_view> links);
    void appendList(Syntax& parent, std::string_view closing);

    Syntax conjunction();
    Syntax negation();
    Syntax intersection();
    Syntax crossProduct();
    Syntax range();
    Syntax sum();
    Syntax product();
    bool startsFactor() const;
    Syntax signedFactor();
    Syntax power();
    Syntax primary();
    Syntax parenthesised();
    Syntax named();
    Syntax conditional();
    Syntax iterated();

    Tokens& tokens_;
    int depth_ = 0;
    int terms_ = 0;
};

/// Whether the word ends an expression in .mpcc, and so cannot be a name.
bool atReservedWord(const Tokens& tokens);
/// Refuses "1,5", when the current token is its comma.
void refuseDecimalComma(const Tokens& tokens, std::string_view text);

} // namespace mpcc
