// Tells LaTeX from plain lines, and cuts it into tokens.
#include "core/base/limits.h"
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/mpcc/latex_stages.h"

namespace mpcc {
namespace latex {
namespace {

bool isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// The first word of a statement, in small letters.
std::string leadingWord(std::string_view statement) {
    const std::size_t begin = std::min(statement.find_first_not_of(" \t"), statement.size());
    std::size_t end = begin;
    while (end < statement.size() && isAsciiLetter(statement[end])) ++end;
    const bool ends = end == statement.size() || std::string_view(" \t\":").find(statement[end]) != std::string::npos;
    return ends ? lowerCase(statement.substr(begin, end - begin)) : "";
}

/// How long the title statement is that the rest of a line begins with; 0 if it begins with none.
std::size_t titleLength(std::string_view rest) {
    if (leadingWord(rest) != "title") return 0;
    const std::size_t text = rest.find_first_not_of(" \t", rest.find_first_not_of(" \t") + 5);
    const std::size_t closing = text < rest.size() && rest[text] == '"' ? rest.find('"', text + 1) : rest.size();
    return std::min(rest.find_first_of("#;", closing < rest.size() ? closing : 0), rest.size());
}

struct Marks {
    bool commands = false;
    int dollars = 0;
};

Marks marksIn(std::string_view line) {
    Marks marks;
    for (std::size_t at = titleLength(line); at < line.size() && line[at] != '#'; ++at) {
        const char next = at + 1 < line.size() ? line[at + 1] : ' ';
        if ((line[at] == '\\' && next != ' ') || ((line[at] == '^' || line[at] == '_') && next == '{'))
            marks.commands = true;
        if (line[at] == '$') ++marks.dollars;
        if (line[at] == ';') at += titleLength(line.substr(at + 1));
    }
    return marks;
}

class Scanner {
public:
    explicit Scanner(std::string_view source) : source_(source) {}

    std::vector<Token> run() {
        while (at_ < source_.size()) {
            end_ = std::min(source_.find('\n', at_), source_.size());
            if (isPlain(rest()))
                take(Token::Kind::Plain, end_ - at_);
            else
                readLine();
            if (at_ < source_.size()) take(Token::Kind::LineEnd, 1);
        }
        if (delimiter_) refuse(delimiter_->from, "this " + quote(delimiter_->text) + " is never closed");
        return std::move(tokens_);
    }

private:
    std::string_view rest() const { return source_.substr(at_, end_ - at_); }
    char ahead(std::size_t by) const { return at_ + by < end_ ? source_[at_ + by] : '\n'; }
    bool digitAhead(std::size_t by) const { return ahead(by) >= '0' && ahead(by) <= '9'; }
    bool inMath() const { return environments_ > 0 || braces_ > 0 || delimiter_; }

    bool isPlain(std::string_view line) const {
        const Marks marks = marksIn(line);
        if (marks.commands || marks.dollars > 0) return false;
        if (braces_ == 0 && listed(leadingWord(line), "start view show option param format title var let")) return true;
        const bool followsRow = tokens_.size() > 1 && tokens_[tokens_.size() - 2].text == "\\\\";
        return !inMath() && !followsRow && !trim(line).starts_with('%') && !trim(line).starts_with('&');
    }

    void take(Token::Kind kind, std::size_t length) {
        const Extent from{static_cast<int>(at_), static_cast<int>(length)};
        if (count(tokens_) >= 2 * limits::operations)
            refuse(from, "the text has more terms than the limit of " + std::to_string(limits::operations));
        tokens_.push_back({kind, source_.substr(at_, length), from, std::exchange(spaced_, false), inMath()});
        at_ += length;
    }

    void readLine() {
        for (bool atStatement = true; at_ < end_;) {
            if (const std::size_t title = atStatement && !inMath() ? titleLength(rest()) : 0; title > 0) {
                take(Token::Kind::Plain, title);
                atStatement = false;
                continue;
            }
            atStatement = ahead(0) == ';';
            readToken();
        }
        spaced_ = true;
    }

    void readToken() {
        std::size_t next = at_;
        const char32_t c = nextCharacter(source_, next);
        if (isBlank(c)) {
            at_ = next;
            spaced_ = true;
        } else if (c == '%' || (c == '#' && !(braces_ > 0 && digitAhead(1)))) {
            take(Token::Kind::Comment, end_ - at_);
        } else if (c == '\\') {
            readCommand();
        } else if (digitAhead(0) || (c == '.' && digitAhead(1))) {
            take(Token::Kind::Number, numberLength());
        } else if (isNameCharacter(c)) {
            take(Token::Kind::Letters, lettersLength());
        } else {
            readSign(next - at_);
        }
    }

