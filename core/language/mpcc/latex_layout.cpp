// Decides what rows, gaps and brackets mean, and writes the atoms as one statement a line.
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/mpcc/latex_stages.h"

#include <algorithm>

namespace mpcc::latex {
namespace {

using enum Atom::Kind;

bool beginsConstraints(const Atom& atom) {
    return atom.kind == Word && listed(lowerCase(atom.text), "s.t. st subject such");
}
bool endsOperand(const Atom& atom) {
    return atom.kind == Name || atom.kind == Number || (atom.kind == Close && atom.role != Atom::Role::Heading) ||
           (atom.kind == Other && atom.text != ";" && atom.text != "...");
}
bool isSign(const Atom& atom) {
    return atom.text == "+" || atom.text == "-";
}

/// Square brackets and braces that only group become round, and min {f : constraints} loses its braces.
void settleBrackets(std::vector<Atom>& atoms) {
    struct Opened {
        Atom* bracket;
        const Atom* before;
        Atom* colon = nullptr;
        bool isList = false;
        bool isIndex = true;
    };
    std::vector<Opened> open;
    const Atom nothing;
    const Atom* before = &nothing;
    for (Atom& atom : atoms) {
        if (atom.separates()) continue;
        if (atom.kind == Close && !open.empty()) {
            const Opened last = open.back();
            open.pop_back();
            const std::string both = last.bracket->text + atom.text;
            const bool followsMin = isObjectiveWord(last.before->text);
            const bool indexes = both == "[]" && last.before->kind == Name && last.isIndex && !last.bracket->spaced &&
                                 last.bracket->role == Atom::Role::None;
            const bool stays = last.bracket->role == Atom::Role::Index || indexes || last.before->text == "in" ||
                               (last.isList && !followsMin) || (last.before->text == "=" && !atom.math);
            if (both == "{}" && followsMin && last.colon != nullptr) {
                *last.colon = {Word, "s.t.", last.colon->from};
                *last.bracket = atom = {Space, "", atom.from};
                continue;
            }
            if ((both == "[]" || both == "{}") && !stays) {
                last.bracket->text = "(";
                atom.text = ")";
            }
            if (last.bracket->text != "(" && last.bracket->role == Atom::Role::Factor) last.bracket->role = {};
        } else if (!open.empty()) {
            Opened& last = open.back();
            last.isList = last.isList || atom.kind == Comma || listed(atom.text, "; .. ...");
            last.isIndex = last.isIndex && (atom.kind == Number || listed(atom.text, "i j k l m n t + -"));
            if (atom.text == ":" && last.colon == nullptr) last.colon = &atom;
        }
        if (atom.kind == Open) open.push_back({&atom, before});
        before = &atom;
    }
}

class Layout {
public:
    Layout(const std::vector<Atom>& atoms, Translation& translation) : atoms_(atoms), out_(translation) {}

    void run() {
        lookAhead();
        for (int at = 0; at < count(atoms_); ++at) {
            const Atom& atom = atoms_[at];
            if (atom.kind == Comment)
                comments_.push_back(&atom);
            else if (atom.separates())
                widen(atom);
            else
                place(at);
        }
        endLine();
    }

private:
    /// Finds, for each atom, whether a relation follows outside brackets before the row or the clause ends.
    void lookAhead() {
        relationAhead_.resize(atoms_.size());
        bool found = false;
        bool continues = false;
        int depth = 0;
        for (int at = count(atoms_); at-- > 0;) {
            const Atom& atom = atoms_[at];
            hasRows_ = hasRows_ || (atom.kind == Row && !atom.text.empty());
            depth = atom.kind == Line ? 0 : std::max(0, depth + (atom.kind == Close ? 1 : atom.kind == Open ? -1 : 0));
            const bool ends = atom.kind >= Line || (atom.kind == Gap && !continues) || beginsConstraints(atom) ||
                              atom.text.starts_with("for");
            if (depth == 0) found = atom.kind == Relation || (found && !ends);
            if (!atom.separates()) continues = atom.kind == Relation || atom.text == "+";
            relationAhead_[at] = found;
        }
    }

    /// Adds a separator to those since the last atom. Two spaces or two alignment marks make a gap.
    void widen(const Atom& atom) {
        const bool doubles = between_ == atom.kind && (atom.kind == Space || atom.kind == Tab);
        between_ = doubles ? Gap : std::max(between_, atom.kind);
        if (atom.kind == Line && last_ == nullptr) endLine();
    }

