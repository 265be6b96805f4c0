// Text as people write it, against the same problem spelled out by hand in the plainest form.
#include "core/base/text.h"
#include "core/language/mpcc/latex.h"
#include "core/language/mpcc_reader.h"
#include "core/language/rewrite.h"
#include "core/language/writer.h"
#include "core/report/typeset.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

using Cases = std::vector<std::pair<const char*, const char*>>;

void addCases(const Cases& cases) {
    QTest::addColumn<QString>("written");
    QTest::addColumn<QString>("expected");
    for (const auto& [written, expected] : cases) QTest::newRow(written) << QString(written) << QString(expected);
}

/// The sizes, the start, and every function at a point that tells the variables apart.
QString fingerprint(const std::string& text) {
    if (const std::string error = errorOf(sourceOf(text)); error != "no error") return test::text(text + " → " + error);
    const Problem problem = readMpcc(text);
    std::string print = std::to_string(problem.inequalities.size()) + "/" + std::to_string(problem.equalities.size()) +
                        "/" + std::to_string(problem.pairs.size()) + (problem.hasObjective ? " start" : " feasibility");
    Vector z;
    for (const Variable& variable : problem.variables) {
        z.push_back(0.37 + 0.61 * count(z));
        print += " " + formatNumber(variable.start);
    }
    const Vector values = problem.graph.valuesAt(problem.functions(), z);
    for (const Expr function : problem.functions()) print += "; " + formatNumber(values[function], 11);
    return test::text(print);
}

} // namespace

