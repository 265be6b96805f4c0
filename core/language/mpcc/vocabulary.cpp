// What a text shows about its words. A word of the language is a keyword only where it cannot be a name.
#include "core/base/text.h"
#include "core/expression/operation.h"
#include "core/language/mpcc/arrays.h"
#include "core/language/mpcc/phrases.h"
#include "core/language/mpcc/subscripts.h"

namespace mpcc {
namespace {

bool isArithmetic(const Phrase& phrase, int at) {
    return phrase.is(at, {"+", "-", "*", "/", "^", ".*"}) || phrase.is(at, TokenKind::Superscript);
}

/// Prose can stand before a sign or after a comma, as in "where -x <= 1" and "x >= 0, integer", so those prove nothing.
bool standsAsOperand(const Phrase& phrase, int at) {
    if (phrase.beginsFactor(at + 1) || phrase.is(at + 1, {"{", "|"}))
        return phrase.is(at + 1, {"["}) && phrase.touches(at + 1);
    if (phrase.is(at - 1, {"^"})) return false;
    if (isArithmetic(phrase, at - 1) || phrase.isRelation(at - 1) || phrase.is(at - 1, {"("}) ||
        phrase.is(at - 1, {"min", "max", "minimize", "minimise", "maximize", "maximise"}))
        return true;
    if (phrase.endsOperand(at - 1) && !(at == 1 && phrase.is(0, {"start", "view"})) &&
        !(phrase.is(at - 1, TokenKind::Number) && phrase.touches(at)) && !phrase.isRelation(at + 1))
        return false;
    return phrase.isRelation(at + 1) || phrase.is(at + 1, {"*", "/", "^", "in"}) ||
           phrase.is(at + 1, TokenKind::Superscript) || (phrase.is(at - 1, TokenKind::Number) && phrase.touches(at));
}

bool runsOverRange(const Phrase& phrase, int at) {
    if (phrase.is(at - 1, {"for", "forall", "all"})) return true;
    while (phrase.is(at + 1, {","}) && characterCount(phrase[at + 2].text) == 1 && phrase.is(at + 3, {"=", "in"}))
        at += 2;
    if (!phrase.is(at + 1, {"=", "in"})) return false;
    constexpr int reach = 10;
    for (int k = at + 2; k < std::min(at + reach, phrase.size()) && !phrase.isRelation(k) && !phrase.is(k, {"in", "["});
         ++k)
        if (phrase.is(k, {"..", "...", "range"}) ||
            (k == at + 3 && phrase.is(k, {":", ","}) && phrase.is(k - 1, TokenKind::Number) &&
             (phrase.is(k, {":"}) || phrase.is(k + 1, TokenKind::Number))))
            return true;
    return false;
}

bool isGivenEntries(const Phrase& phrase, int at) {
    if (phrase.is(at + 1, {"=", ":="}))
        return phrase.is(at + 2, {"["}) ||
               (phrase.is(at + 2, {"array", "ones", "zeros", "eye"}) && phrase.is(at + 3, {"("}));
    for (int names = 0; names < 8 && phrase.is(at + 1, {","}); ++names) at += 2;
    return phrase.is(at + 1, {"in"}) && phrase.is(at + 2, {"r"}) &&
           (phrase.is(at + 3, {"^", "_+", "^n"}) || phrase.is(at + 3, TokenKind::Superscript));
}

void surveyDeclarations(const Phrase& phrase, Vocabulary& words) {
    if (!phrase.is(0, {"var", "param", "let"}) || !phrase.beginsFactor(1)) return;
    bool amongNames = true;
    for (int at = 1, depth = 0; at < phrase.size(); ++at) {
        depth += phrase.is(at, {"(", "["}) ? 1 : phrase.is(at, {")", "]"}) ? -1 : 0;
        if (depth != 0 || !phrase.is(at, TokenKind::Name) || !phrase.beginsFactor(at)) {
            amongNames = depth == 0 && phrase.is(at, {","});
            continue;
        }
        Word& word = words[phrase[at].text];
        const bool isAttribute = at > 1 && phrase.is(0, {"var"}) && isProse(phrase[at].text) &&
                                 (word.uses == 1 || !phrase.is(at - 1, {","}));
        if (amongNames && !isAttribute && !phrase.is(at + 1, {"("})) word.isDeclared = true;
    }
}

/// How surely "name(a, b) = …" at this place defines a function: 0 for not at all.
int claimToDefine(const Phrase& phrase, int at, const Vocabulary& words) {
    const std::string& name = phrase[at].text;
    if (!phrase.is(at, TokenKind::Name) || !phrase.is(at + 1, {"("}) || !phrase.beginsFactor(at) ||
        isArithmetic(phrase, at - 1) || phrase.isRelation(at - 1) || phrase.is(at - 1, TokenKind::Number) ||
        functionNamed(lowerCase(name)))
        return 0;
    if (phrase.endsOperand(at - 1) && !phrase.is(at - 1, {"let", ")"}) && !isProse(phrase[at - 1].text)) return 0;
    int end = at + 1;
    do end += 2;
    while (phrase.is(end - 1, TokenKind::Name) && phrase.is(end, {","}));
    if (!phrase.is(end - 1, TokenKind::Name) || !phrase.is(end, {")"}) || !phrase.is(end + 1, {"=", ":="})) return 0;
    if (phrase.is(at - 1, {"let"}) || phrase.is(end + 1, {":="})) return 3;
    const Word& word = words.at(name);
    if (word.isDeclared || word.isArray || isArrayFunction(name) || name == "sum" || name == "prod" ||
        words.at(phrase[at + 2].text).isIndex)
        return 0;
    int claim = 0;
    constexpr int reach = 200;
    for (int k = end + 2; k < std::min(end + reach, phrase.size()) && !phrase.isRelation(k); ++k) {
        if (!phrase.is(k, TokenKind::Name)) continue;
        claim = std::max(claim, 1);
        for (int parameter = at + 2; parameter < std::min(end, at + reach); parameter += 2)
            if (phrase[k].text == phrase[parameter].text || splitName(phrase[k].text).stem == phrase[parameter].text)
                claim = 2;
    }
    const bool couldBeProduct = end == at + 3 && word.isBare && !(claim == 2 && name.find_first_of("fghFGH") == 0);
    return couldBeProduct || claim == 0 ? 0 : phrase.is(at - 1, {"where"}) ? 3 : claim;
}

template <class Visit>
void forEachWord(std::vector<Phrase>& phrases, const Visit& visit) {
    for (Phrase& phrase : phrases)
        for (int at = phrase.isSettings() ? phrase.size() : 0; at < phrase.size(); ++at)
            if (phrase.is(at, TokenKind::Name)) visit(phrase, at);
}

} // namespace

int roundSubscriptEnd(const Phrase& phrase, int opening, const Vocabulary& words) {
    if (!phrase.is(opening, {"("}) || !phrase.touches(opening)) return 0;
    bool hasIndex = false;
    bool isPlain = true;
    int at = opening + 1;
    for (;; at += 2) {
        if (phrase.is(at, TokenKind::Name)) {
            const auto word = words.find(phrase[at].text);
            if (word == words.end() || (!word->second.isIndex && (!word->second.isDeclared || word->second.isArray)))
                return 0;
            hasIndex = hasIndex || word->second.isIndex;
            isPlain = false;
        } else if (!phrase.is(at, TokenKind::Number) ||
                   phrase[at].text.find_first_not_of("0123456789") != std::string::npos) {
            return 0;
        }
        if (!phrase.is(at + 1, {",", "+", "-"})) break;
        isPlain = isPlain && phrase.is(at + 1, {","});
    }
    return phrase.is(at + 1, {")"}) && (hasIndex || isPlain) ? at + 1 : 0;
}

Vocabulary surveyWords(std::vector<Phrase>& phrases) {
    Vocabulary words;
    forEachWord(phrases, [&](const Phrase& phrase, int at) {
        Word& word = words[phrase[at].text];
        ++word.uses;
        word.isOperand = word.isOperand || standsAsOperand(phrase, at);
        word.isBare = word.isBare || !phrase.is(at + 1, {"("});
        word.isArray = word.isArray || isGivenEntries(phrase, at);
        word.isIndex = word.isIndex || runsOverRange(phrase, at);
    });
    for (const Phrase& phrase : phrases) surveyDeclarations(phrase, words);
    std::unordered_map<std::string, int> asSubscript; // an i that only ever stands as in x(i) is an index
    forEachWord(phrases, [&](const Phrase& phrase, int at) {
        if (phrase.is(at, {"i", "j", "k"}) && phrase.is(at - 1, {"("}) && phrase.touches(at - 1) &&
            phrase.is(at + 1, {")"}) && characterCount(phrase[at - 2].text) == 1 &&
            phrase.is(at - 2, TokenKind::Name) && ++asSubscript[phrase[at].text] == words[phrase[at].text].uses)
            words[phrase[at].text].isIndex = true;
    });

    std::unordered_map<std::string, std::pair<int, Token*>> definitions;
    forEachWord(phrases, [&](Phrase& phrase, int at) {
        Word& word = words[phrase[at].text];
        if (const int end = roundSubscriptEnd(phrase, at + 1, words))
            word.hasFirstEntry = word.hasFirstEntry || (end == at + 3 && phrase[at + 2].number == 1);
        else if (!phrase.is(at + 1, {"["}) && !phrase.is(at - 1, {"("}))
            word.isScalar = word.isScalar || isArithmetic(phrase, at - 1) || isArithmetic(phrase, at + 1) ||
                            phrase.is(at + 1, {"("}) || phrase.is(at - 1, TokenKind::Number);
        else if (!phrase.is(at + 1, {"["}))
            word.isScalar = word.isScalar || isArithmetic(phrase, at + 1);
        if (const int claim = claimToDefine(phrase, at, words); claim > 0 && claim > definitions[phrase[at].text].first)
            definitions[phrase[at].text] = {claim, &phrase.tokens[at]};
    });
    for (const auto& [name, best] : definitions) {
        words[name].isFunction = true;
        best.second->number = 1;
    }
    return words;
}

} // namespace mpcc
