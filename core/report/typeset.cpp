#include "core/report/typeset.h"

#include "core/base/text.h"
#include "core/language/statements.h"
#include "core/language/writer.h"

namespace mpcc {
namespace {

using Kind = Syntax::Kind;

constexpr int mostLines = 60;
constexpr int mostTerms = 40;

/// The LaTeX math command for a character, or "".
std::string mathCommand(char32_t c) {
    static const std::vector<std::string> others = split(
        "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega phi leq geq perp nabla to ldots surd times infty", ' ');
    if (c == U'ο') return "o";
    if (!greekName(c).empty()) return (c == U'ε' || c == U'φ' ? "\\var" : "\\") + std::string(greekName(c));
    const std::size_t at = std::u32string_view(U"ΓΔΘΛΞΠΣΦΨΩϕ≤≥⊥∇→…√×∞").find(c);
    if (at != std::u32string_view::npos) return "\\" + others[at];
    if (c >= U'₀' && c <= U'₉') return "{}_" + std::to_string(c - U'₀');
    return c == U'²'   ? "{}^2"
           : c == U'³' ? "{}^3"
           : c == U'−' ? "-"
           : c == '<'  ? "<"
           : c == '>'  ? ">"
           : c == '|'  ? "|"
                       : "";
}

std::string latexCharacter(char32_t c) {
    if (const std::string command = mathCommand(c); !command.empty()) return "\\ensuremath{" + command + "}";
    if (std::u32string_view(U"#$%&_{}").find(c) != std::u32string_view::npos)
        return std::string("\\") + static_cast<char>(c);
    if (c == '\\') return "\\textbackslash{}";
    if (c == '^' || c == '~') return c == '^' ? "\\textasciicircum{}" : "\\textasciitilde{}";
    if (c == '[' || c == ']') return c == '[' ? "{[}" : "{]}";
    if (c == U'–') return "--";
    std::string text;
    appendCharacter(text, c < ' ' ? U' ' : c < 0x180 ? c : U'?'); // pdfLaTeX stops at what its fonts lack
    return text;
}

class Typesetter {
public:
    explicit Typesetter(Markup markup) : markup_(markup) {}

    std::string problem(const Statements& text) {
        line(text.maximize ? "maximise" : "minimise", expression(*text.objective));
        const char* lead = "subject to";
        for (const ConstraintStatement& constraint : text.constraints)
            line(std::exchange(lead, ""), this->constraint(constraint));
        lead = "where";
        for (const auto* items : {&text.definitions, &text.parameters})
            for (const Item& item : *items)
                line(std::exchange(lead, ""), expression(item.name) + " = " + expression(*item.value));
        if (lines_ > mostLines) rows_.push_back(row("", words("and " + counted(lines_ - mostLines, "more line"))));
        return pick("<table cellspacing='3'>", "\\begin{align*}\n") + join(rows_, pick("", " \\\\\n")) +
               pick("</table>", "\n\\end{align*}\n");
    }

private:
    std::string pick(const char* html, const char* latex) const { return markup_ == Markup::Html ? html : latex; }
    std::string words(const std::string& text) const {
        return pick("", "\\text{") + escape(text, markup_) + pick("", "}");
    }
    std::string brackets(const std::string& inner) const {
        return pick("(", "\\left(") + inner + pick(")", "\\right)");
    }
    std::string raised(const std::string& text) const { return pick("<sup>", "^{") + text + pick("</sup>", "}"); }

    std::string row(const std::string& lead, const std::string& formula) const {
        return pick("<tr><td style='white-space:nowrap'>", "") + words(lead) +
               pick("&nbsp;&nbsp;</td><td>", "\\quad & ") + formula + pick("</td></tr>", "");
    }

    void line(const std::string& lead, const std::string& formula) {
        if (++lines_ <= mostLines) rows_.push_back(row(lead, formula));
    }

    std::string constraint(const ConstraintStatement& statement) {
        if (lines_ >= mostLines) return {};
        std::string left = expression(statement.left);
        if (!statement.right) return left;
        const bool bare = statement.left.kind != Kind::Comparison && statement.right->kind != Kind::Comparison;
        return (bare ? "0" + sign("<=") : "") + left + pick(" &nbsp;⊥&nbsp; ", R"( \;\perp\; )") +
               expression(*statement.right) + (bare ? sign(">=") + "0" : "");
    }

    std::string sign(std::string_view link) const {
        if (link == "<=") return pick(" ≤ ", " \\leq ");
        if (link == ">=") return pick(" ≥ ", " \\geq ");
        return link == "-" ? pick(" − ", " - ") : link == "/" ? "/" : " " + std::string(link) + " ";
    }