    std::size_t numberLength() const {
        std::size_t length = 0;
        const auto digits = [&] {
            while (digitAhead(length)) ++length;
        };
        digits();
        if (ahead(length) == '.' && digitAhead(length + 1)) ++length;
        digits();
        const std::size_t mark = ahead(length + 1) == '-' || ahead(length + 1) == '+' ? 2 : 1;
        if ((ahead(length) == 'e' || ahead(length) == 'E') && digitAhead(length + mark)) length += mark;
        digits();
        return length;
    }

    std::size_t lettersLength() const {
        for (const std::string_view spelling :
             {"s.t.:", "s.t.", "s. t.", "s.~t.", "s.\\,t.", "s.\\;t.", "s.\\ t.", "S.t.", "S.T.", "s.t"})
            if (rest().starts_with(spelling)) return spelling.size();
        std::size_t end = at_;
        for (std::size_t next = at_; next < end_; end = next)
            if (const char32_t c = nextCharacter(source_, next); !isNameCharacter(c) && (c < '0' || c > '9')) break;
        return end - at_;
    }

    void readCommand() {
        std::size_t length = 1;
        while (isAsciiLetter(ahead(length))) ++length;
        if (length == 1 && at_ + 1 < end_) length += byteOffset(rest().substr(1), 1);
        const bool isDocument = rest().substr(length).starts_with("{document}");
        take(Token::Kind::Command, length);
        const std::string_view name = tokens_.back().text;
        if (name == "\\begin" && !isDocument) ++environments_;
        if (name == "\\end" && !isDocument) --environments_;
        if (name == "\\[" || name == "\\(") delimiter_ = tokens_.back();
        if (name == "\\]" || name == "\\)") delimiter_.reset();
    }

    void readSign(std::size_t length) {
        for (const std::string_view sign : {"...", "_|_", "..", "<=", ">=", "=<", "=>", "==", "!=", ":=", "**", "||"})
            if (rest().starts_with(sign)) length = std::max(length, sign.size());
        if (rest().starts_with("$$") && !(delimiter_ && delimiter_->text == "$")) length = 2;
        take(Token::Kind::Sign, length);
        const Token& token = tokens_.back();
        if (token.text == "{") ++braces_;
        if (token.text == "}") --braces_;
        if (token.text[0] == '$' && braces_ == 0) delimiter_ = delimiter_ ? std::nullopt : std::optional(token);
    }

    std::string_view source_;
    std::size_t at_ = 0;
    std::size_t end_ = 0; ///< of the line
    std::vector<Token> tokens_;
    std::optional<Token> delimiter_;
    int environments_ = 0;
    int braces_ = 0;
    bool spaced_ = false;
};

/// Sets the spans of what `opening` opens. The ends of a document may be missing from a pasted part of it.
void match(std::vector<Token>& tokens, std::string_view opening, std::string_view closing) {
    const auto environment = [&](int at) {
        return opening != "{" && at + 2 < count(tokens) ? tokens[at + 2].text : "";
    };
    const auto spelled = [&](int at) {
        const std::string name(environment(at));
        return quote(std::string(tokens[at].text) + (name.empty() ? "" : "{" + name + "}"));
    };
    std::vector<int> open;
    for (int at = 0; at < count(tokens); ++at) {
        const Token& token = tokens[at];
        if (token.kind == Token::Kind::Plain || environment(at) == "document") continue;
        if (token.text == opening) open.push_back(at);
        if (count(open) > limits::nesting)
            refuse(token.from, "the LaTeX nests deeper than the limit of " + std::to_string(limits::nesting));
        if (token.text != closing) continue;
        if (open.empty()) refuse(token.from, "this " + spelled(at) + " closes nothing");
        if (environment(open.back()) != environment(at))
            refuse(token.from, "this " + spelled(at) + " does not close " + spelled(open.back()));
        tokens[open.back()].span = at - open.back();
        open.pop_back();
    }
    if (!open.empty()) refuse(tokens[open.back()].from, "this " + spelled(open.back()) + " is never closed");
}

} // namespace

std::vector<Token> scan(std::string_view source) {
    std::vector<Token> tokens = Scanner(source).run();
    match(tokens, "{", "}");
    tokens = expandMacros(tokens);
    match(tokens, "{", "}");
    match(tokens, "\\begin", "\\end");
    return tokens;
}

} // namespace latex

bool holdsLatex(std::string_view text) {
    if (text.find_first_of("\\${") == std::string_view::npos) return false;
    int dollars = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find('\n', at), text.size());
        const latex::Marks marks = latex::marksIn(text.substr(at, end - at));
        dollars += marks.dollars;
        if (marks.commands || dollars > 1) return true;
        at = end + 1;
    }
    return false;
}

} // namespace mpcc
