#include "core/base/text.h"
#include "core/language/mpcc/latex.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

#include <random>

namespace mpcc::test {

// NOLINTBEGIN(modernize-raw-string-literal): moc cannot read raw strings with unpaired brackets
class LatexTest : public QObject {
    Q_OBJECT

    /// The plain text with " | " between its lines, or "line:column: message".
    static std::string plain(const std::string& latex) {
        try {
            return join(split(trim(plainFromLatex(latex)), '\n'), " | ");
        } catch (const InputError& error) {
            return headline(error.diagnostic(), "").substr(1);
        }
    }
    static std::string aligned(const std::string& rows) { return plain("\\begin{align*}" + rows + "\\end{align*}"); }

private slots:
    void isRecognised() {
        for (const char* text : {"\\min x", "x \\\\ y", "min $x$", "min x^{2}", "title t; x_{1} >= 0"})
            QVERIFY2(holdsLatex(text), text);
        for (const char* text : {"min x # \\alpha", "title $1 or $2\nmin x", "min x; title \\a", "min $x", "x in {0}"})
            QVERIFY2(!holdsLatex(text), text);
    }

    void expressions() {
        CHECK_TEXT(plain("\\tfrac12 x + y\\frac{a+b}{2c}"), "(1/2) x + y*((a+b)/(2c))");
        CHECK_TEXT(plain("x_{1} + a_{ij} + x_{\\max} + x_{i+1} + x^2_i + \\bar\\lambda_1"),
                   "x_1 + a_ij + x_max + x[i+1] + x_i^2 + λ\u0304_1");
        CHECK_TEXT(plain("\\sin^2 2x \\cos(y) + \\sqrt[3]{x} + \\ln|x|"), "sin(2x)^2 cos(y) + ((x)^(1/3)) + ln(|x|)");
        CHECK_TEXT(plain("2\\left[x - \\{y + 1\\}\\right] \\in [0, 1]"), "2(x - (y + 1)) in [0, 1]");
        CHECK_TEXT(plain("z^\\top q + \\lVert z \\rVert_\\infty + \\langle a, z\\rangle"),
                   "z^T q + ||z||_inf + dot(a, z)");
        CHECK_TEXT(plain("\\sum_{\\substack{i=1\\\\ i\\ne j}}^{n} x_i"), "sum(i in 1..n: i != j) x_i");
        CHECK_TEXT(plain("M = \\begin{pmatrix} 2 & -1 \\\\ 2a & 2 \\end{pmatrix}"), "M = [2, -1; (2a), 2]");
        CHECK_TEXT(plain("q = \\left[\\begin{array}{cc} 1 & 2 \\end{array}\\right]^{\\mathsf{T}}"), "q = [1, 2;]^T");
        CHECK_TEXT(plain("\\newcommand{\\sq}[1]{(#1)^2} \\sq{x - 1}"), "(x - 1)^2");
    }

    void lettersSideBySide() {
        CHECK_TEXT(plain("param M = 2\n0 \\le z \\perp Mz + cost"), "param M = 2 | 0 <= z perp M z + cost");
        CHECK_TEXT(plain("x_1x_2 + xe^{-x}"), "x_1 x_2 + x exp(-x)");
        CHECK_TEXT(plain("e^{2} + e"), "e^(2) + e");
        CHECK_TEXT(plain("var xy\n$x + y + xy$"), "var xy | x + y + xy");
    }

    void rowsAndGaps() {
        CHECK_TEXT(aligned("(P) \\quad \\min x \\quad \\textrm{s.\\,t.} x \\ge 1"), "min x | s.t. x >= 1");
        CHECK_TEXT(aligned("\\min_{x \\ge 0, y} & x \\\\ & - y \\\\ & -x \\le 1, \\\\ & y \\le 2. \\tag{3}"),
                   "x >= 0 | minimize x - y | -x <= 1 | y <= 2");
        CHECK_TEXT(aligned("\\min x \\quad \\text{s.t.} \\quad x \\ge 0 \\quad y \\ge 0 && -x \\le 1 \\qquad (2)"),
                   "min x | s.t. x >= 0, y >= 0, -x <= 1  (2)");
        CHECK_TEXT(aligned("x \\le 1\n y \\le 2 +\n z"), "x <= 1 | y <= 2 + z");
        CHECK_TEXT(aligned("0 \\le 2\\,x \\le 1 \\\\ x_i \\ge 0 \\\\ i = 1, \\dots, n"),
                   "0 <= 2x <= 1 | x_i >= 0, i = 1, ..., n");
        CHECK_TEXT(plain("\\begin{maxi}|s|{x}{2x}{}{} \\addConstraint{-x}{\\le 2}{} \\end{maxi}"),
                   "maximize 2x | -x <= 2");
        CHECK_TEXT(plain("% Note\n\\documentclass[a4paper]{article}\n\\begin{document}\nmax $x$\n\\end{document}"),
                   "# Note | max x");
    }

