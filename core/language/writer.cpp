#include "core/language/writer.h"

#include "core/base/text.h"
#include "core/expression/printer.h"
#include "core/language/ampl/reserved.h"
#include "core/language/lexer.h"

#include <set>

namespace mpcc {
namespace {

bool isReserved(const std::string& name, Language language) {
    const std::string word = language == Language::Mpcc ? lowerCase(name) : name;
    if (functionNamed(word)) return true;
    if (language == Language::Ampl) return isKeyword(word, Dialect::Ampl) || ampl::isReservedName(word);
    return isKeyword(word, Dialect::Mpcc) || word == "pi" || word == "inf" || word == "infinity";
}

/// Whether the lexer takes the character into a name unchanged.
bool standsInName(char32_t character) {
    std::string name = "a";
    appendCharacter(name, character);
    return Lexer(name, Dialect::Mpcc).next().text == name;
}

class Names {
public:
    explicit Names(Language language) : language_(language) {}

    /// A free name that is valid in the language, as close to the wish as can be.
    std::string claim(std::string_view wish) {
        std::string name;
        for (std::size_t at = 0; at < wish.size();) {
            const char32_t c = nextCharacter(wish, at);
            if (c >= 0x80 && (language_ == Language::Ampl || !standsInName(c)))
                name += greekName(c).empty() ? "u" + std::to_string(c) : std::string(greekName(c));
            else if (c >= 0x80 || std::isalnum(static_cast<int>(c)) != 0)
                appendCharacter(name, c);
            else if (c != ']' && c != '\'')
                name += c == '-' ? 'm' : '_';
        }
        if (name.empty() || (name[0] >= '0' && name[0] <= '9')) name.insert(0, "v");
        if (language_ == Language::Ampl && name.starts_with('_')) name.insert(0, "u"); // such names are AMPL's own
        while (isReserved(name, language_) || !taken_.insert(name).second) name += '_';
        return name;
    }

private:
    Language language_;
    std::set<std::string> taken_;
};

class Writer {
public:
    Writer(const Problem& problem, Language language)
        : problem_(problem), isAmpl_(language == Language::Ampl), pool_(language) {
        for (const Variable& variable : problem.variables) names_.push_back(pool_.claim(variable.name));
    }

    std::vector<std::string> userNames() const {
        return {names_.begin(), names_.begin() + problem_.userVariableCount()};
    }

    std::string write() {
        if (!problem_.title.empty()) text_ += (isAmpl_ ? "# " : "title ") + problem_.title + "\n";
        writeVariables();
        const std::vector<Expr> used = problem_.graph.reachable(problem_.functions());
        writeSharedTerms(used);
        if (problem_.hasObjective) writeObjective(used);
        for (const Constraint& g : problem_.inequalities) constraint(g.origin, atMostZero(g.function));
        for (const Constraint& h : problem_.equalities) constraint(h.origin, print(h.function) + " = 0");
        writePairs();
        if (!problem_.hasObjective) writeIdleConstraint(used);
        if (!isAmpl_)
            for (const Setting& setting : changedSettings(problem_.options))
                statement("option " + setting.name + " = " + setting.value);
        return std::move(text_);
    }

private:
    void statement(const std::string& line) { text_ += line + (isAmpl_ ? ";\n" : "\n"); }

    void constraint(const Origin& origin, const std::string& body) {
        const std::string label =
            pool_.claim(origin.label.empty() ? "c" + std::to_string(++unlabelled_) : origin.label);
        statement((isAmpl_ ? "subject to " : "") + label + ": " + body);
    }

    std::string print(Expr root) const {
        const auto known = shared_.find(root);
        return known != shared_.end() ? known->second : printExpression(problem_.graph, root, names_, shared_);
    }

    std::string atMostZero(Expr function) const {
        const Node& top = problem_.graph[function];
        if (top.op == Op::Negate) return print(top.a) + " >= 0";
        return top.op == Op::Subtract ? print(top.a) + " <= " + print(top.b) : print(function) + " <= 0";
    }

    void writeVariables() {
        for (int i = 0; i < problem_.userVariableCount(); ++i) {
            const std::string start = formatExact(problem_.variables[i].start);
            statement("var " + names_[i] +
                      (isAmpl_        ? " := " + start
                       : start == "0" ? ""
                                      : "; start " + names_[i] + " = " + start));
        }
    }

    void writeObjective(const std::vector<Expr>& used) {
        const Node& top = problem_.graph[problem_.objective.function];
        const std::string f = !problem_.maximize     ? print(problem_.objective.function)
                              : top.op == Op::Negate ? print(top.a)
                                                     : "-(" + print(problem_.objective.function) + ")";
        statement((problem_.maximize ? "maximize " : "minimize ") +
                  (isAmpl_ ? pool_.claim("cost") + ": " + f + idleTerms(used) : f));
    }

