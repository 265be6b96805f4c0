// The stages of translating LaTeX: source, tokens, atoms of the plain language, and statements.
#pragma once

#include "core/language/mpcc/latex.h"

#include <optional>

namespace mpcc::latex {

/// Bytes of the source.
struct Extent {
    int offset = 0;
    int length = 0;
};

struct Token {
    enum class Kind {
        Command, ///< with its backslash
        Letters,
        Number,
        Sign,
        Plain, ///< a whole line without LaTeX, or a title
        Comment,
        LineEnd,
    };

    Kind kind = Kind::Sign;
    std::string_view text;
    Extent from;
    bool spaced = false;
    bool math = false; ///< inside an environment or between delimiters such as $
    int span = 0;      ///< of an opening brace or \begin: how many tokens later it is closed
};

struct Atom {
    enum class Kind {
        Name, ///< letters that may yet be split into several names
        Word, ///< prose, a keyword or a function
        Number,
        Open,
        Close,
        Operator,
        Relation,
        Comma,
        Other,
        Plain,
        Comment,
        // Separators, from the weakest to the strongest
        Thin,
        Space,
        Tab,
        SourceLine, ///< inside mathematics, where LaTeX reads it as a space
        Gap,
        Line,
        Row,
    };
    enum class Role {
        None,
        Factor,  ///< an opening bracket that is never a function's
        Index,   ///< a square bracket that stays square
        Heading, ///< the bracket that ends the range of a sum
    };

    Kind kind = Kind::Other;
    std::string text;
    Extent from;
    bool spaced = false;
    bool math = false;
    Role role = Role::None;
    std::string subscript = {}; ///< of a name, with its underscore

    bool separates() const { return kind >= Kind::Comment; }
};

/// Throws InputError. The line and column are left for translateLatex to fill in.
[[noreturn]] void refuse(Extent at, std::string message, std::string hint = {});

/// Braces and environments are matched, and the text's own macros expanded.
std::vector<Token> scan(std::string_view source);
std::vector<Token> expandMacros(const std::vector<Token>& tokens);
std::vector<Atom> atomsOf(std::vector<Token> tokens);
/// Splits juxtaposed letters into the names that they stand for, and writes powers of e with exp.
std::vector<Atom> separateNames(std::vector<Atom> atoms);
/// Writes the atoms as one statement a line.
void layOut(std::vector<Atom> atoms, Translation& translation);

struct Symbol {
    Atom::Kind kind;
    std::string_view text;
};

/// What a command without arguments, or a sign, stands for.
std::optional<Symbol> symbolFor(std::string_view spelling);
/// The combining mark of an accent command, or empty.
std::string_view accentFor(std::string_view command);
/// Whether `word` is one of the words that spaces separate in `list`.
bool listed(std::string_view word, std::string_view list);
bool isObjectiveWord(std::string_view word);
bool isNameCharacter(char32_t character);

} // namespace mpcc::latex