class ReadingTest : public QObject {
    Q_OBJECT

private slots:
    void meansTheSame_data() {
        const char* bound = "min (x-2)^2 + y^2; x <= 1; x perp y";
        const char* entries = "min x1^2 + 3x2^2; x1 >= 0; x2 >= 0";
        const char* lcp = "z1 perp 2z1 + z2 - 5; z2 perp z1 + 3z2 - 4";
        addCases({
            // Prose and tags
            {"Minimize (x-2)^2 + y^2,\nsuch that x <= 1,\nand x perp y.", bound},
            {"min (x-2)^2 + y^2 subject to the following constraints: x <= 1 and x perp y", bound},
            {"min (x-2)^2 + y^2 under the conditions x <= 1, x perp y", bound},
            {"min (x-2)^2 + y^2 with x <= 1 and 0 <= x perp y >= 0.", bound},
            {"min (x-2)^2 + y^2\nwhere x <= 1\nprovided that x perp y\ny free", bound},
            {"objective: min (x-2)^2 + y^2\nsubj. to\n • x <= 1\n • x perp y", bound},
            {"min x,y (x-2)^2 + y^2 (1a)\ns.t. x <= 1, (1b)\nx perp y. (1c)", bound},
            {"min_x (x-2)^2 + y^2\t(P)\nx <= 1  [μ]\nx perp y  (A.2)", bound},
            {"(1) min (x-2)^2 + y^2\n(2) x <= 1\n(3) x perp y", bound},
            {"1. min (x-2)^2 + y^2\n2. x <= 1\n3) x perp y", bound},
            {"min (x-2)^2 + y^2 (3.1.1)\nx <= 1 (budget constraint)\nx perp y    (*)", bound},
            {"min (x-2)^2 + y^2\nx <= 1 (7)\nx perp y (8)", bound},
            {"min (x-a)^2 + y^2, where a = 2\nx <= 1,\nx perp y,\n", bound},
            {"min (x-2)^2 + y^2; cap.. x =L= 1; x perp y", bound},
            {"min (x-2)^2 + y^2; x in (-inf, 1]; x perp y; x, y in R", bound},
            {"find x, y such that x perp y - 1 and x + y = 2", "x perp y - 1; x + y = 2"},
            {"min x^2 + y^2; x and y >= 1, and -x <= 3", "min x^2 + y^2; x >= 1; y >= 1; -x <= 3"},
            // What the first release read
            {"min (sum - 1)^2 + 2 sum for + or^2; for >= 1", "min (c - 1)^2 + 2c*a + b^2; a >= 1"},
            {"var free, end; min 2 free end + free", "min 2a*b + a"},
            {"param T = 3; min x^T y + y", "min x^3*y + y"},
            {"min x^T + T^2", "min b^a + a^2"},
            {"min x(x - 4) + y (2) + x(y); y <= x (0.5); x >= 2 (y)", "min x*(x - 4) + y*2 + x*y; y <= 0.5x; x >= 2y"},
            {"min x + x1^2 + x^2; x >= 0", "min a + b^2 + a^2; a >= 0"},
            {"min q_i^2 + q_j^2; q_i >= 1", "min a^2 + b^2; a >= 1"},
            {"min x^2 + y^2; x(y) = y + 1", "min x^2 + y^2; x*y = y + 1"},
            {"param a = 2; min a1^2 + a[2]^2 + a", "min x^2 + y^2 + 2"},
            {"min x^2; 0 <= 2 x <= 4", "min x^2; 0 <= 2*x; 2*x <= 4"},
            {"min x∧2 + y ∧ 2; x ≥ 0 ∧ y ≥ 1", "min x^2 + y^2; x >= 0; y >= 1"},
            // Functions
            {"g(s, t) = (s - 1)^2 + t\nmin g(y, x) + g (2, 3)", "min (y - 1)^2 + x + 4"},
            {"min f(x) s.t. c(x) >= 0 where f(x) = x1^2 + x2, c(x) = 1 - x1", "min x1^2 + x2; 1 - x1 >= 0"},
            {"min f(x, y) = x^2 + y; g(x) = 1 - x >= 0; f(y, x) <= 3", "min x^2 + y; 1 - x >= 0; y^2 + x <= 3"},
            {"f(x) = (x - 1)^2; min f", "min (x - 1)^2"},
            {"var z in R^2; h(v) = v1 - 2v[2]; min h(z) + h(2z)", "min 3a - 6b"},
            {"F(x) = [x1 - 1, x1 + x2]; var x in R^2; x perp F(x)", "a perp a - 1; b perp a + b"},
            // Python and MATLAB
            {"import numpy as np\ndef f(x): return x[0]**2 + np.exp(x[1])\nmin f(x)", "min a^2 + exp(b)"},
            {"f = lambda x, y: math.pow(x, 2) + np.pi*y\nmin f(x, y)", "min x^2 + pi y"},
            {"f = @(x) x(1).^2 + ...\n 3*x(2)^2; % the cost\nmin f(x)\nx >= 0", entries},
            {"M = np.array([[2, 1], [1, 3]])\nq = np.array([-5, -4])\nvar z in R^2\nz perp M @ z + q", lcp},
            {"M = [2 1\n 1 3];\nq = [-5 -4]';\nz in R^2\nw = M*z + q\n0 <= z perp w >= 0", lcp},
            {"c = [1 2]; var x in R^2; min c*x + x.T @ x + np.dot(c, x) + sum(x.^2)", "min 2a + 4b + 2a^2 + 2b^2"},
            {"min sum(x[i]**2 for i in range(2))\nfor i in range(2):\n  x[i] >= i\n  x[i] <= 5\nx[0] = 1",
             "min a^2 + b^2; a >= 0; b >= 1; a <= 5; b <= 5; a = 1"},
            {"n = 2\nmin x(1)^2 + 3x(2)^2\nfor i = 1:n\n  x(i) >= 0\nend", entries},
            // Entries, sums and loops
            {"min x1^2 + 3x2^2; x >= 0", entries},
            {"min x1^2 + 3x2^2; -x <= 0", entries},
            {"min x1^2 + 3x2^2; x_n >= 0", entries},
            {"min x1^2 + 3x2^2; x(i) >= 0", entries},
            {"min sum_{i=1}^{2} (2i - 1) x_i^2; 2x - 1 <= 0", "min a^2 + 3b^2; 2a <= 1; 2b <= 1"},
            {"min Σ_{i=1}^2 x_i + ∑_{j=1}^{2} x_j^2", "min a + b + a^2 + b^2"},
            {"min x_1^2 + 3x_2^2; x_i >= 0 for all i", entries},
            {"min x[1]^2 + 3x[2]^2; x[k] >= 0", entries},
            {"min x₁² + 3x₂²; xᵢ ≥ 0 ∀i ∈ {1, …, 2}", entries},
            {"min x1^2 + 3x2^2; xi >= 0, i = 1,2", entries},
            {"min x1^2 + 3x2^2; x_i >= 0 (i = 1, 2)", entries},
            {"min x1^2 + 3x2^2; x_j >= 0, 1 <= j <= 2", entries},
            {"min x1^2 + 3x2^2; x ∈ ℝ²₊", "min a^2 + 3b^2; 0 <= a; 0 <= b"},
            {"param c = [1, 3]; min Σ_i c_i x_i^2; x >= 0", entries},
            {"param c[i] = 2i - 1 for i in 1..2; var x[1..2] >= 0; min c'(x .* x)", entries},
            {"let I = 1..2; min sum{i in I} (2i - 1) x[i]^2; for i in I: x[i] >= 0", entries},
            {"min x1 + x2 + y1 + y2; x perp y; start x = [1, 2], y = 3",
             "min a + b + c + d; a perp c; b perp d; start a = 1, b = 2, c = 3, d = 3"},
            {"min sum(i in 1..2) (x[i] - y[i]); x_i >= i, y_i <= 0, i = 1, ..., 2; start x[i] = i for i in 1..2",
             "min a + b - c - d; a >= 1; b >= 2; c <= 0; d <= 0; start a = 1, b = 2"},
            {"min sum(i, j in 1..3: i < j) x[i] x[j] + prod(i in 1..2) x[i]", "min 2a*b + a*c + b*c"},
            {"param A = [1, 2; 3, 4]; min sum(i in 1..2, j in 1..2) A_ij x_i y_j", "min a*c + 2a*d + 3b*c + 4b*d"},
            {"param n = 3; min sum(i in 1..n-1) (x[i+1] - x[i])^2 + x_n", "min (b - a)^2 + (c - b)^2 + c"},
            {"var x, y in R^2; min ||x - y||_2^2 + ⟨x, y⟩ + |x1| + ||y||_1",
             "min (a-c)^2 + (b-d)^2 + a*c + b*d + abs(a) + abs(c) + abs(d)"},
            {"param A = [1, 2; 0, 1]; var x in R^2; min x^T A^T A x/2 - (1, 2)^T x; A x <= ones(2)",
             "min ((a + 2b)^2 + b^2)/2 - a - 2b; a + 2b <= 1; b <= 1"},
            {"param A = [1, 2;]; param c = [3, 4]; var x in R^2; min c^Tx; A x = 1", "min 3a + 4b; a + 2b = 1"},
            {"var X in R^(2×2); min X[1,2] + 2[X_21 + 1] + X[1][1] X[2,2]", "min b + 2(c + 1) + a*d"},
            {"M = [2, 1; 1, 3]; q = [-5, -4]; var z in R^2; for i in 1..2: z[i] perp (M z + q)[i]", lcp},
            // LaTeX
            {R"(\min_{x \in \mathbb{R}^2} \sum_{i=1}^{2} (2i-1) x_i^2 \quad \text{s.t.} \quad x_i \geq 0, \; \forall i)",
             entries},
            {R"(\begin{align} \min \quad & (x-2)^2 + y^2 \tag{1} \\ \text{subject to} \quad & x \le 1, \\ & 0 \le x \perp y \ge 0. \end{align})",
             bound},
            {"$$ M = \\begin{pmatrix} 2 & 1 \\\\ 1 & 3 \\end{pmatrix}, \\quad q = (-5, -4)^\\top $$\n"
             "\\[ \\text{find } z \\in \\mathbb{R}^2 \\text{ such that } 0 \\le z \\perp Mz + q \\ge 0 \\]",
             lcp},
            {R"(\min \frac{1}{2}\|x - c\|_2^2 \text{ where } c = [1, 2]^T, x \in \mathbb{R}^{2})",
             "min ((a-1)^2 + (b-2)^2)/2"},
        });
    }