    void readsAsTheSameProblem() {
        const std::string text =
            "\\[ \\min_{x,y} \\frac{1}{2}\\left(x - 2\\right)^{2} + xy \\quad \\mbox{subject to}\n"
            "\\left\\{\\begin{array}{l} x \\le 3 \\\\ 0 \\le x \\perp y \\ge 0 \\end{array}\\right. \\]";
        QCOMPARE(valuesAt(sourceOf(plainFromLatex(text)), "x=4,y=5"), (Vector{22, 1, 4, 5}));
    }

    void placesLeadBackToTheSource() {
        const std::string source = "\\min \\alpha_{1}^2\nstart  λ = 1.25 # c\nparam \\beta = 3.5\n";
        const Translation translation = translateLatex(source);
        QVERIFY(translation.text.find("\nstart  λ = 1.25 # c\n") != std::string::npos);
        const auto origin = [&](std::string_view piece) {
            const Place place =
                translation.origin({0, 0, static_cast<int>(translation.text.find(piece)), count(piece)});
            return std::to_string(place.line) + ":" + std::to_string(place.column) + " " +
                   source.substr(place.offset, place.length);
        };
        CHECK_TEXT(origin("α_1"), "1:6 \\alpha_{1}");
        CHECK_TEXT(origin("1.25"), "2:12 1.25");
        CHECK_TEXT(origin("3.5"), "3:15 3.5");
    }

    void refusals() {
        CHECK_TEXT(plain("λ +\n λ \\foo"), "2:4: the LaTeX command '\\foo' is not known");
        CHECK_TEXT(plain("\\min {x"), "1:6: this '{' is never closed");
        CHECK_TEXT(plain("\\begin{align} x \\end{array}"), "1:17: this '\\end{array}' does not close '\\begin{align}'");
        CHECK_TEXT(plain("x^{(1)}"), "1:2: the superscript '(1)' is not a power");
        CHECK_TEXT(aligned("x \\le 1\n-y \\le 2"),
                   "2:1: it is not clear whether this line goes on from the one before");
        for (const std::string& text : {repeated("\\sqrt{", 300) + "x" + repeated("}", 300), repeated("\\sin", 900),
                                        std::string("\\def\\a{\\a\\a}\\a")})
            QVERIFY(plain(text).find("limit") != std::string::npos);
    }

    void anyTokensAreTranslatedOrRefused() {
        const std::vector<std::string> pieces =
            split("x e xy 12 _ ^ { } {x} ( ) [ ] \\{ \\} | , & $ \\\\ \\min \\sum \\frac \\sin \\text \\le = - \\left "
                  "\\right \\quad \\bar \\underset \\begin{array} \\end{array} \\begin{pmatrix} \\end{pmatrix} \n %",
                  ' ');
        std::mt19937 random(1);
        for (int trial = 0; trial < 20000; ++trial) {
            std::string source;
            for (auto length = random() % 10; length > 0; --length) source += pieces[random() % pieces.size()] + " ";
            Place place;
            try {
                const Translation translation = translateLatex(source);
                place = translation.origin({0, 0, 0, count(translation.text)});
            } catch (const InputError& error) {
                place = error.diagnostic().place;
            }
            QVERIFY2(place.line > 0 && place.offset + place.length <= count(source), source.c_str());
        }
    }
};
// NOLINTEND(modernize-raw-string-literal)

MPCC_SUITE(latex, LatexTest);

} // namespace mpcc::test

#include "latex_test.moc"
