// Random problems, printed in every spelling of format 1, against values worked out beside the printing.
#include "core/language/mpcc_reader.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

#include <map>

namespace mpcc::test {
namespace {

struct Term {
    std::string text;
    double value = 0;
};

class Printer {
public:
    explicit Printer(unsigned seed) : random_(seed) {
        // Among them are words that later forms use, and names that look like entries or indices.
        const std::vector<std::vector<std::string>> sets{
            {"x", "y", "z"},       {"x1", "x2", "x"},        {"x_1", "x_2", "y_1"},
            {"x[1]", "x[2]", "λ"}, {"sum", "free", "end"},   {"T", "i", "q_i"},
            {"price", "R", "n"},   {"norm", "for", "where"}, {"l", "g", "a"}};
        names_ = sets[random_.below(count(sets))];
        for (const std::string& name : names_) at[name] = random_.uniform(0.5, 2);
    }

    std::string problem() {
        Term objective = sum(2);
        for (const std::string& name : names_)
            objective = {objective.text + " + " + name + pick({"^2", "**2", "²"}), objective.value + square(at[name])};
        const Term left = sum(1);
        const Term right = sum(1);
        const Term G = sum(1);
        const Term H = sum(0);
        values = {objective.value, left.value - right.value, G.value, H.value};
        const std::string end = pick({"\n", "; ", "  # a comment (1)\n", "\n\n"});
        const std::string perp = pick({" perp ", " ⊥ ", " complements ", " _|_ "});
        return pick({"min ", "minimize ", "Minimise cost: ", "min f = "}) + objective.text + end +
               pick({"", "s.t. ", "subject to\n", "st cap: "}) +
               (random_.below(2) == 0 ? left.text + pick({" <= ", "≤", " =< "}) + right.text
                                      : right.text + pick({" >= ", " ≥ "}) + left.text) +
               end + (random_.below(2) == 0 ? G.text + perp + H.text : "0 <= " + G.text + perp + H.text + " >= 0");
    }

    std::map<std::string, double> at;
    Vector values;

private:
    std::string pick(const std::vector<std::string>& choices) { return choices[random_.below(count(choices))]; }

    Term name() {
        const std::string chosen = pick(names_);
        return {chosen, at[chosen]};
    }

    Term factor(int depth) {
        const int kind = depth == 0 ? 0 : random_.below(5);
        if (kind < 2) return name();
        const Term inner = sum(depth - 1);
        if (kind == 2) return {pick({"sin(", "SIN(", "sin ("}) + inner.text + ")", std::sin(inner.value)};
        if (kind == 3) return {"(" + inner.text + ")" + pick({"^2", " ^ 2", "²", "^(2)"}), square(inner.value)};
        const Term base = name();
        const Term exponent = name();
        return {base.text + "^" + exponent.text, std::pow(base.value, exponent.value)};
    }

    Term product(int depth) {
        const int coefficient = 2 + random_.below(7);
        Term first = factor(depth);
        switch (random_.below(5)) {
        case 0: return first;
        case 1:
            return {std::to_string(coefficient) + pick({"*", " ", " · ", ".0 "}) + first.text,
                    coefficient * first.value};
        case 2: return {first.text + "/" + std::to_string(coefficient), first.value / coefficient};
        case 3: {
            const Term second = name();
            return {first.text + pick({"*", " ", " × "}) + second.text, first.value * second.value};
        }
        default: {
            const Term second = name();
            return {first.text + pick({"(", " (", "*("}) + second.text + " - " + std::to_string(coefficient) + ")",
                    first.value * (second.value - coefficient)};
        }
        }
    }

    Term sum(int depth) {
        Term total = product(depth);
        for (int more = random_.below(3); more > 0; --more) {
            const Term next = product(depth);
            total = random_.below(2) == 0
                        ? Term{total.text + pick({" + ", "+", " +\n  "}) + next.text, total.value + next.value}
                        : Term{total.text + pick({" - ", "-", " − "}) + next.text, total.value - next.value};
        }
        return total;
    }

    Random random_;
    std::vector<std::string> names_;
};

} // namespace

class SpellingsTest : public QObject {
    Q_OBJECT

private slots:
    void formatOneKeepsItsMeaning() {
        for (unsigned seed = 1; seed <= 1500; ++seed) {
            Printer printer(seed);
            const std::string written = printer.problem();
            const std::string error = errorOf(sourceOf(written));
            QVERIFY2(error == "no error", qPrintable(text(written) + "\n" + text(error)));
            const Problem problem = readMpcc(written);
            QVERIFY2(problem.variables.size() == 3 && problem.functions().size() == 4, written.c_str());
            Vector z;
            for (const Variable& variable : problem.variables) z.push_back(printer.at.at(variable.name));
            const Vector values = problem.graph.valuesAt(problem.functions(), z);
            for (int k = 0; k < 4; ++k)
                QVERIFY2(std::abs(values[problem.functions()[k]] - printer.values[k]) <=
                             1e-9 * (1 + std::abs(printer.values[k])),
                         written.c_str());
        }
    }
};

MPCC_SUITE(spellings, SpellingsTest);

} // namespace mpcc::test

#include "spellings_test.moc"
