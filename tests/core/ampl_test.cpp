#include "core/base/text.h"
#include "core/language/writer.h"
#include "core/mpcc.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {

class AmplTest : public QObject {
    Q_OBJECT

private slots:
    /// Each row gives the param p a value by some of AMPL's rules.
    void rules_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("data");
        QTest::addColumn<double>("p");
        const auto row = [](const char* name, const char* model, const char* data, double p) {
            QTest::newRow(name) << model << data << p;
        };
        row("sum binds tighter than +", "param p := sum{i in 1..3} i * 2 + 1;", "", 13);
        row("power and sign", "param p := -2^2 + 2**3^2 + .5; /* a\ncomment */", "", 508.5);
        row("div, mod, less", "param p := 7 div 2 + 7 mod 4 + (3 less 5);", "", 6);
        row("if without else", "param p := (if 1 > 2 then 5) + (if 1 <> 2 && 2 == 2 then 7 else 9);", "", 7);
        row("computed range", "param n := 3; param p := sum{i in n-1..3*n by 3} i;", "", 15);
        row("set algebra",
            "set A := {1,2,3} union {5} diff {2}; param p := sum{i in A inter 3..9} i + card(A cross A);", "", 17);
        row("condition", "param p := sum{i in 1..3, j in 1..3: i < j} i * j;", "", 11);
        row("prod, min, max", "param p := (prod{i in 1..4} i) + (min{i in 2..4} i) + max(1, 5);", "", 31);
        row("a bound dummy slices", "set E := {(1,2),(1,3),(2,3)}; param p := sum{i in 1..1} sum{(i,j) in E} j;", "",
            5);
        row("tuple membership", "set E := {(1,2)}; param p := sum{i in 1..2, j in 1..2} if (i,j) not in E then 1;", "",
            3);
        row("recursion", "param f{i in 0..10} := if i < 2 then i else f[i-1] + f[i-2]; param p := f[10];", "", 55);
        row("long recursion", "param f{i in 0..5e4} := if i = 0 then 0 else f[i-1] + 2; param p := f[5e4];", "", 1e5);
        row("setof", "param p := card(setof{i in -2..2} i^2);", "", 3);
        row("default and dot", "param a{1..3} default 5; param p := sum{i in 1..3} a[i];", "param a := 1 1 2 . ;", 11);
        row("symbolic members", "set S; param a{S}; param p := a['b'] - a['c d'];",
            "set S := a, b, 'c d'; param a := a 1 b 9 'c d' -2;", 11);
        row("table in blocks", "param a{1..2,1..3}; param p := a[1,3] + 10 * a[2,1];",
            "param a: 1 2 :=\n1 1 2\n2 4 5\n: 3 :=\n1 3\n2 6;", 43);
        row("transposed", "param a{1..2,1..2}; param p := a[1,2];", "param a (tr): 1 2 :=\n1 1 2\n2 3 4;", 3);
        row("slice", "param a{1..2,1..2,1..2} default 0; param p := a[2,1,2];",
            "param a := [2,*,*]: 1 2 :=\n1 5 6\n2 7 8;", 6);
        row("set with columns", "set S; param a{S}; param b{S}; param p := sum{s in S} a[s] * b[s];",
            "param: S: a, b := u 1 2 v 3 4;", 14);
        row("set of pairs", "set E within 1..3 cross 1..3; param p := sum{(i,j) in E} i * j;", "set E := (1,2) (3,3);",
            11);
        row("data in the model", "param p; data; param p := 4; model;", "", 4);
        row("the data file wins", "param p; let p := 1;", "param p := 2;", 2);
        row("loops", "param p default 0; for {i in 1..3} { for {j in 1..i} { if j > 1 then { let p := p + j; } } }", "",
            7);
        row("let on a set", "set S default {}; let S := S union {4, 5}; param p := sum{i in S} i;", "", 9);
        row("a param slices",
            "set E := {(1,2),(1,3),(2,4)}; param s := 1; param a{(s,j) in E} := j; param p := sum{(s,j) in E} a[j];",
            "", 5);
        row("a later param does not slice", "set E := {(1,2),(2,4)}; param p := sum{(s,j) in E} j; param s := 1;", "",
            6);
        row("a set's own dummy slices",
            "set E := {(1,2),(2,4)}; set N{i in 1..2} := {(i,j) in E}; param a{N[2]} := 3; param p := a[4];", "", 3);
        row("(tr) lasts until a template", "param a{1..2,1..2,1..2} default 0; param p := a[1,1,2] + 10 * a[2,1,2];",
            "param a := [1,*,*] (tr) : 2 := 1 5 : 1 := 2 7 [2,*,*] : 2 := 1 3;", 37);
        row("(tr) in a set", "set E dimen 2; param p := sum{(i,j) in E} i;", "set E (tr) : 1 := 5 + : 2 := 6 +;", 3);
        row("a dummy knows its set",
            "set T ordered := {7,5,9}; param a{t in T} := ord(t); "
            "param p := sum{t in T: ord(t) > 1} a[t] * prev(t) + ord0(4, T);",
            "", 29);
        row("circular", "set T circular := {7,5,9}; param p := sum{t in T} t * next(t) + prev(7, T, 5);", "", 148);
        row("wrapping", "set T ordered := {7,5,9}; param p := 100 * nextw(9, T) + 10 * prevw(7, T) + next(7, T, 2);",
            "", 799);
        row("ordered by",
            "set A ordered := {7,5,9}; set B ordered by reversed A; set C ordered by Reals := A; "
            "param p := 10 * first(B) + member(2, C);",
            "set B := 7 9;", 97);
        row("decimal trunc",
            "param p := if trunc(0.29, 2) = 0.29 and trunc(-4.35, 2) = -4.35 and trunc(1.999, 2) = 1.99 "
            "and trunc(1299, -2) = 1200 and trunc(0.004, 1) = 0 then 1;",
            "", 1);
        row("decimal round",
            "param p := if round(0.126, 2) = 0.13 and round(-9.996, 2) = -10 and round(2.5) = 3 and "
            "round(149999, -5) = 1e5 and round(0.06, 1) = 0.1 and round(1e300, 20) = 1e300 then 1;",
            "", 1);
        row("zero hides a missing variable", "var w{1..2}; param p := 3; var unused = 0 * w[7];", "", 3);
    }

    void rules() {
        QFETCH(QString, model);
        QFETCH(QString, data);
        QFETCH(double, p);
        const Source source = ampl(model.toStdString() + "\nvar x := 1; minimize diff: p * x;", data.toStdString());
        CHECK_TEXT(errorOf(source), "no error");
        QCOMPARE(valuesAt(source)[0], p);
    }

    void theFirstSolveCounts() {
        const Source source = ampl("param a; var x := 1; minimize f: a * x; for {k in 2..4} { let a := k; solve; }"
                                   "let a := 9; subject to late: x >= 3; solve;");
        QCOMPARE(valuesAt(source), Vector{2});
        const Problem problem = readProblem(source);
        QVERIFY(problem.notes.at(1).message.starts_with("commands after the first 'solve'"));
        CHECK_TEXT(problem.notes.at(2).message, "'late' is declared after 'solve', so it is left out");
    }

    void boundsOfDefinedVariablesHold() {
        QCOMPARE(valuesAt(ampl("var x := 1; var y{i in 1..2} = i * x, >= 3 * i; minimize f: x;")), (Vector{1, 2, 4}));
    }

    void exportsAvoidReservedNames() {
        const Problem problem =
            readProblem(sourceOf("var solve, card, _n, Uniform, y\nmin solve + card + _n + Uniform + y"));
        CHECK_TEXT(join(writtenNames(problem, Language::Ampl), " "), "solve_ card_ u_n Uniform_ y");
    }

    void noObjectiveIsWrittenAsNone() {
        const Problem problem = readProblem(ampl("var x; var y; c: x + y * 0 >= 1;"));
        QVERIFY(!problem.hasObjective);
        QVERIFY(writeProblem(problem, Language::Mpcc).find("minimize") == std::string::npos);
        const Problem copy = readProblem(ampl(writeProblem(problem, Language::Ampl)));
        QVERIFY(!copy.hasObjective);
        CHECK_TEXT(join(copy.variableNames(), " "), "x y");
        QCOMPARE(count(copy.inequalities), 1);
    }

    void variablesKeepTheirNamesBoundsAndStarts() {
        const Source source = ampl("set S := {'a'}; param n; var x{i in 1..1, j in 1..n} >= j, := 10 * j; var y{S} <= "
                                   "4; var z; var d = x[1,1] + z;"
                                   "maximize f: d + x[1,2] + y['a']; minimize ignored: z; fix z := 3; let y['a'] := 2;",
                                   "param n := 2;");
        const Problem problem = readProblem(source);
        CHECK_TEXT(join(problem.variableNames(), " "), "x[1,1] x[1,2] y['a']");
        CHECK_TEXT(problem.fixed.at(0).name, "z");
        QCOMPARE(valuesAt(source), (Vector{-35, -9, -18, -2}));
    }

    void complementsInEveryForm() {
        const auto values = [](const std::string& constraint) {
            return valuesAt(ampl("var x := 5; var y := 2; minimize f: x + y; c: " + constraint + ";"));
        };
        QCOMPARE(values("x >= y complements 1 >= y"), (Vector{7, 3, -1}));
        QCOMPARE(values("x - 1 = 0 complements y"), (Vector{7, 4})); // an equality against a free variable
        const Model box(
            readProblem(ampl("var x; var y; minimize f: (x - 3)^2 + (y - 3)^2; c: y - x complements 0 <= y <= 1;")));
        const Run run = solve(box); // y is x clipped to [0, 1]
        CHECK_NEAR(run.objective, 4, 1e-9);
    }

    void commandsAreSkippedWithANote() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("written").toStdString();
        const Problem problem = readProblem(ampl("var x binary; minimize f: x; option solver x; shell 'touch " + path +
                                                 "'; solve; display x > " + "'" + path + "';"));
        QCOMPARE(count(problem.notes), 5); // four commands, and the relaxed variable
        QVERIFY(QDir(folder.path()).isEmpty());
    }

    void errorsNameTheirLine_data() {
        QTest::addColumn<QString>("second");
        QTest::addColumn<QString>("cause");
        for (const auto& [second, cause] : std::vector<std::array<const char*, 2>>{
                 {"include other.mod;", "not supported"},
                 {"node n;", "not supported"},
                 {"c: x <= 1 or x >= 2;", "not supported"},
                 {"c: x <= <<0; -1, 1>> x;", "not supported"},
                 {"c: x <= q;", "'q'"},
                 {"param a{1..2} := 1; c: x <= a[3];", "a[3]"},
                 {"param a := -1, >= 0; c: x <= a;", "a"},
                 {"param a{i in 1..2} := a[3 - i]; c: x <= a[1];", "circular"},
                 {"check 1 > 2;", "fails"},
                 {"c: x <= if x > 0 then 1;", "variable"},
                 {"c: x <= card(1..1e12);", "limit"},
                 {"c: x <= sum{i in 1..1e5, j in 1..1e5} 1;", "limit"},
                 {"param a{i in 0..1e5} := if i = 1e5 then 0 else a[i+1]; c: x <= a[0];", "limit"}})
            QTest::newRow(second) << QString(second) << QString(cause);
    }

    void errorsNameTheirLine() {
        QFETCH(QString, second);
        QFETCH(QString, cause);
        const QString error = text(errorOf(ampl("var x; minimize f: x;\n" + second.toStdString())));
        QVERIFY2(error.startsWith("2:") && error.contains(cause), qPrintable(error));
    }

    void missingDataIsToldApart() {
        try {
            readProblem(ampl("param n; var x{1..n}; minimize f: x[1];"));
            QFAIL("no error");
        } catch (const InputError& error) {
            QVERIFY(error.diagnostic().needsData);
        }
    }

    void everyExampleSurvivesARoundTrip() {
        std::vector<Source> sources{
            sourceOf("max -(a - (b - λ))^2 / (2 / b) + 2^-a + (-a)^2; 0 <= a <= 1 perp sum + b; start b = 1"),
            sourceOf("min 0*x"), sourceOf("min y; -1 <= 2 <= 4 perp y"),
            sourceOf("var idle; max x^0 - y^2; start idle = 3, x = 2"),
            ampl("var x{{'a b', 'c'}} >= 0; minimize f: x['a b'] - x['c']; c: x['a b'] >= 1 complements x['c'] <= 2;")};
        for (const Example& example : examples()) sources.push_back(example.source());
        Random random(6);
        for (const Source& source : sources) {
            const Model original(readProblem(source));
            for (const Language language : {Language::Ampl, Language::Mpcc}) {
                const Model copy(readProblem({"copy", writeProblem(original.problem(), language), language}));
                QCOMPARE(copy.start(), original.start());
                QCOMPARE(copy.pairCount(), original.pairCount());
                QCOMPARE(copy.problem().maximize, original.problem().maximize);
                Vector z(original.variableCount());
                for (double& value : z) value = random.uniform(0.5, 2);
                Evaluator first(original);
                Evaluator second(copy);
                first.moveTo(z);
                second.moveTo(z);
                QCOMPARE(copy.functionCount(), original.functionCount());
                for (int k = 0; k < copy.functionCount(); ++k)
                    CHECK_NEAR(second.value(k), first.value(k), 1e-12 * (1 + std::abs(first.value(k))));
            }
        }
    }
};

MPCC_SUITE(ampl, AmplTest);

} // namespace mpcc::test

#include "ampl_test.moc"