    /// A constraint that always holds. In AMPL it carries the idle terms, and a .mpcc text must ask for something.
    void writeIdleConstraint(const std::vector<Expr>& used) {
        if (isAmpl_) {
            if (const std::string idle = idleTerms(used); !idle.empty())
                constraint({"idle", {}}, "0" + idle + " <= Infinity");
        } else if (problem_.functions().size() == 1 && !names_.empty()) {
            constraint({"idle", {}}, names_[0] + " <= inf");
        }
    }

    /// AMPL leaves out a variable that no function mentions, so each of those gets a zero term.
    std::string idleTerms(const std::vector<Expr>& used) const {
        std::vector<char> isUsed(problem_.variables.size());
        for (const Expr at : used)
            if (problem_.graph[at].op == Op::Variable) isUsed[problem_.graph[at].a] = 1;
        std::string terms;
        for (int i = 0; i < problem_.userVariableCount(); ++i)
            if (isUsed[i] == 0) terms += " + " + names_[i] + "*0";
        return terms;
    }

    /// Names each long term that is used twice, so that the text grows no faster than the graph, and each deep one.
    void writeSharedTerms(const std::vector<Expr>& used) {
        const Graph& graph = problem_.graph;
        std::vector<int> uses(graph.size());
        std::vector<int> length(graph.size(), 1);
        std::vector<int> depth(graph.size());
        std::vector<char> needsHelper(graph.size());
        for (const Expr at : used) {
            if (!isLeaf(graph[at].op)) ++uses[graph[at].a];
            if (isBinary(graph[at].op)) ++uses[graph[at].b];
        }
        for (const Expr at : used) {
            const Node& node = graph[at];
            if (node.op == Op::Variable && node.a >= problem_.userVariableCount()) needsHelper[at] = 1;
            if (isLeaf(node.op)) continue;
            const Expr b = isBinary(node.op) ? node.b : node.a;
            needsHelper[at] = needsHelper[node.a] != 0 || needsHelper[b] != 0 ? 1 : 0;
            length[at] = length[node.a] + (isBinary(node.op) ? length[b] : 1);
            depth[at] = std::max(depth[node.a] + (node.op == Op::Add || node.op == Op::Subtract ? 0 : 1), depth[b] + 1);
            if (needsHelper[at] != 0 || (depth[at] < 50 && (uses[at] < 2 || length[at] < 8))) continue;
            const std::string name = pool_.claim("term" + std::to_string(shared_.size() + 1));
            statement((isAmpl_ ? "var " : "let ") + name + " = " + print(at));
            shared_[at] = name;
            length[at] = 1;
            depth[at] = 0;
        }
    }

    void writePairs() {
        const std::string perp = isAmpl_ ? " complements " : " perp ";
        auto twoSided = problem_.twoSided.begin();
        for (int i = 0; i < count(problem_.pairs); ++i) {
            const Pair& pair = problem_.pairs[i];
            if (twoSided != problem_.twoSided.end() && twoSided->firstPair == i) {
                const Pair& upper = problem_.pairs[++i];
                constraint(pair.origin, rangeOf(pair.G, upper.G) + perp + print(twoSided++->F));
            } else {
                constraint(pair.origin, "0 <= " + print(pair.G) + perp + print(pair.H) + " >= 0");
            }
        }
    }

    /// low <= y <= high, from y − low and high − y.
    std::string rangeOf(Expr aboveLow, Expr belowHigh) const {
        const Node& lower = problem_.graph[aboveLow];
        const Node& upper = problem_.graph[belowHigh];
        if (lower.op == Op::Constant && upper.op == Op::Constant)
            return "-(" + print(aboveLow) + ") <= 0 <= " + print(belowHigh);
        const bool isDifference = upper.op == Op::Subtract;
        const Expr y = isDifference ? upper.b : upper.op == Op::Negate ? upper.a : -1;
        const std::string high = isDifference ? print(upper.a) : "0";
        if (y == aboveLow) return "0 <= " + print(y) + " <= " + high;
        if (lower.op == Op::Subtract && lower.a == y) return print(lower.b) + " <= " + print(y) + " <= " + high;
        return "0 <= " + print(aboveLow) + " <= (" + print(aboveLow) + ") + (" + print(belowHigh) + ")";
    }

    const Problem& problem_;
    bool isAmpl_;
    Names pool_;
    std::vector<std::string> names_;
    std::unordered_map<Expr, std::string> shared_;
    std::string text_;
    int unlabelled_ = 0;
};

} // namespace

std::string writeProblem(const Problem& problem, Language language) {
    return Writer(problem, language).write();
}

std::vector<std::string> writtenNames(const Problem& problem, Language language) {
    return Writer(problem, language).userNames();
}

} // namespace mpcc
