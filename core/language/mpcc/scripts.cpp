// The spellings of Python, MATLAB and GAMS.
#include "core/base/numbers.h"
#include "core/language/mpcc/phrases.h"

namespace mpcc {
namespace {

/// np.exp, math.pi, np.linalg.norm
void dropModule(Phrase& phrase, int at) {
    if (!phrase.is(at, {"np", "numpy", "math", "jnp", "torch", "scipy", "linalg", "pyo", "cp", "sympy"}) ||
        !phrase.is(at + 1, {"."}) || !phrase.touches(at + 2) || !phrase.is(at + 2, TokenKind::Name))
        return;
    phrase.drop(at, 2);
    if (phrase[at + 2].text != "e") return;
    phrase.tokens[at + 2].kind = TokenKind::Number;
    phrase.tokens[at + 2].number = std::numbers::e;
}

/// =l=, =g= and =e=
void respellGamsRelation(Phrase& phrase, int at) {
    if (!phrase.is(at, {"="}) || !phrase.is(at + 1, {"l", "g", "e", "n"}) || !phrase.is(at + 2, {"="}) ||
        !phrase.touches(at + 1) || !phrase.touches(at + 2))
        return;
    if (phrase.is(at + 1, {"n"}))
        return phrase.refuse(at, "GAMS's '=n=' states no relation", "write a pair as 0 <= G perp H >= 0");
    phrase.respell(at, 3, TokenKind::Symbol, phrase.is(at + 1, {"l"}) ? "<=" : phrase.is(at + 1, {"g"}) ? ">=" : "=");
}

/// A PDF gives ∧ for a caret, but standing apart between two relations it is "and".
void respellWedges(Phrase& phrase) {
    const std::string_view wedge = "∧";
    int candidate = -1;
    bool afterRelation = false;
    for (int at = 0; at < phrase.size(); ++at) {
        if (afterRelation && phrase.is(at, {"^"}) && phrase[at].place.length == count(wedge) && phrase[at].spaced &&
            phrase[at + 1].spaced)
            candidate = at;
        if (phrase.isRelation(at) && candidate >= 0) phrase.respell(candidate, 1, TokenKind::Name, "and");
        if (phrase.isRelation(at) || phrase.is(at, {","})) candidate = -1;
        afterRelation = phrase.isRelation(at) || (afterRelation && !phrase.is(at, {","}));
    }
}

/// Where the list of names that begins at `at` ends.
int namesEnd(const Phrase& phrase, int at) {
    while (phrase.is(at, TokenKind::Name) || phrase.is(at, {","})) ++at;
    return at;
}

/// "def f(x): return …", "f = lambda x: …" and "f = @(x) …" all become "let f(x) = …".
void respellFunction(Phrase& phrase) {
    std::vector<Token>& tokens = phrase.tokens;
    if (const int end = namesEnd(phrase, 3);
        phrase.is(0, {"def"}) && phrase.is(2, {"("}) && phrase.is(end + 1, {":"})) {
        phrase.respell(0, 1, TokenKind::Name, "let");
        phrase.respell(end + 1, phrase.is(end + 2, {"return"}) ? 2 : 1, TokenKind::Symbol, "=");
        return;
    }
    const bool isMatlab = phrase.is(2, {"@"}) && phrase.is(3, {"("});
    const int end = namesEnd(phrase, isMatlab ? 4 : 3);
    if (!phrase.is(1, {"="}) || !(isMatlab ? phrase.is(end, {")"}) : phrase.is(2, {"lambda"}) && phrase.is(end, {":"})))
        return;
    Token equals = tokens[1];
    tokens[1] = tokens[0];
    phrase.respell(0, 1, TokenKind::Name, "let");
    phrase.respell(2, isMatlab ? 2 : 1, TokenKind::Symbol, "(");
    phrase.respell(end, 1, TokenKind::Symbol, ")");
    tokens.insert(tokens.begin() + end + 1, std::move(equals));
}

} // namespace

void respellScripts(Phrase& phrase) {
    const bool isImport = phrase.is(0, {"import"}) || (phrase.is(0, {"from"}) && phrase.is(2, {"import", "."}));
    if (isImport && phrase.is(1, {"numpy", "math", "scipy", "jax", "torch", "sympy"})) phrase.drop(0, phrase.size());
    if (phrase.is(0, TokenKind::Name) && phrase.is(1, {".."})) phrase.respell(1, 1, TokenKind::Symbol, ":");
    respellFunction(phrase);
    respellWedges(phrase);
    for (int at = 0; at < phrase.size(); ++at) {
        dropModule(phrase, at);
        respellGamsRelation(phrase, at);
        if (!phrase.is(at, TokenKind::Symbol)) continue;
        if (phrase.is(at, {"."}) && phrase.is(at + 1, {"."}) && phrase.is(at + 2, {"."}))
            phrase.respell(at, 3, TokenKind::Symbol, "...");
        else if (phrase.is(at, {"."}) && phrase.touches(at + 1) &&
                 (phrase[at + 1].text == "T" || phrase.is(at + 1, {"'"})))
            phrase.respell(at, 2, TokenKind::Symbol, "'");
        else if (phrase.is(at, {"."}) && phrase.is(at + 1, {"dot"}) && phrase.is(at + 2, {"("}))
            phrase.respell(at, 2, TokenKind::Symbol, "@");
        else if (phrase.is(at, {"•"}) ||
                 (phrase.is(at, {"..."}) && phrase[at + 1].afterBreak && !phrase.is(at - 1, {","}))) {
            phrase.drop(at); // a bullet, or MATLAB's sign that the line goes on
            if (at + 1 < phrase.size()) phrase.tokens[at + 1].afterBreak = false;
        }
    }
    phrase.sweep();
}

} // namespace mpcc