    void meansTheSame() {
        QFETCH(QString, written);
        QFETCH(QString, expected);
        const std::string source = written.toStdString();
        const QString plain = fingerprint(expected.toStdString());
        QCOMPARE(fingerprint(source), plain);
        if (holdsLatex(source)) QCOMPARE(fingerprint(plainFromLatex(source)), plain);
        const Problem problem = readMpcc(source);
        QCOMPARE(fingerprint(writeProblem(problem, Language::Mpcc)), plain);
        QCOMPARE(fingerprint(withDisplay(source, problem.display, problem.variableNames())), plain);
        const Problem moved = readMpcc(withStart(source, {{problem.variables.back().name, -0.25}}));
        QCOMPARE(moved.variableNames(), problem.variableNames());
        QCOMPARE(moved.variables.back().start, -0.25);
    }

    void isRefusedByName_data() {
        addCases({
            {"min x^2 + y^2; either x = 0 or y = 0", "perp"},
            {"min x^2 + y^2; x = 0 || y = 0", "perp"},
            {"min x^2; x binary", "'binary'"},
            {"var x >= 0, integer; min x", "'integer'"},
            {"min x^2; x in {0, 1}", "binary"},
            {"min x^2 + y; y >= 0 if x <= 1", "'if'"},
            {"min x^2 over x >= 1", "'over'"},
            {"min x^2; x is at most 3", "'is'"},
            {"min x^2; assuming x <= 1", "'assuming'"},
            {"min x^2; x <= 5 metres", "'metres'"},
            {"min x^2 + y^2; x <= 5 kg; y <= 3 kg", "'kg'"},
            {"min x^2 + y^2; x <= 1 whereas y <= 2", "'whereas'"},
            {"min x^2 + y^2; x >= 0 y >= 0", "second constraint"},
            {"min x^2 + y^2; x <= y (4)", "tag"},
            {"min x^2 + λ^2; x <= 1    (λ)", "tag"},
            {"min x^2; x <= 5%", "'%'"},
            {"min x^2; x in (0, 1)", "open interval"},
            {"min x^2 + x(1)", "x(1)"},
            {"min x^2; c(x) >= 0", "unknown function 'c'"},
            {"min g(x, y)", "unknown function 'g'"},
            {"min x^2; x' <= 1", "transpose"},
            {"min c^T x + x^2", "'c'"},
            {"min ||x||^2; x1 + x2 >= 1", "'x' is used as a vector"},
            {"param A = [1, 2; 3, 4]; min x^2; A x <= 1", "var x in R^2"},
            {"param q = [1, 2]; z perp z + q", "R^2"},
            {"param c = [1, 2]; var x in R^2; min c x", "inner product"},
            {"param c = [1, 2]; var x in R^3; min c'x", "sizes"},
            {"param M = [1, 2; 3]; min x", "this row has 1"},
            {"var x in R^2; min x", "a vector of 2"},
            {"var x in R^2; min x[0]", "count from 1"},
            {"min sum(i in 1..2) x_i^2 + y_i^2", "'y_i' has no range"},
            {"min sum(i in 1..2) x[i]^2 + y[i]^2", "'i' has no value"},
            {"min x1^2 + x2^2 + y1; x_i + y1 <= 1", "'x_i' has no range"},
            {"min sum_i x_i^2; x_1 >= 1", "needs a range"},
            {"min ∑ x_i", "range"},
            {"min x1 + ... + x3", "sum("},
            {"min x[i]^2 for i in 1..2", "sum("},
            {"min sum(i in 1..n) x[i]", "param n"},
            {"min sum(i in 1..1e10) x[i]", "limit"},
            {"var x in R^1e9; min x[1]", "limit"},
            {"param A = eye(1e5); min x", "limit"},
            {"f(s) = g(s) + 1; g(s) = f(s - 1); min f(x)", "recursive"},
            {"min \\frac{x}{2} + \\foo", "1:19"},
        });
    }

