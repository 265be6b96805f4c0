// A name before a bracket is a product unless the text shows it to be a call, a sum or a subscript; and ^T is a power
// unless T names nothing.
#include "core/base/text.h"
#include "core/language/mpcc/arrays.h"
#include "core/language/mpcc/phrases.h"

namespace mpcc {
namespace {

class NameSettler {
public:
    NameSettler(Phrase& phrase, const Vocabulary& words) : phrase_(phrase), words_(words) {}

    void settle() {
        for (int at = 0; at < phrase_.size(); ++at) {
            if (phrase_.is(at, {"^n"})) {
                phrase_.respell(at, 1, TokenKind::Symbol, "^");
                addAfter(at, TokenKind::Name, "n");
            }
            if (phrase_.is(at, TokenKind::Name) && !transposition(at) && !sum(at) && !call(at)) subscript(at);
        }
        std::vector<Token> all;
        auto next = added_.begin();
        for (int at = 0; at < phrase_.size() && !added_.empty(); ++at) {
            all.push_back(std::move(phrase_.tokens[at]));
            for (; next != added_.end() && next->first == at; ++next) all.push_back(std::move(next->second));
        }
        if (!added_.empty()) phrase_.tokens = std::move(all);
        phrase_.sweep();
    }

private:
    Word wordFor(const std::string& text) const {
        const auto found = words_.find(text);
        return found == words_.end() ? Word() : found->second;
    }

    void addAfter(int at, TokenKind kind, std::string text) {
        added_.emplace_back(at, Token{kind, std::move(text), 0, phrase_[at].place});
    }

    /// x^T, and c^Tx without its space.
    bool transposition(int at) {
        const std::string name = phrase_[at].text;
        if (name[0] != 'T' || !phrase_.is(at - 1, {"^"}) || phrase_.is(at - 2, TokenKind::Number) ||
            wordFor(name).isName() || wordFor("T").isName())
            return false;
        const std::string rest = name.substr(1);
        if (!rest.empty() && wordFor(rest).uses == 0 && wordFor(rest.substr(0, 1)).uses == 0) return false;
        if (phrase_[at - 2].text == "e" && !wordFor("e").isName()) return false;
        phrase_.respell(at - 1, 2, TokenKind::Symbol, "'");
        if (!rest.empty()) addAfter(at - 1, TokenKind::Name, rest);
        return true;
    }

    bool sum(int at) {
        const std::string name = phrase_[at].text;
        const std::string stem = name.starts_with("Σ")   ? "sum"
                                 : name.starts_with("Π") ? "prod"
                                                         : lowerCase(name.substr(0, name.find('_')));
        if ((stem != "sum" && stem != "prod") || wordFor(name).isName() || wordFor(name).isFunction ||
            phrase_.is(at + 1, {":"}))
            return false;
        const std::size_t mark = name.find('_');
        const std::string index = mark == std::string::npos ? "" : name.substr(mark + 1);
        const bool isPlain = characterCount(name) == 1 || lowerCase(name) == stem || name.back() == '_';
        if (isPlain && phrase_.is(at + 1, {"(", "{"})) {
            phrase_.respell(at, 1, TokenKind::Keyword, stem);
        } else if (index.size() == 1 && std::isalpha(index[0]) != 0 && phrase_.beginsFactor(at + 1)) {
            phrase_.respell(at, 1, TokenKind::Keyword, stem);
            addAfter(at, TokenKind::Symbol, "(");
            addAfter(at, TokenKind::Name, index);
            addAfter(at, TokenKind::Symbol, ")");
        } else if ((isPlain || name.starts_with("Σ")) && phrase_.beginsFactor(at + 1)) {
            phrase_.refuse(at, quote(name) + " needs its index and range", "write sum(i in 1..n) x[i]^2");
        }
        return !phrase_.is(at, TokenKind::Name);
    }

    bool call(int at) {
        const Word word = wordFor(phrase_[at].text);
        const bool isBuiltIn = isArrayFunction(phrase_[at].text) && !word.isName() && !word.isBare;
        if (!phrase_.is(at + 1, {"("}) || (!word.isFunction && !isBuiltIn)) return false;
        phrase_.tokens[at].kind = TokenKind::Function;
        return true;
    }

    /// x(1), x(i + 1) and x_(i) become x[…].
    void subscript(int at) {
        const std::string name = phrase_[at].text;
        const int end = roundSubscriptEnd(phrase_, at + 1, words_);
        if (end == 0 || !phrase_.beginsFactor(at) || functionNamed(lowerCase(name)) || phrase_.is(at, {"pi", "range"}))
            return;
        const Word word = wordFor(name);
        if (name.size() > 1 && name.back() == '_' && !word.isName()) {
            phrase_.tokens[at].text.pop_back();
        } else if (!word.isArray && (word.isDeclared || word.isIndex || word.isScalar)) {
            if (word.isDeclared || word.isIndex || !word.hasFirstEntry) return;
            return phrase_.refuse(
                at, quote(name + "(" + phrase_[at + 2].text + ")") + " is ambiguous: it could be an entry or a product",
                "declare a vector, as in var x in R^2, or write a '*'");
        } else if (!word.isArray && (characterCount(name) > 1 || name.find_first_of("fghFGH") == 0) &&
                   !word.hasFirstEntry && !phrase_.is(at + 2, TokenKind::Name)) {
            return; // more likely a function that we lack
        }
        phrase_.respell(at + 1, 1, TokenKind::Symbol, "[");
        phrase_.respell(end, 1, TokenKind::Symbol, "]");
    }

    Phrase& phrase_;
    const Vocabulary& words_;
    std::vector<std::pair<int, Token>> added_;
};

} // namespace

void settleNames(Phrase& phrase, const Vocabulary& words) {
    NameSettler(phrase, words).settle();
}

} // namespace mpcc
