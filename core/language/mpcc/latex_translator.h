// Turns LaTeX's tokens into atoms of the plain language. The work is split by kind:
// latex_commands.cpp for commands and environments, latex_scripts.cpp for what takes subscripts and superscripts.
#pragma once

#include "core/language/mpcc/latex_stages.h"

namespace mpcc::latex {

class Translator {
public:
    explicit Translator(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}
    std::vector<Atom> run();

private:
    using Kind = Atom::Kind;
    using Role = Atom::Role;
    struct Range {
        int begin = 0;
        int end = 0;
        bool empty() const { return begin >= end; }
    };
    struct Scripts {
        std::optional<Range> lower;
        std::optional<Range> upper;
    };

    // Reading
    std::string_view peek(Range& rest) const;
    bool skip(Range& rest, std::string_view text) const;
    Range argument(Range& rest, const Token& command);
    std::optional<Range> bracketed(Range& rest, std::string_view open = "[", std::string_view close = "]") const;
    Range script(Range& rest, const Token& mark);
    Scripts scripts(Range& rest);
    std::string spelling(Range range) const;

    // Writing
    void put(Kind kind, std::string_view text, const Token& from, Role role = Role::None);
    void append(std::vector<Atom> atoms);
    void dropSeparators();
    std::vector<Atom> aside(Range range);
    void operand(Range range, const Token& from, bool bracket = false);

    void sequence(Range rest);
    void item(Range& rest);
    void letters(const Token& token);
    void sign(const Token& token, Range& rest);
    void group(const Token& brace, Range inside);
    void command(const Token& token, Range& rest);
    bool decoration(const Token& token, Range& rest);
    void delimiter(const Token& token, Range& rest);
    void text(const Token& token, Range& rest);
    void fraction(const Token& token, Range above, Range below);
    void root(const Token& token, Range& rest);
    void environment(const Token& token, Range& rest);
    void matrix(const Token& token, Range body);
    void optidef(const Token& token, std::string_view name, Range body);

    void attach(const Token& mark, const Scripts& found);
    void subscript(const Token& mark, Range range);
    void superscript(const Token& mark, Range range);
    void underObjective(const Token& mark, Range range);
    void iterated(const Token& token, Range& rest);
    void function(const Token& token, std::string name, Range& rest);
    void functionArgument(const Token& token, Range& rest);

    std::vector<Token> tokens_;
    std::vector<Atom> atoms_;
    int depth_ = 0;
    bool prose_ = false;
    bool spaced_ = false; ///< the next atom follows a space
};

} // namespace mpcc::latex
