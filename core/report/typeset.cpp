#include "core/report/typeset.h"

#include "core/base/text.h"
#include "core/language/mpcc/arrays.h"
#include "core/language/rewrite.h"
#include "core/language/statements.h"
#include "core/language/writer.h"
#include "core/report/latex_text.h"

#include <span>
#include <utility>

namespace mpcc {
namespace {

using Kind = Syntax::Kind;

constexpr int mostLines = 60;
constexpr int mostTerms = 40;
/// A LaTeX formula of more characters than this may be wider than the page, so it is set where it can break.
constexpr std::size_t longFormula = 100;

class Typesetter {
public:
    explicit Typesetter(Markup markup) : markup_(markup) {}

    std::string problem(const Statements& text) {
        if (text.objective)
            line(text.maximize ? "maximise" : "minimise", expression(*text.objective));
        else
            line("find", words("a feasible point"));
        const char* lead = "subject to";
        for (const ConstraintStatement& constraint : text.constraints)
            if (constraint.follower < 0)
                line(std::exchange(lead, ""), this->constraint(constraint) + repetition(constraint.indexing));
        for (int block = 0; block < std::min(count(text.followers), mostLines); ++block) {
            const FollowerStatement& follower = text.followers[block];
            line("follower", list(follower.variables, ", ") + words(follower.maximize ? " maximises " : " minimises ") +
                                 expression(*follower.objective) + repetition(follower.indexing));
            lead = "with";
            for (const ConstraintStatement& constraint : text.constraints)
                if (constraint.follower == block)
                    line(std::exchange(lead, ""),
                         this->constraint(constraint) + repetition(constraint.indexing) +
                             (constraint.label.empty()
                                  ? ""
                                  : pick(" &nbsp;", "\\quad") + brackets(name({Kind::Name, {}, 0, constraint.label}))));
        }
        lead = "where";
        for (const Item& item : text.variables)
            if (!item.size.empty())
                line(std::exchange(lead, ""), expression(item.name) + sign("in") + pick("ℝ", "\\mathbf{R}") +
                                                  raised(list(item.size, pick("×", " \\times "))));
        for (const Item& item : text.functions)
            line(std::exchange(lead, ""), expression(item.name) + " = " + expression(*item.value));
        for (const auto* items : {&text.definitions, &text.parameters})
            for (const Item& item : *items)
                line(std::exchange(lead, ""),
                     expression(item.name) + " = " + expression(*item.value) + repetition(item.indexing));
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

    std::string row(const std::string& lead, std::string formula) const {
        if (markup_ == Markup::Latex && formula.size() > longFormula)
            formula = R"(\parbox[t]{0.8\linewidth}{\raggedright$\displaystyle )" + formula + R"($\strut})";
        return pick("<tr><td style='white-space:nowrap'>", "") + words(lead) +
               pick("&nbsp;&nbsp;</td><td>", "\\quad & ") + formula + pick("</td></tr>", "");
    }

    void line(const std::string& lead, const std::string& formula) {
        if (++lines_ <= mostLines) rows_.push_back(row(lead, formula));
    }

    std::string lowered(const std::string& text) const { return pick("<sub>", "_{") + text + pick("</sub>", "}"); }

    std::string list(std::span<const Syntax> items, const std::string& separator) {
        std::vector<std::string> parts;
        for (const Syntax& item : items.first(std::min(count(items), mostTerms))) parts.push_back(expression(item));
        if (count(items) > mostTerms) parts.push_back(pick("…", "\\ldots"));
        return join(parts, separator);
    }

    /// i = 1, …, n
    std::string indices(const Syntax& indexing) {
        std::vector<std::string> parts;
        for (const Syntax& item : indexing.children) {
            const Syntax& set = item.children.back();
            if (item.link == ":")
                parts.push_back(list(item.children, ", "));
            else if (set.kind == Kind::Unstated)
                parts.push_back(pick("∀", "\\forall ") + expression(item.children[0]));
            else
                parts.push_back(expression(item.children[0]) + sign(set.kind == Kind::Name ? "in" : "=") +
                                (set.kind == Kind::Matrix ? list(set.children, ", ") : expression(set)));
        }
        return join(parts, pick(", ", ",\\; "));
    }

    std::string repetition(const std::optional<Syntax>& indexing) {
        return indexing ? pick(", &nbsp;", ",\\quad ") + indices(*indexing) : "";
    }

    std::string iterated(const Syntax& syntax) {
        const Syntax& term = syntax.children[1];
        if (syntax.text == "list") return brackets(expression(term)) + lowered(indices(syntax.children[0]));
        const Syntax& first = syntax.children[0].children[0];
        const Syntax& set = first.children.back();
        const bool isOneRange =
            syntax.children[0].children.size() == 1 && set.kind == Kind::Range && set.children.size() == 2;
        return (syntax.text == "sum" ? pick("∑", "\\sum") : pick("∏", "\\prod")) +
               (isOneRange ? lowered(expression(first.children[0]) + "=" + expression(set.children[0])) +
                                 raised(expression(set.children[1]))
                           : lowered(indices(syntax.children[0]))) +
               " " + (isSum(term) ? brackets(expression(term)) : expression(term));
    }

    /// Rich text cannot set a grid within a line, so there the rows end in ";".
    std::string matrix(const Syntax& syntax) {
        constexpr int mostColumns = 10; // of amsmath's matrices
        const int width = static_cast<int>(syntax.number);
        if (width == 0)
            return syntax.children.size() == 1 ? brackets(expression(syntax.children[0]))
                                               : brackets(list(syntax.children, ", "));
        const bool isGrid = markup_ == Markup::Latex && width <= mostColumns;
        std::vector<std::string> rows;
        for (int first = 0; first < count(syntax.children) && count(rows) <= mostTerms; first += width)
            rows.push_back(count(rows) == mostTerms
                               ? pick("…", "\\vdots")
                               : list(std::span(syntax.children).subspan(first, width), isGrid ? " & " : ", "));
        return isGrid ? "\\begin{pmatrix}" + join(rows, " \\\\ ") + "\\end{pmatrix}"
                      : "[" + join(rows, pick("; &nbsp;", ";\\; ")) + "]";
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
        if (link == "!=") return pick(" ≠ ", " \\neq ");
        if (link == "in") return pick(" ∈ ", " \\in ");
        if (link == ".*") return pick(" ∘ ", " \\circ ");
        if (link == "@") return pick(" · ", " \\cdot ");
        if (link == "<" || link == ">") return " " + escape(link, markup_) + " ";
        return link == "-" ? pick(" − ", " - ") : link == "/" ? "/" : " " + std::string(link) + " ";
    }

    std::string name(const Syntax& syntax) {
        if (lowerCase(syntax.text) == "pi") return pick("π", "\\pi");
        const std::size_t cut = std::min(syntax.text.find_first_of("_0123456789", 1), syntax.text.size());
        const std::string stem = syntax.text.substr(0, cut);
        std::string subscript =
            syntax.text.substr(std::min(syntax.text.find_first_not_of('_', cut), syntax.text.size()));
        std::replace(subscript.begin(), subscript.end(), '_', ',');
        const bool isIndex = subscript.size() == 1 && std::isalpha(subscript[0] & 0x7F) != 0;
        if (!subscript.empty() && !parseNumber(subscript))
            subscript = isIndex ? pick("<i>", "") + subscript + pick("</i>", "") : words(subscript);
        if (!syntax.children.empty()) subscript += (subscript.empty() ? "" : ",") + list(syntax.children, ",");
        const bool isLetter = stem.size() == 1 && stem != "_";
        const std::string head = pick("<i>", isLetter ? "{" : "\\textit{") + escape(stem, markup_) + pick("</i>", "}");
        return subscript.empty() ? head : head + lowered(subscript);
    }

    std::string number(double value) const {
        if (std::isinf(value)) return pick("∞", "\\infty");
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
            const bool wrapped = syntax.kind == Kind::Arithmetic &&
                                 ((term.kind == Kind::Arithmetic && (isProduct || isSum(term))) ||
                                  (i > 0 && term.kind == Kind::Negate) ||
                                  (term.kind == Kind::Iterated && isProduct && i + 1 < count(syntax.children)));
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
        if (function == "norm")
            return pick("‖", "\\left\\|") + arguments[0] + pick("‖", "\\right\\|") +
                   (arguments.size() > 1 ? lowered(arguments[1]) : "");
        if (!functionNamed(function) && !isArrayFunction(syntax.text) && function != "sum" && function != "prod")
            return name({Kind::Name, syntax.place, 0, syntax.text}) + brackets(join(arguments, ", "));
        return pick("", "\\operatorname{") + function + pick("", "}") + brackets(join(arguments, ", "));
    }

    std::string expression(const Syntax& syntax) {
        switch (syntax.kind) {
        case Kind::Number: return number(syntax.number);
        case Kind::Name: return name(syntax);
        case Kind::Call: return call(syntax);
        case Kind::Iterated: return iterated(syntax);
        case Kind::Entry:
            return brackets(expression(syntax.children[0])) + lowered(list(std::span(syntax.children).subspan(1), ","));
        case Kind::Matrix: return matrix(syntax);
        case Kind::Range:
            return expression(syntax.children[0]) + pick(", …, ", ", \\ldots, ") + expression(syntax.children[1]) +
                   (syntax.children.size() > 2 ? words(" by ") + expression(syntax.children[2]) : "");
        case Kind::Transpose:
        case Kind::Negate:
        case Kind::Power: {
            const Syntax& first = syntax.children[0];
            const std::string inner = expression(first);
            if (syntax.kind == Kind::Negate)
                return pick("−", "-") +
                       (first.kind == Kind::Arithmetic || first.kind == Kind::Negate ? brackets(inner) : inner);
            const bool plain = first.kind == Kind::Name || first.kind == Kind::Matrix ||
                               (first.kind == Kind::Call && first.text == "norm" && first.children.size() == 1) ||
                               (first.kind == Kind::Number && inner.find_first_of("<^") == std::string::npos);
            return (plain ? inner : brackets(inner)) +
                   raised(syntax.kind == Kind::Transpose ? pick("T", "\\top") : expression(syntax.children[1]));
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
    if (markup == Markup::Latex) return latexText(text);
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = nextCharacter(text, at);
        if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'')
            result += "&#" + std::to_string(c) + ";";
        else
            appendCharacter(result, c);
    }
    return result;
}

Source asSolved(Source source, const Problem& problem) {
    if (source.language != Language::Mpcc || problem.parameters.empty()) return source;
    try {
        for (const Parameter& written : readProblem(source).parameters) {
            const auto solved = std::ranges::find(problem.parameters, written.name, &Parameter::name);
            if (solved != problem.parameters.end() && !solved->isDerived && solved->value != written.value)
                source.text = withParameter(source.text, *solved);
        }
    } catch (const InputError&) { // the text can be read only with the other values
        source.text = writeProblem(problem, Language::Mpcc);
    }
    return source;
}

std::string typeset(const Source& source, const Problem& problem, Markup markup) {
    if (problem.graph.size() > 20'000)
        return "Too long to typeset: " + counted(problem.userVariableCount(), "variable") + " and " +
               counted(count(problem.pairs), "pair") + ".\n";
    const auto written = [&] {
        return Typesetter(markup).problem(parseStatements(writeProblem(problem, Language::Mpcc)));
    };
    if (source.language != Language::Mpcc) return written();
    std::string original = Typesetter(markup).problem(parseStatements(source.text));
    if (problem.followers.empty()) return original;
    const std::string heading = "As an MPCC, by the KKT conditions:";
    return original +
           (markup == Markup::Html ? "<p style='margin: 6px 3px 0'><b>" + heading + "</b></p>" : heading + "\n") +
           written();
}

} // namespace mpcc