    void isRefusedByName() {
        QFETCH(QString, written);
        QFETCH(QString, expected);
        CHECK_CONTAINS(text(errorOf(sourceOf(written.toStdString()))), expected);
    }

    void earnsANote_data() {
        addCases({{"min (X - 2)^2; x <= 1", "'x' and 'X' differ only in case"},
                  {"min (x - 2e)^2", "exp(1)"},
                  {"min x^2 + y^2; x, y >= 0; x (y - 1) = 0", "perp"},
                  {"var z, w in R^2; min z'z + w'w; z'w = 0", "perp"},
                  {"min x^2 + 3t", "'t' occurs only in the objective"},
                  {"min a x^2; x >= 1", "'a' occurs once"},
                  {"min x^2 + x1^2 + x2^2", "not as the vector"},
                  {"min x^2; c(x) = x + 1", "never used"},
                  {"param A = 1; min A (x - 1)^2 + a^2 + y; x perp y", "differ only in case"},
                  {"min (x - 1)^2 + y; x perp y; g(s) = s <= 3", ""}});
    }

    void earnsANote() {
        QFETCH(QString, written);
        QFETCH(QString, expected);
        QString notes;
        for (const Diagnostic& note : readMpcc(written.toStdString()).notes) notes += text(note.message);
        QVERIFY2(expected.isEmpty() ? notes.isEmpty() : notes.contains(expected), qPrintable(notes));
    }

