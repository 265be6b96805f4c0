// What LaTeX's signs and commands without arguments stand for.
#include "core/base/text.h"
#include "core/language/mpcc/latex_stages.h"

#include <map>

namespace mpcc::latex {
namespace {

struct Spellings {
    Atom::Kind kind;
    std::string_view text;
    std::string_view spellings;
};

using SymbolTable = std::map<std::string, std::pair<Atom::Kind, std::string>, std::less<>>;

SymbolTable makeSymbols() {
    using enum Atom::Kind;
    const std::initializer_list<Spellings> rows{
        {Relation, "<=", R"(<= =< ≤ ⩽ \le \leq \leqslant \leqq)"},
        {Relation, ">=", R"(>= => ≥ ⩾ \ge \geq \geqslant \geqq)"},
        {Relation, "<", R"(< \lt)"},
        {Relation, ">", R"(> \gt)"},
        {Relation, "=", R"(= == := \coloneqq \coloneq \triangleq \equiv \doteq)"},
        {Relation, "!=", R"(!= ≠ \ne \neq)"},
        {Relation, "perp", R"(_|_ ⊥ ⟂ \perp \bot)"},
        {Relation, "in", R"(∈ \in)"},
        {Operator, "+", "+"},
        {Operator, "-", "- −"},
        {Operator, "*", R"(* · × \cdot \times \ast \cdotp)"},
        {Operator, "/", R"(/ \div \slash)"},
        {Operator, "^", "**"},
        {Operator, "..", ".."},
        {Operator, ":", R"(: \colon \mid)"},
        {Comma, ",", ","},
        {Open, "(", R"(( \lparen)"},
        {Close, ")", R"() \rparen)"},
        {Open, "[", R"([ \lbrack)"},
        {Close, "]", R"(] \rbrack)"},
        {Open, "{", R"(\{ \lbrace)"},
        {Close, "}", R"(\} \rbrace)"},
        {Open, "dot(", R"(\langle)"},
        {Close, ")", R"(\rangle)"},
        {Other, "|", R"(\vert \lvert \rvert)"},
        {Other, "||", R"(\| ‖ \Vert \lVert \rVert \parallel)"},
        {Other, "...", R"(… \dots \ldots \cdots \dotsc \dotsb \dotsm \dotso \hdots)"},
        {Other, "'", R"(\prime)"},
        {Number, "inf", R"(∞ \infty)"},
        {Name, "pi", R"(\pi)"},
        {Name, "T", R"(⊤ \top \intercal \T \transpose)"},
        {Name, "R", R"(ℝ \R \RR \Re \reals)"},
        {Name, "Z", R"(ℤ \Z \ZZ)"},
        {Name, "ℓ", R"(\ell)"},
        {Name, "ε", R"(\varepsilon \eps)"},
        {Name, "θ", R"(\vartheta)"},
        {Name, "κ", R"(\varkappa)"},
        {Name, "ρ", R"(\varrho)"},
        {Name, "φ", R"(\varphi)"},
        {Word, "for all", R"(∀ \forall)"},
        {Word, "and", R"(\land \wedge)"},
        {Word, "or", R"(\lor \vee)"},
        {Word, "s.t.", R"(\st \subjectto \subjto)"},
        {Word, "min", R"(\min \inf)"},
        {Word, "max", R"(\max \sup)"},
        {Word, "minimize", R"(\minimize \minimise)"},
        {Word, "maximize", R"(\maximize \maximise)"},
        {Thin, "",
         R"(\, \! \/ \thinspace \negthinspace \displaystyle \textstyle \scriptstyle \limits \nolimits )"
         R"(\nonumber \notag \rm \bf \it \sf \cal \allowbreak \hline \noindent \centering \maketitle \small )"
         R"(\allowdisplaybreaks \displaybreak \strut \mathstrut \relax \middle \big \Big \bigg \Bigg \bigl )"
         R"(\Bigl \biggl \Biggl \bigr \Bigr \biggr \Biggr \bigm \Bigm \medskip \bigskip \smallskip)"},
        {Space, "", R"(~ \ \; \: \> \enspace \enskip \medspace \thickspace \space)"},
        {Tab, "", R"(& $ \( \))"},
        {Gap, "", R"(\quad \qquad \hfill)"},
        {Row, "", R"($$ \[ \] \cr \newline \par \item)"},
    };
    SymbolTable table{{"\\ ", {Space, ""}}, {"\\\t", {Space, ""}}};
    for (char32_t letter = U'α'; letter <= U'ω'; ++letter) {
        std::string name(greekName(letter));
        std::string small;
        std::string capital;
        appendCharacter(small, letter);
        appendCharacter(capital, letter - U'α' + U'Α');
        table["\\" + name] = {Name, small};
        name[0] = static_cast<char>(name[0] - 'a' + 'A');
        if (letter != U'ς') table["\\" + name] = {Name, capital};
    }
    for (const Spellings& row : rows)
        for (const std::string& spelling : split(row.spellings, ' '))
            table[spelling] = {row.kind, std::string(row.text)};
    return table;
}

} // namespace

std::optional<Symbol> symbolFor(std::string_view spelling) {
    static const SymbolTable table = makeSymbols();
    const auto found = table.find(spelling);
    if (found == table.end()) return std::nullopt;
    return Symbol{found->second.first, found->second.second};
}

std::string_view accentFor(std::string_view command) {
    static const std::map<std::string_view, std::string_view> marks{
        {"\\hat", "\u0302"},  {"\\widehat", "\u0302"},  {"\\tilde", "\u0303"},    {"\\widetilde", "\u0303"},
        {"\\bar", "\u0304"},  {"\\overline", "\u0304"}, {"\\breve", "\u0306"},    {"\\dot", "\u0307"},
        {"\\ddot", "\u0308"}, {"\\check", "\u030C"},    {"\\underline", "\u0332"}};
    const auto found = marks.find(command);
    return found == marks.end() ? "" : found->second;
}

bool listed(std::string_view word, std::string_view list) {
    if (word.empty()) return false;
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1))
        if ((at == 0 || list[at - 1] == ' ') && (at + word.size() == list.size() || list[at + word.size()] == ' '))
            return true;
    return false;
}

bool isObjectiveWord(std::string_view word) {
    return listed(lowerCase(word), "min max minimize maximize minimise maximise");
}

bool isNameCharacter(char32_t character) {
    if (character < 0x80) return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
    return (character >= 0xC0 && character <= 0x52F && character != U'×' && character != U'÷') || character == U'ℓ';
}

} // namespace mpcc::latex
