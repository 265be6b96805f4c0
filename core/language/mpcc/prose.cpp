// The words around the mathematics: understood, or refused by name, but never made variables.
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/mpcc/phrases.h"

#include <array>

namespace mpcc {
namespace {

struct Wording {
    std::vector<std::string> words;
    std::string_view meaning; ///< "s.t.", a keyword, or nothing
};

/// Longer wordings stand before their beginnings.
const std::vector<Wording>& understood() {
    static const std::vector<Wording> all = [] {
        std::vector<Wording> list;
        const auto add = [&](std::string_view wordings, std::string_view meaning) {
            for (const std::string& wording : split(wordings, '|')) list.push_back({split(wording, ' '), meaning});
        };
        add("such that|so that|provided that|given that|subjected to|subj . to|subj to|under", "s.t.");
        add("for all|for each|for every|for any|forall|for", "for");
        add("is free|are free|free in sign|free|is unrestricted|are unrestricted|unrestricted in sign|unrestricted|urs",
            "free");
        add("and also|and|as well as|together with|with", "and");
        add("where", "where");
        add("by", "by");
        add("solve for|find|solve", "find");
        add("end|endfor", "end");
        return list;
    }();
    return all;
}

struct Refusal {
    std::string_view words;
    std::string_view cause;
    std::string_view advice;
};

const Refusal* refusalOf(const std::string& word) {
    static constexpr std::array<Refusal, 6> refusals{{
        {"or either xor", " is not allowed: a choice between constraints is written with perp",
         "x = 0 or y = 0, with both at least 0, is 0 <= x perp y >= 0"},
        {"integer integers int integral binary bin boolean bool whole discrete natural",
         " is not supported: variables are continuous",
         "leave the word out to relax the problem; a binary x can be written 0 <= x perp 1 - x >= 0"},
        {"nonnegative non-negative positive negative nonpositive nonneg", " is a word, not a bound",
         "write the bound, as in x >= 0"},
        {"if then else otherwise unless when whenever implies iff not",
         " is not allowed: constraints hold without conditions", "for 'if x > 0 then y = 0' write 0 <= x perp y >= 0"},
        {"over wrt respect", " names the variables, which need no naming",
         "leave that part out, or write a line such as: var x, y"},
        {"the is are be been must should shall that which whose of at than between less greater least most equal "
         "equals also "
         "given following constraint constraints condition conditions function problem holds satisfying satisfies "
         "some exists all each every only but while real continuous variables variable such provided here hence thus",
         " is prose, not a name",
         "write the constraint in symbols, and put words in a comment after #; to use the word as a variable, declare "
         "it with var"},
    }};
    static const auto byWord = [] {
        std::unordered_map<std::string, const Refusal*> map;
        for (const Refusal& refusal : refusals)
            for (const std::string& each : split(refusal.words, ' ')) map[each] = &refusal;
        return map;
    }();
    const auto found = byWord.find(word);
    return found == byWord.end() ? nullptr : found->second;
}

bool isWritten(const Phrase& phrase, int at, const Wording& wording) {
    for (const std::string& word : wording.words)
        if (!phrase.is(at++, {word})) return false;
    return true;
}

} // namespace

bool isProse(std::string_view word) {
    if (word.size() < 2) return false;
    const std::string lowered = lowerCase(word);
    return refusalOf(lowered) != nullptr ||
           std::any_of(understood().begin(), understood().end(),
                       [&](const Wording& wording) { return wording.words[0] == lowered; });
}

void settleProse(Phrase& phrase, const Vocabulary& words) {
    const auto isFree = [&](int at) {
        const auto word = words.find(phrase[at].text);
        return phrase.is(at, TokenKind::Name) && (word == words.end() || !word->second.isName());
    };
    const auto dropFiller = [&](int at) {
        for (;
             isFree(at) && phrase.is(at, {"the", "following", "constraint", "constraints", "condition", "conditions"});
             ++at)
            phrase.drop(at);
    };
    for (int at = 0; at < phrase.size(); ++at) {
        if (phrase.is(at, {"subject"}) && phrase.is(at + 1, {"to"})) dropFiller(at + 2);
        if (phrase.is(at, {"s.t.", "st"})) dropFiller(at + 1);
        const bool isLabel = phrase.is(at + 1, {":"}) && (at == 0 || phrase.is(at - 1, {",", ":", "to", "s.t."}));
        if (!isFree(at) || isLabel || !isProse(phrase[at].text)) continue;
        const auto known = std::find_if(understood().begin(), understood().end(),
                                        [&](const Wording& wording) { return isWritten(phrase, at, wording); });
        if (known != understood().end()) {
            const bool opensConstraints = known->meaning == "s.t.";
            phrase.respell(at, count(known->words), opensConstraints ? TokenKind::Name : TokenKind::Keyword,
                           std::string(known->meaning));
            if (opensConstraints) dropFiller(at + count(known->words));
        } else if (const Refusal* refusal = refusalOf(lowerCase(phrase[at].text))) {
            phrase.refuse(at, quote(phrase[at].text) + std::string(refusal->cause), refusal->advice);
        }
    }
    phrase.sweep();
}

} // namespace mpcc