    void entriesAndLabelsAreNamed() {
        const Problem problem = readMpcc(
            "var z in R^2; min z_1 + z2 + sum(i in 1..2) x[i] + x_1; cap: z <= 1; for i in 1..2: low: x_i >= 0");
        CHECK_TEXT(join(problem.variableNames(), " "), "z[1] z[2] x_1 x_2");
        CHECK_TEXT(problem.nameOf(2) + problem.nameOf(4), "cap[2]low[2]");
    }

    void slidersMoveEntriesAndSizes() {
        const std::string before = "param n = 2; q = [-5 (1)/2] # data\nmin sum(i in 1..n) (x[i] - q[1])^2";
        const std::vector<Parameter> sliders = readMpcc(before).parameters;
        QVERIFY(sliders.size() == 3 && sliders[0].isWhole && sliders[0].low == 1 && !sliders[2].isWhole);
        CHECK_TEXT(withParameter(before, {"q[2]", -1, -9, 9}),
                   "param n = 2; q = [-5 -1] in [-9, 9] # data\nmin sum(i in 1..n) (x[i] - q[1])^2");
        const Problem set = readMpcc(withParameter(before, {"q[2]", -1, -9, 9}), {{"n", 3}, {"q[1]", 2}});
        QVERIFY(set.variables.size() == 3 && set.parameters[1].value == 2 && set.parameters[2].value == -1);
        CHECK_TEXT(withParameter("\\min (x - a)^2 \\text{ where } a = \\frac{1}{2}", {"a", 3, 0, 4}),
                   "\\min (x - a)^2 \\text{ where } a = 3 in [0, 4]");
    }

    void draggingRewritesAVectorInPlace() {
        CHECK_TEXT(withStart("var z in R^2; min z'z\nstart z = [1, 0]", {{"z[1]", 2}, {"z[2]", 3}}),
                   "var z in R^2; min z'z\nstart z = [2, 3]");
        CHECK_TEXT(withStart("var z in R^2; min z'z\nstart z[1] = 5, z = 1", {{"z[1]", 2}}),
                   "var z in R^2; min z'z\nstart z[1] = 5, z = 1, z[1] = 2");
        CHECK_TEXT(withOption("min x +* 2\noption beta = 0.2", {"beta", "0.5"}), "min x +* 2\noption beta = 0.5");
    }

    void aVariableBecomesASlider() {
        CHECK_TEXT(withSlider("var a, x\nmin (x - a)^2\nstart a = 2\nview x in [0, 1], a in [0, 1]", {"a", 2}),
                   "var x\nmin (x - a)^2\nview x in [0, 1]\nparam a = 2 in [0, 4]\n");
        CHECK_TEXT(
            join(readMpcc(withSlider("var z in R^2; min z'z; start z = [1, 2]", {"z[1]", 1})).variableNames(), " "),
            "z[2]");
    }

    void vectorsAndSumsAreTypeset() {
        const Source source = sourceOf(
            "param M = [2, 1; 1, 2]; var z in R^2; min sum(i in 1..2) z[i] + ||z||^2 + z'M z; z_i >= 0, i = 1..2");
        const QString latex = text(typeset(source, readProblem(source), Markup::Latex));
        for (const char* part : {"\\sum_{{i}=1}^{2} {z}_{{i}}", R"(\left\|{z}\right\|^{2})", "{z}^{\\top}",
                                 R"(\begin{pmatrix}2 & 1 \\ 1 & 2)", "{i} = 1, \\ldots, 2"})
            CHECK_CONTAINS(latex, part);
    }
};

MPCC_SUITE(reading, ReadingTest);

} // namespace mpcc::test

#include "reading_test.moc"