    std::string name(const Syntax& syntax) {
        if (lowerCase(syntax.text) == "pi") return pick("π", "\\pi");
        const std::size_t cut = std::min(syntax.text.find_first_of("_0123456789", 1), syntax.text.size());
        const std::string stem = syntax.text.substr(0, cut);
        std::string subscript =
            syntax.text.substr(std::min(syntax.text.find_first_not_of('_', cut), syntax.text.size()));
        std::replace(subscript.begin(), subscript.end(), '_', ',');
        for (const Syntax& index : syntax.children)
            subscript += (subscript.empty() ? "" : ",") + formatNumber(index.number);
        const bool isLetter = stem.size() == 1 && stem != "_";
        const std::string head = pick("<i>", isLetter ? "{" : "\\textit{") + escape(stem, markup_) + pick("</i>", "}");
        return subscript.empty() ? head
                                 : head + pick("<sub>", "_{") +
                                       (parseNumber(subscript) ? subscript : words(subscript)) + pick("</sub>", "}");
    }

    std::string number(double value) const {
        const std::vector<std::string> parts = split(formatNumber(value, 10), 'e');
        return parts.size() == 1 ? parts[0] : parts[0] + pick("·10", " \\cdot 10") + raised(parts[1]);
    }

    static bool isSum(const Syntax& syntax) {
        return syntax.kind == Kind::Arithmetic && (syntax.children[1].link == "+" || syntax.children[1].link == "-");
    }
    static bool beginsWithDigit(const Syntax& syntax) {
        return syntax.kind == Kind::Number ||
               ((syntax.kind == Kind::Power || syntax.kind == Kind::Arithmetic) && beginsWithDigit(syntax.children[0]));
    }

    std::string chain(const Syntax& syntax) {
        const bool isProduct = syntax.kind == Kind::Arithmetic && !isSum(syntax);
        std::string text;
        for (int i = 0; i < count(syntax.children); ++i) {
            const Syntax& term = syntax.children[i];
            if (i == mostTerms) return text + sign(term.link == "*" ? "" : term.link) + pick("…", "\\cdots");
            const bool wrapped =
                syntax.kind == Kind::Arithmetic &&
                ((term.kind == Kind::Arithmetic && (isProduct || isSum(term))) || (i > 0 && term.kind == Kind::Negate));
            const bool needsDot = (!wrapped && beginsWithDigit(term)) || (i > 1 && syntax.children[i - 1].link == "/");
            if (i > 0)
                text += term.link != "*" ? sign(term.link)
                        : needsDot       ? pick(" · ", " \\cdot ")
                                         : pick("&#8239;", "\\,");
            text += wrapped ? brackets(expression(term)) : expression(term);
        }
        return text;
    }

    std::string call(const Syntax& syntax) {
        const std::string function = lowerCase(syntax.text);
        std::vector<std::string> arguments;
        arguments.reserve(syntax.children.size());
        for (const Syntax& argument : syntax.children) arguments.push_back(expression(argument));
        if (function == "abs") return pick("|", "\\left|") + arguments[0] + pick("|", "\\right|");
        if (function == "sqrt") return pick("√(", "\\sqrt{") + arguments[0] + pick(")", "}");
        return pick("", "\\operatorname{") + function + pick("", "}") + brackets(join(arguments, ", "));
    }

    std::string expression(const Syntax& syntax) {
        switch (syntax.kind) {
        case Kind::Number: return number(syntax.number);
        case Kind::Name: return name(syntax);
        case Kind::Call: return call(syntax);
        case Kind::Negate:
        case Kind::Power: {
            const Syntax& first = syntax.children[0];
            const std::string inner = expression(first);
            if (syntax.kind == Kind::Negate)
                return pick("−", "-") +
                       (first.kind == Kind::Arithmetic || first.kind == Kind::Negate ? brackets(inner) : inner);
            const bool plain = first.kind == Kind::Name ||
                               (first.kind == Kind::Number && inner.find_first_of("<^") == std::string::npos);
            return (plain ? inner : brackets(inner)) + raised(expression(syntax.children[1]));
        }
        default: return chain(syntax);
        }
    }

    Markup markup_;
    std::vector<std::string> rows_;
    int lines_ = 0;
};

} // namespace

std::string escape(std::string_view text, Markup markup) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = nextCharacter(text, at);
        if (markup == Markup::Latex)
            result += latexCharacter(c);
        else if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'')
            result += "&#" + std::to_string(c) + ";";
        else
            appendCharacter(result, c);
    }
    return result;
}

std::string typeset(const Source& source, const Problem& problem, Markup markup) {
    if (problem.graph.size() > 20'000)
        return "Too long to typeset: " + counted(problem.userVariableCount(), "variable") + " and " +
               counted(count(problem.pairs), "pair") + ".\n";
    return Typesetter(markup).problem(
        parseStatements(source.language == Language::Mpcc ? source.text : writeProblem(problem, Language::Mpcc)));
}

} // namespace mpcc
