// Equation numbers such as (2), (3.1b) and (λ), which would otherwise be factors.
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/expression/operation.h"
#include "core/language/mpcc/phrases.h"

namespace mpcc {
namespace {

/// What stands between a pair of brackets.
struct Tag {
    enum class Kind { None, Numbered, Worded, KnownName };
    Kind kind = Kind::None;
    std::string text;
};

constexpr int longestTag = 8; // in tokens

class TagFinder {
public:
    TagFinder(const Vocabulary& words, std::vector<Diagnostic>& notes) : words_(words), notes_(notes) {}

    void dropFrom(Phrase& phrase) {
        for (int at = 0, depth = 0; at < phrase.size(); ++at) {
            if (depth == 0 && (at == 0 || phrase[at].afterBreak)) leading(phrase, at);
            if (depth == 0 && at > 0 && phrase.is(at, {"(", "["}) && phrase[at].spaced) trailing(phrase, at);
            if (depth == 0 && phrase.is(at, {"(", "{"}))
                inSumHeader_ = phrase.is(at - 1, {"sum", "prod"}) || phrase[at - 1].text == "Σ";
            depth = std::max(0, depth + (phrase.is(at, {"(", "["}) ? 1 : phrase.is(at, {")", "]"}) ? -1 : 0));
        }
        phrase.sweep();
    }

private:
    static int closingOf(const Phrase& phrase, int opening) {
        for (int at = opening + 1; at <= opening + longestTag + 1; ++at)
            if (phrase.is(at, {")", "]"})) return at;
        return 0;
    }

    Tag tagBetween(const Phrase& phrase, int opening, int closing) const {
        Tag tag;
        int names = 0;
        bool isKnown = false;
        for (int at = opening + 1; at < closing; ++at) {
            const Token& token = phrase[at];
            tag.text += (token.spaced && !tag.text.empty() ? " " : "") + token.text;
            const bool isHyphen = phrase.is(at, {"-"}) && !token.spaced && at > opening + 1 &&
                                  (std::isupper(tag.text[0] & 0x7F) != 0 || phrase[opening].afterGap);
            if (token.kind == TokenKind::Name) {
                ++names;
                isKnown = isKnown || (words_.at(token.text).uses > 1 && !isProse(token.text)) || phrase.is(at, {"pi"});
            } else if (token.kind != TokenKind::Number && !isHyphen && !phrase.is(at, {".", "'", ":"}) &&
                       !(names > 0 && !isKnown && phrase.is(at, {",", ">="}))) {
                return {closing == opening + 2 && phrase.is(at, {"*", "^"}) ? Tag::Kind::Worded : Tag::Kind::None, "*"};
            }
        }
        const bool isLettered = names == 1 && phrase.is(opening + 1, TokenKind::Number) &&
                                phrase.is(closing - 1, {"a", "b", "c", "d", "e", "f", "g", "h"});
        if (tag.text.empty() || (names == 0 && (tag.text[0] == '0' || tag.text[0] == '.'))) return {};
        tag.kind = names == 0 || (isLettered && (!isKnown || phrase[opening].afterGap || opening == 0))
                       ? Tag::Kind::Numbered
                   : !isKnown               ? Tag::Kind::Worded
                   : closing == opening + 2 ? Tag::Kind::KnownName
                                            : Tag::Kind::None;
        return tag;
    }

    /// Whether the number is 1 or comes next after the tag before it.
    bool continuesCount(const std::string& text) const {
        if (text == "1" || text == "1." || (!text.empty() && std::isalpha(text.back() & 0x7F) != 0)) return true;
        const std::size_t dot = text.rfind('.', text.size() - 2);
        if (dot != std::string::npos) return last_.starts_with(text.substr(0, dot + 1));
        return parseNumber(last_) && parseNumber(text) == *parseNumber(last_) + 1;
    }

    void drop(Phrase& phrase, int from, int to, const std::string& text) {
        last_ = text;
        phrase.drop(from, to - from + 1);
    }