    /// Whether "for all i" or "i = 1, ..., n" begins here, and belongs to the statement before it.
    bool isRange(int at) const {
        constexpr int reach = 24;
        bool dots = false;
        int seen = 0;
        for (int next = at; next < std::min(count(atoms_), at + reach) && atoms_[next].kind < Line; ++next) {
            const Atom& atom = atoms_[next];
            if (atom.text == ":") return false;
            seen += atom.kind == Relation ? 1 : 0;
            dots = dots || (seen == 1 && listed(atom.text, "... .."));
        }
        const Atom& first = atoms_[at];
        return (first.kind == Word && first.text.starts_with("for")) ||
               (dots && seen == 1 && listed(first.text + first.subscript, "i j k l t"));
    }

    std::string_view afterRow(int at) {
        const Atom& next = atoms_[at];
        if (isRange(at)) return last_->kind == Comma || next.kind == Word ? " " : ", ";
        if (onlyWords_ && next.kind != Word) return " ";
        if (last_->kind == Comma) return complete() ? "\n" : " ";
        if (last_->kind == Operator || last_->kind == Relation || last_->role == Atom::Role::Heading) return " ";
        if (!isSign(next)) return next.kind == Operator || next.kind == Relation ? " " : "\n";
        if (complete() && relationAhead_[at]) {
            if (continued_ && related_ && next.text == "+")
                refuse(next.from, "it is not clear where this constraint begins", "write each constraint in one row");
            return "\n";
        }
        if (last_->text == ".") return "\n";
        continued_ = related_;
        return " ";
    }

    /// What the separators before this atom stand for.
    std::string_view joint(int at) {
        const Atom& next = atoms_[at];
        if (next.kind == Plain || last_->kind == Plain) return next.text == ";" ? "" : "\n";
        if (between_ == Line) return "\n";
        if (depth_ > 0) return between_ > Thin ? " " : "";
        if (beginsConstraints(next) && !onlyWords_) return "\n";
        if (between_ == Row) return afterRow(at);
        if (between_ <= Thin) return "";
        const bool beginsOperand = next.kind == Name || next.kind == Number || next.kind == Open ||
                                   listed(next.text, "| ||") || (next.kind == Word && listed(next.text, "min max"));
        if (!complete() || !endsOperand(*last_)) return " ";
        const std::string_view apart = objective_ || between_ == SourceLine ? "\n" : ", ";
        if (!relationAhead_[at]) {
            if (between_ == Gap && next.text == "(" && next.role == Atom::Role::None) return "  ";
            return between_ == Gap && beginsOperand && !objective_ ? apart : " ";
        }
        if (next.text == "-" && between_ == SourceLine && !hasRows_)
            refuse(next.from, "it is not clear whether this line goes on from the one before",
                   "end the line before with \\\\, or join the two");
        if (between_ == Space && last_->text != "0") return " ";
        return beginsOperand || (next.text == "-" && between_ == Gap) ? apart : " ";
    }

    /// Whether the plain language needs a space here, or reads better with one.
    bool wantsSpace(const Atom& next) const {
        if (last_->kind == Open || next.kind == Close || next.kind == Comma || next.text.starts_with('_')) return false;
        if (last_->kind == Comma) return last_->role != Atom::Role::Index;
        if (next.text == "^" || last_->text == "^") return false;
        if (barOpened_ || closesBar(next)) return last_->text.starts_with('|') && next.text.starts_with('|');
        if (next.spaced || next.kind == Relation || last_->kind == Relation) return true;
        if (last_->role == Atom::Role::Heading || listed(last_->text, "s.t. minimize maximize")) return true;
        const bool isWordy = next.kind <= Number || (next.kind == Open && next.text.size() > 1);
        if (last_->kind == Number && next.kind == Name)
            return listed(next.text.substr(0, 1), "e E") || last_->text == "inf";
        return (isWordy && (last_->kind <= Number || last_->text.starts_with('_'))) ||
               (last_->text.starts_with('|') && next.text.starts_with('|'));
    }

