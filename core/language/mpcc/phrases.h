// A .mpcc text as runs of tokens, one a statement, and the passes that settle what its words are before it is parsed.
#pragma once

#include "core/language/lexer.h"

#include <unordered_map>
#include <vector>

namespace mpcc {

/// The tokens of one statement, without the one that ends it.
struct Phrase {
    std::vector<Token> tokens;
    Token ending;

    int size() const { return static_cast<int>(tokens.size()); }
    /// Any position may be asked for: outside the phrase stands its ending.
    const Token& operator[](int at) const { return at >= 0 && at < size() ? tokens[at] : ending; }
    /// Whether that token is one of these symbols or words. Words ignore case.
    bool is(int at, std::initializer_list<std::string_view> texts) const;
    bool is(int at, TokenKind kind) const { return (*this)[at].kind == kind; }
    bool touches(int at) const { return at < size() && !tokens[at].spaced; }
    /// Whether a value can end, or a factor begin, with that token.
    bool endsOperand(int at) const;
    bool beginsFactor(int at) const;
    bool isRelation(int at) const;
    /// An `option` or `show` line, whose words are not mathematics.
    bool isSettings() const;

    /// Marks tokens for removal. They keep their positions until `sweep`.
    void drop(int from, int length = 1);
    void sweep();
    /// Gives the token at `from` another meaning, and lets it stand for the `length` tokens there.
    void respell(int from, int length, TokenKind kind, std::string text);
    /// The parser stops with this message when it gets there.
    void refuse(int at, std::string message, std::string_view advice);
};

/// What the whole text shows about one word.
struct Word {
    int uses = 0;
    bool isDeclared = false;    ///< by var, param or let
    bool isOperand = false;     ///< somewhere it stands where only a name can
    bool isBare = false;        ///< somewhere no "(" follows it
    bool isScalar = false;      ///< somewhere it is in a sum, product or power, with no subscript in round brackets
    bool isArray = false;       ///< it is given a size or a list of values
    bool isIndex = false;       ///< it runs over a range
    bool isFunction = false;    ///< the text defines it as one
    bool hasFirstEntry = false; ///< somewhere "(1)" follows it

    bool isName() const { return isDeclared || isOperand; }
};
using Vocabulary = std::unordered_map<std::string, Word>;

/// Python, MATLAB and GAMS spellings become ours.
void respellScripts(Phrase& phrase);
/// Also marks the one place that defines each function, by the `number` 1.
Vocabulary surveyWords(std::vector<Phrase>& phrases);
/// Whether a whole number or a sum of indices stands in the round brackets that open there. Gives their end, or 0.
int roundSubscriptEnd(const Phrase& phrase, int opening, const Vocabulary& words);
/// Drops equation numbers, and refuses what might be one.
void dropTags(std::vector<Phrase>& phrases, const Vocabulary& words, std::vector<Diagnostic>& notes);
/// Prose becomes keywords, or is refused by name.
void settleProse(Phrase& phrase, const Vocabulary& words);
bool isProse(std::string_view word);
/// Tells calls, sums, subscripts and transposes from products and powers.
void settleNames(Phrase& phrase, const Vocabulary& words);

struct SettledText {
    std::vector<Token> tokens; ///< ending in End, with their places in the text as it was given
    std::vector<Diagnostic> notes;
};

/// All of the above, after LaTeX is translated. Throws InputError only for faulty LaTeX and for the limits.
SettledText settleText(std::string_view text);

} // namespace mpcc
