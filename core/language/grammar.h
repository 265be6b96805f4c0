// The expression grammar of both front ends. AMPL adds sets and logic. .mpcc adds products without a sign, and the
// vectors and ranges of grammar_arrays.cpp and grammar_ranges.cpp.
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
    /// In .mpcc, the indices of a sum or a `for` with their ranges, as Braces.
    Syntax indices();
    /// Whether "i in 1..n", "i = 1, ..., n" or "1 <= i <= n" begins at those tokens. Gives the index, or nothing.
    static std::string indexAt(Tokens ahead);
    /// A value, or in .mpcc a range or a list in braces.
    Syntax valueOrSet();
    /// The n of R^n, or the m and n of R^(m×n).
    std::vector<Syntax> dimensions();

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

    Syntax transposed(Syntax node);
    Syntax call();
    Syntax matrix();
    Syntax bars();
    Syntax innerProduct();
    Syntax reduction();
    Syntax generated(Syntax term, const std::string& word, const Place& place);
    bool endsEntry() const;
    void indexItem(Syntax& indexing);
    Syntax indexSet();
    Syntax listedSet(Syntax first);
    Syntax condition();

    Tokens& tokens_;
    int depth_ = 0;
    int terms_ = 0;
    /// What the innermost brackets make of a space or a bar.
    enum class Within { Brackets, Row, SpacedRow, Bars, DoubleBars } within_ = Within::Brackets;
};

class Grammar::Nested {
public:
    explicit Nested(Grammar& grammar);
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --depth_; }

private:
    int& depth_;
};

/// Whether the word ends an expression in .mpcc, and so cannot be a name.
bool atReservedWord(const Tokens& tokens);
/// Refuses "1,5", when the current token is its comma.
void refuseDecimalComma(const Tokens& tokens, std::string_view text);

} // namespace mpcc
