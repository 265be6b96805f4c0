// The macros that a pasted preamble defines.
#include "core/base/limits.h"
#include "core/base/numbers.h"
#include "core/language/mpcc/latex_stages.h"

#include <span>
#include <unordered_map>

namespace mpcc::latex {
namespace {

using Tokens = std::span<const Token>;

/// Removes the next token, or the next group, and returns it without its braces.
Tokens takeGroup(Tokens& rest, const Token& command) {
    if (rest.empty() || rest[0].text == "}") refuse(command.from, quote(command.text) + " lacks an argument");
    const Tokens whole = rest.first(rest[0].span + 1);
    rest = rest.subspan(whole.size());
    return whole.size() > 1 ? whole.subspan(1, whole.size() - 2) : whole;
}

class Expander {
public:
    std::vector<Token> result;

    void expand(Tokens rest, int depth) {
        while (!rest.empty()) {
            const Token& token = rest[0];
            rest = rest.subspan(1);
            const bool isCommand = token.kind == Token::Kind::Command;
            const auto macro = isCommand ? macros_.find(token.text) : macros_.end();
            if (macro != macros_.end())
                use(token, macro->second, rest, depth);
            else if (isCommand && listed(token.text, "\\newcommand \\renewcommand \\providecommand \\def "
                                                     "\\DeclareMathOperator"))
                define(token, rest);
            else
                result.push_back(token);
        }
    }

private:
    struct Macro {
        int arguments = 0;
        std::vector<Token> body;
    };

    void define(const Token& command, Tokens& rest) {
        if (!rest.empty() && rest[0].text == "*") rest = rest.subspan(1);
        const Tokens name = takeGroup(rest, command);
        Macro macro;
        for (; !rest.empty() && rest[0].text != "{"; rest = rest.subspan(1))
            if (rest[0].kind == Token::Kind::Number && macro.arguments == 0)
                macro.arguments = std::max(0, rest[0].text[0] - '0');
        const Tokens body = takeGroup(rest, command);
        if (name.size() != 1) refuse(command.from, quote(command.text) + " needs the name of one command");
        macro.body.assign(body.begin(), body.end());
        macros_[name[0].text] = std::move(macro);
    }

    void use(const Token& command, const Macro& macro, Tokens& rest, int depth) {
        if (depth >= limits::nesting)
            refuse(command.from,
                   quote(command.text) + " expands deeper than the limit of " + std::to_string(limits::nesting));
        std::vector<Tokens> arguments(macro.arguments);
        for (Tokens& argument : arguments) argument = takeGroup(rest, command);
        // In braces, so that x^\macro takes all of it.
        const bool braced = !result.empty() && (result.back().text == "^" || result.back().text == "_");
        std::vector<Token> text;
        if (braced) text.push_back({Token::Kind::Sign, "{", command.from});
        for (int at = 0; at < count(macro.body); ++at) {
            const Token& token = macro.body[at];
            const int number = token.text == "#" && at + 1 < count(macro.body) ? macro.body[at + 1].text[0] - '1' : -1;
            const std::size_t before = text.size();
            if (number >= 0 && number < macro.arguments) {
                text.insert(text.end(), arguments[number].begin(), arguments[number].end());
                ++at;
            } else {
                text.push_back({token.kind, token.text, command.from, token.spaced, command.math});
            }
            spent_ += 1 + static_cast<long>(text.size() - before);
            if (spent_ > limits::operations)
                refuse(command.from,
                       "macros expand to more terms than the limit of " + std::to_string(limits::operations));
        }
        if (braced) text.push_back({Token::Kind::Sign, "}", command.from});
        if (!text.empty()) text[0].spaced = command.spaced;
        measureGroups(text);
        expand(text, depth + 1);
    }

    static void measureGroups(std::vector<Token>& text) {
        std::vector<int> open;
        for (int at = 0; at < count(text); ++at) {
            text[at].span = 0;
            if (text[at].text == "{") open.push_back(at);
            if (text[at].text != "}" || open.empty()) continue;
            text[open.back()].span = at - open.back();
            open.pop_back();
        }
    }

    std::unordered_map<std::string_view, Macro> macros_;
    long spent_ = 0;
};

} // namespace

std::vector<Token> expandMacros(const std::vector<Token>& tokens) {
    Expander expander;
    expander.expand(tokens, 0);
    return std::move(expander.result);
}

} // namespace mpcc::latex