    /// Removes a statement such as "(P)", which names the problem that follows.
    void dropProblemName() {
        const std::string_view text = std::string_view(out_.text).substr(statementStart_);
        const bool isName = text.starts_with('(') && (text.ends_with(')') || text.ends_with("):")) &&
                            text.find_first_of("(+*/^<>=", 1) == std::string_view::npos;
        if (!isName || last_->kind == Plain) return;
        out_.text.resize(statementStart_);
        while (!out_.stretches.empty() && out_.stretches.back().offset >= statementStart_) out_.stretches.pop_back();
        last_ = nullptr;
    }

    void place(int at) {
        const Atom& atom = atoms_[at];
        if (last_ != nullptr && between_ > Thin && isObjectiveWord(atom.text)) dropProblemName();
        std::string_view between = last_ != nullptr ? joint(at) : "\n";
        if (between == "\n") {
            endLine();
        } else {
            if (between == ", " || last_->kind == Comma) related_ = related_ && depth_ > 0;
            if (between.size() <= 1) between = wantsSpace(atom) || (!between.empty() && joinsLoosely(atom)) ? " " : "";
            if (between.size() <= 1 && atom.role == Atom::Role::Factor && atom.text == "(" && last_->kind == Name &&
                atom.from.length > 1)
                between = "*";
            out_.text += between;
        }
        if (last_ == nullptr || last_->text == ";") {
            objective_ = isObjectiveWord(atom.text);
            onlyWords_ = true;
            statementStart_ = count(out_.text);
            related_ = related_ && depth_ > 0;
        }
        write(atom);
        const bool closes = closesBar(atom);
        barOpened_ = atom.kind == Other && atom.text.starts_with('|') && !closes;
        if (closes) bars_.pop_back();
        if (barOpened_) bars_.push_back(atom.text);
        depth_ = std::max(0, depth_ + (atom.kind == Open ? 1 : atom.kind == Close ? -1 : 0));
        related_ = related_ || (atom.kind == Relation && depth_ == 0);
        onlyWords_ = onlyWords_ && (atom.kind == Word || atom.text == ":");
        last_ = &atom;
        between_ = Other;
    }

    bool closesBar(const Atom& next) const {
        return !bars_.empty() && bars_.back() == next.text && !barOpened_ && endsOperand(*last_);
    }
    bool joinsLoosely(const Atom& next) const {
        return last_->kind != Open && next.kind != Close && next.kind != Comma;
    }
    bool complete() const { return related_ || (objective_ && !onlyWords_); }

    void write(const Atom& atom) {
        const int offset = count(out_.text);
        out_.text += atom.text + atom.subscript;
        out_.stretches.push_back({offset, count(out_.text) - offset, atom.from.offset, atom.from.length});
    }

    /// Ends the statement, and writes the comments that stood in it.
    void endLine() {
        if (last_ != nullptr && (last_->kind == Comma || last_->text == ".") && last_->kind != Plain && complete()) {
            out_.text.resize(out_.stretches.back().offset);
            out_.stretches.pop_back();
            while (out_.text.ends_with(' ')) out_.text.pop_back();
        }
        if (last_ != nullptr && (comments_.empty() || last_->kind == Plain)) out_.text += '\n';
        for (const Atom* comment : std::exchange(comments_, {})) {
            if (!out_.text.empty() && !out_.text.ends_with('\n')) out_.text += ' ';
            write(*comment);
            out_.text += '\n';
        }
        last_ = nullptr;
        depth_ = 0;
        bars_.clear();
        related_ = objective_ = continued_ = barOpened_ = false;
    }

    const std::vector<Atom>& atoms_;
    Translation& out_;
    std::vector<bool> relationAhead_;
    std::vector<const Atom*> comments_;
    bool hasRows_ = false; ///< the writer ends rows with \\, so a new line in the source ends nothing

    // Of the statement being written
    const Atom* last_ = nullptr;
    Atom::Kind between_ = Other; ///< the strongest separator since `last_`
    int statementStart_ = 0;
    int depth_ = 0;
    std::vector<std::string_view> bars_; ///< those of norms that are still open
    bool barOpened_ = false;
    bool related_ = false;
    bool objective_ = false;
    bool onlyWords_ = true;
    bool continued_ = false; ///< a row without a relation was added to it after its relation
};

} // namespace

void layOut(std::vector<Atom> atoms, Translation& translation) {
    settleBrackets(atoms);
    Layout(atoms, translation).run();
}

} // namespace mpcc::latex