    void leading(Phrase& phrase, int at) {
        const std::string& first = phrase[at].text;
        if (phrase.is(at + 1, {")"}) && at == 0 && first.size() <= 3 && phrase.endsOperand(at))
            return drop(phrase, at, at + 1, first);
        if (phrase.is(at, TokenKind::Number) && first.ends_with('.') && !phrase.touches(at + 1) &&
            (phrase.beginsFactor(at + 1) || phrase.is(at + 1, TokenKind::Name)) && continuesCount(first))
            return drop(phrase, at, at, first);
        const int closing = phrase.is(at, {"("}) && (at == 0 || phrase.is(at - 1, {","})) ? closingOf(phrase, at) : 0;
        if (closing == 0) return;
        const Tag tag = tagBetween(phrase, at, closing);
        const int next = closing + (phrase.is(closing + 1, {":"}) ? 2 : 1);
        const bool isApart =
            next > closing + 1 || next >= phrase.size() || (phrase[next].afterGap && !phrase.isRelation(next)) ||
            (phrase.is(next, {"min", "max", "minimize", "minimise", "maximize", "maximise", "subject", "s.t."}));
        const bool couldBeTag =
            phrase.beginsFactor(next) && phrase[next].spaced &&
            (tag.kind == Tag::Kind::Worded || (tag.kind == Tag::Kind::Numbered && continuesCount(tag.text)));
        if (tag.kind != Tag::Kind::None && (isApart || couldBeTag)) drop(phrase, at, next - 1, tag.text);
    }

    void trailing(Phrase& phrase, int opening) {
        const int closing = closingOf(phrase, opening);
        const int next = closing + (phrase.is(closing + 1, {",", "."}) ? 2 : 1);
        const bool endsLine = next >= phrase.size() || phrase[next].afterBreak || phrase.is(next, {"subject", "s.t."});
        const bool afterPunctuation = phrase.is(opening - 1, {",", "."});
        if (closing == 0 || !endsLine || (!afterPunctuation && !phrase.endsOperand(opening - 1))) return;
        if (phrase.is(opening - 1, TokenKind::Name) &&
            (functionNamed(lowerCase(phrase[opening - 1].text)) || words_.at(phrase[opening - 1].text).isFunction))
            return;
        if (inSumHeader_ && phrase.is(opening - 1, {")", "}"}) && !phrase[opening].afterGap) return;
        const Tag tag = tagBetween(phrase, opening, closing);
        const bool isApart = phrase[opening].afterGap || afterPunctuation;
        if (tag.kind == Tag::Kind::None ||
            (!isApart && (tag.kind == Tag::Kind::KnownName ||
                          (phrase.is(opening, {"["}) && phrase.is(opening - 1, TokenKind::Name) &&
                           tag.kind == Tag::Kind::Numbered))))
            return;
        const std::string written = quote("(" + tag.text + ")");
        if (tag.kind == Tag::Kind::KnownName ||
            (tag.kind == Tag::Kind::Numbered && !isApart && !continuesCount(tag.text) &&
             !phrase.is(opening - 1, TokenKind::Number)))
            return phrase.refuse(opening, written + " is ambiguous: it could be a factor or the line's tag",
                                 "write a '*' before a factor, and put a tag in a comment after #");
        if (!isApart)
            notes_.push_back({phrase[opening].place, written + " is read as the line's tag, not as a factor",
                              "write a '*' before a factor"});
        drop(phrase, opening, closing, tag.text);
    }

    const Vocabulary& words_;
    std::vector<Diagnostic>& notes_;
    std::string last_;
    bool inSumHeader_ = false; // the last brackets belong to a sum, so what follows is its term
};

} // namespace

void dropTags(std::vector<Phrase>& phrases, const Vocabulary& words, std::vector<Diagnostic>& notes) {
    TagFinder finder(words, notes);
    for (Phrase& phrase : phrases)
        if (!phrase.isSettings()) finder.dropFrom(phrase);
}

} // namespace mpcc
