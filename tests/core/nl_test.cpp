#include "core/base/text.h"
#include "core/language/nl/conversion.h"
#include "core/language/nl/reader.h"
#include "core/library/gallery.h"
#include "core/report/sol.h"
#include "core/solver/continuation.h"
#include "tests/ampl_library/ampl_library.h"
#include "tests/core/nl_files.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

std::string sample(const std::string& file) {
    return readFile(text(MPCC_SOURCE "/tests/data/nl/" + file)).toStdString();
}

std::string replaced(std::string whole, const std::string& part, const std::string& by) {
    return whole.replace(whole.find(part), part.size(), by);
}

std::string namesOf(const Source& source) {
    const Problem problem = readProblem(source);
    std::vector<std::string> names = problem.variableNames();
    names.resize(problem.userVariableCount());
    return join(names, " ");
}

struct Solved {
    Run run;
    SolverAnswer answer;
    std::string sol;
};

Solved solved(const Source& source) {
    const nl::File file = nl::read(source);
    const nl::Translation translation = nl::translate(file);
    const Run run = solve(Model(translation.problem));
    const SolverAnswer answer = answerOf(file, translation, run, "mpcc");
    return {run, answer, solText(file, answer)};
}

bool areNear(const Vector& a, const Vector& b, double tolerance = 1e-7) {
    return a.size() == b.size() && allFinite(a) && allFinite(b) && relativeDistance(a, b) <= tolerance;
}

/// min (x − 1)² + (y − 2)² with 0 ≤ x + y ⊥ x − y ≥ 0, as Pyomo writes it, with a helper for each side.
NlSketch twoHelpers() {
    return {{"3", "3", "3", "2 0"},
            {{"5 1 4", {{2, 1}}}, {"4 0", {{0, -1}, {1, -1}, {2, 1}}}, {"4 0", {{0, -1}, {1, 1}, {3, 1}}}},
            {{"0", {}, "o0 o5 o0 v0 n-1 n2 o5 o0 v1 n-2 n2"}}};
}

/// A term in the first `variables`, with a value and a derivative wherever those have.
std::string randomTerm(Random& random, int depth, int variables) {
    if (depth == 0) return "v" + std::to_string(random.below(variables));
    const std::string a = randomTerm(random, depth - 1, variables);
    const std::string b = randomTerm(random, random.below(depth), variables);
    const std::string small = "o2 n0.75 o41 " + a;
    const std::string large = "o0 n2 " + small;
    const std::vector<std::string> forms{"o0 " + a + " " + b,
                                         "o1 " + a + " " + b,
                                         "o2 " + a + " " + b,
                                         "o3 " + b + " " + large,
                                         "o5 " + large + " o46 " + b,
                                         "o5 " + small + " n3",
                                         "o5 " + a + " n2",
                                         "o5 n2.5 " + small,
                                         "o6 " + a + " o0 n0.125 " + b,
                                         "o11 2 " + a + " o0 n0.125 " + b,
                                         "o12 3 n0.3 " + a + " o16 " + b,
                                         "o15 o0 n0.125 " + a,
                                         "o16 " + a,
                                         "o37 " + a,
                                         "o38 " + small,
                                         "o39 " + large,
                                         "o40 " + small,
                                         "o42 " + large,
                                         "o43 " + large,
                                         "o44 " + small,
                                         "o45 " + small,
                                         "o47 " + small,
                                         "o48 " + large + " " + b,
                                         "o48 o16 " + large + " " + b,
                                         "o49 " + a,
                                         "o50 " + a,
                                         "o51 " + small,
                                         "o52 " + large,
                                         "o53 " + small,
                                         "o54 4 " + a + " n-3 o2 n-0.5 " + b + " o16 v0"};
    return forms[random.below(count(forms))];
}

/// Four variables, two defined ones, five equalities and an objective.
NlSketch randomFunctions(Random& random) {
    const auto lines = [](const std::string& term) { return join(split(term, ' '), "\n") + "\n"; };
    NlSketch sketch{{"3", "3", "3", "3"}};
    sketch.definedVariables = 2;
    sketch.segments =
        "S0 1 priority\n2 7\nS5 1 scaling_factor\n0 0.5\nV4 2 0\n0 1.5\n2 -2\n" + lines(randomTerm(random, 2, 4));
    sketch.segments += "V5 0 0\n" + lines(randomTerm(random, 2, 5)) + "d1\n3 0.25\nx1\n1 0.5\n";
    const auto function = [&](const std::string& bounds) {
        return NlFunction{bounds, {{random.below(4), random.uniform(-2, 2)}}, randomTerm(random, 3, 6)};
    };
    for (int row = 0; row < 5; ++row) sketch.rows.push_back(function("4 0"));
    sketch.objectives.push_back(function("0"));
    return sketch;
}

/// A strictly convex objective in x0 … x6, with a row of each kind and a pair of each kind, whose sides are helpers or
/// not.
NlSketch randomProgram(Random& random, bool maximize) {
    constexpr int variables = 7;
    NlSketch sketch{std::vector<std::string>(variables, "3")};
    std::string f = "o54 " + std::to_string(variables);
    for (int i = 0; i < variables; ++i)
        f += " o5 o0 v" + std::to_string(i) + " n" + formatExact(random.uniform(-3, 3)) + " n2";
    sketch.objectives = {{maximize ? "1" : "0", {}, maximize ? "o16 " + f : f}};
    const auto around = [&](int leader) {
        std::map<int, double> terms;
        for (int i = 0; i < variables; ++i) terms[i] = i == leader ? 1 : random.uniform(-0.15, 0.15);
        return terms;
    };
    const auto addHelper = [&](const std::string& bounds, int leader, double factor) {
        NlFunction definition{"4 0.25", around(leader)};
        definition.terms[count(sketch.columns)] = factor;
        sketch.rows.push_back(definition);
        sketch.columns.push_back(bounds);
        return count(sketch.columns) - 1;
    };
    const std::vector<std::string> partners{"2 -0.5", "1 0.5", "0 -0.5 0.5"};
    for (int pair = 0; pair < 2; ++pair) {
        const int kind = random.below(3);
        NlFunction row{{}, around(2 * pair)};
        if (random.below(3) > 0) row.terms = {{addHelper("3", 2 * pair, random.below(2) == 0 ? 1 : -2), 1.5}};
        int partner = 2 * pair + 1;
        if (random.below(2) == 0)
            partner = addHelper(partners[kind], partner, random.below(2) == 0 ? 1 : -1);
        else
            sketch.columns[partner] = partners[kind];
        row.bounds = "5 " + std::to_string(kind + 1) + " " + std::to_string(partner + 1);
        sketch.rows.push_back(row);
    }
    sketch.rows.push_back({"0 -0.5 0.5", around(4), "o2 n0.05 o5 v4 n2"});
    sketch.rows.push_back({random.below(2) == 0 ? "1 -1" : "2 1", around(5)});
    sketch.rows.push_back({"4 1", around(6)});
    sketch.rows.push_back({"3", around(0)});
    return sketch;
}

} // namespace

class NlTest : public QObject {
    Q_OBJECT

private slots:
    /// two_sided.nl holds y = 0: Pyomo wrote it without the range of its pair.
    void pyomosFilesAreSolvedInTheirOwnVariables() {
        for (const auto& [name, names, objective, point] : {std::tuple("branch", "x y", 0.64, Vector{1.5, 0}),
                                                            {"duopoly", "x y", 9800.0 / 3, {280.0 / 3, 80.0 / 3}},
                                                            {"named_expression", "x y", 3 - 2 * std::log(2.0), {2, 0}},
                                                            {"two_sided", "x y w", 9, {4, 0, -4}}}) {
            Source source;
            loadSource(source, MPCC_SOURCE "/tests/data/nl/" + std::string(name) + ".nl");
            CHECK_TEXT(namesOf(source), names);
            Source editable = source;
            Overrides none;
            nl::makeEditable(editable, none);
            for (const Source& each : {source, editable, nlSource(source.text)}) {
                const Run run = solve(Model(readProblem(each)));
                CHECK_NEAR(run.objective, objective, 1e-7);
                QVERIFY(areNear(run.limit, point) && run.verdict->licq == true);
            }
        }
        QVERIFY(solved(nlSource(sample("impossible.nl"))).answer.code == SolveCode::Infeasible);
        CHECK_CONTAINS(text(solved(nlSource(sample("two_sided.nl"))).answer.message), "so it is an equation");
    }

    /// Pyomo 6.8 writes a pair whose range comes second as its helper alone.
    void aPairThatPyomoLeftOutIsNoted() {
        const NlSketch lost{{"3", "0 -3 0.5", "3"}, {{"4 0", {{0, 1}, {2, 1}}}}, {{"0", {}, "o0 o5 v0 n2 o5 v1 n2"}}};
        CHECK_CONTAINS(text(solved(nlSource(lost.text(), "x\ny\nlink[2].bv\n")).answer.message),
                       "note: the pair 'link[2]' is missing from the file");
        QVERIFY(readProblem(nlSource(sample("branch.nl"), sample("branch.col"))).notes.empty());
    }

    void theTextReadsAsItWasWritten() {
        const Source source = nlSource(sample("duopoly.nl"), sample("duopoly.col"), sample("duopoly.row"));
        const QString converted = text(nl::editableText(readProblem(source)));
        CHECK_CONTAINS(converted, "maximize x*(-0.5*x - 0.5*y + 95)\n");
        CHECK_CONTAINS(converted, "pair: 0 <= 0.5*x + 2*y - 100 perp y >= 0\n");
    }

    void bothKindsOfHelperGo() {
        const std::string file = twoHelpers().text();
        CHECK_TEXT(namesOf(nlSource(file, "x\ny\nb.p[2].bv\nb.p[2].v", "b.p[2].c\nb.p[2].bc\nb.p[2].e\nf")), "x y");
        CHECK_TEXT(namesOf(nlSource(file, "x\ny\np$cvar\n_svar[4]")), "x y");
        CHECK_TEXT(namesOf(nlSource(file)), "x1 x2");
        // On x = y the nearest point to (1, 2) is (1.5, 1.5), where ∇f = (1, −1) = 1 · ∇(x − y).
        const SolverAnswer answer = solved(nlSource(file)).answer;
        QVERIFY(areNear(answer.values, {1.5, 1.5, 3, 0}) && areNear(answer.duals, {0, 0, -1}));
    }

    void theUsersOwnVariablesStay() {
        const NlSketch usual = twoHelpers();
        CHECK_TEXT(namesOf(nlSource(usual.text(), "x\ny\nslack\nprice")), "x y slack price");
        CHECK_TEXT(namesOf(nlSource(usual.text(), "x\ny\np.bv\nbus.v", "p.c\np.bc\nohm\nf")), "x y bus.v");
        NlSketch sketch = usual;
        sketch.objectives[0].terms[2] = 1;
        sketch.segments = "x1\n3 0\n";
        CHECK_TEXT(namesOf(nlSource(sketch.text())), "x1 x2 x3 x4");
        sketch = usual;
        sketch.columns = {"3", "3", "1 7", "0 0 9"};
        CHECK_TEXT(namesOf(nlSource(sketch.text(), "x\ny\np.bv\np.v")), "x y p.bv p.v");
        // The multipliers of a KKT condition: λ in y − x − λ = 0 with y ⊥ λ, and two in one equality.
        sketch = {{"3", "3", "3", "2 0"},
                  {{"5 1 4", {{2, 1}}}, {"4 0", {{1, -1}, {2, 1}}}, {"4 0", {{0, -1}, {1, 1}, {3, -1}}}}};
        CHECK_TEXT(namesOf(nlSource(sketch.text())), "x1 x2 x4");
        sketch = {{"3", "2 0", "2 0"},
                  {{"5 1 2", {{0, 2}}, "n1"}, {"4 0", {{0, 1}, {1, 1}, {2, -1}}}, {"5 1 3", {{0, -2}}, "n1"}}};
        CHECK_TEXT(namesOf(nlSource(sketch.text())), "x1 x2 x3");
    }

    /// The nearest point to (a, b), where the body is x and its partner is y.
    void eachKindOfPairHasItsSigns() {
        for (const auto& [kind, bounds, a, b, nearest] : {std::tuple("1", "2 1", -2.0, 4.0, Vector{0, 4}),
                                                          {"1", "2 1", 3, -1, {3, 1}},
                                                          {"2", "1 1", -3, 4, {-3, 1}},
                                                          {"2", "1 1", 3, -2, {0, -2}},
                                                          {"3", "0 1 2", 3, 0, {3, 1}},
                                                          {"3", "0 1 2", -3, 4, {-3, 2}},
                                                          {"3", "0 1 2", 0.1, 1.5, {0, 1.5}},
                                                          {"3", "4 1", -3, 0, {-3, 1}},
                                                          {"1", "0 1 2", -3, 4, {0, 2}}}) {
            const NlSketch sketch{
                {"3", bounds},
                {{"5 " + std::string(kind) + " 2", {{0, 1}}}},
                {{"0", {}, "o0 o77 o1 v0 n" + formatExact(a) + " o76 o1 v1 n" + formatExact(b) + " n2"}}};
            const SolverAnswer answer = solved(nlSource(sketch.text())).answer;
            QVERIFY2(areNear(answer.values, nearest) && areNear(answer.duals, {2 * (nearest[0] - a)}),
                     sketch.text().c_str());
        }
    }

    void dualsAreTheRatesOfTheOptimalValue() {
        Random random(17);
        int nonzero = 0;
        for (int trial = 0; trial < 16; ++trial) {
            const NlSketch sketch = randomProgram(random, trial % 2 == 1);
            const std::string names = numbered("x#\n", 7) + numbered("p[#].bv\n", count(sketch.columns) - 7);
            CHECK_TEXT(namesOf(nlSource(sketch.text(), names)), "x1 x2 x3 x4 x5 x6 x7");
            const SolverAnswer answer = solved(nlSource(sketch.text(), names)).answer;
            QVERIFY2(answer.code == SolveCode::Solved, answer.message.c_str());
            // Every variable is kept in the solves that are compared, and they start at this local optimum.
            const auto valueWith = [&](int row, double shift) {
                NlSketch moved = sketch;
                moved.rows[row].nonlinear = "o1 " + moved.rows[row].nonlinear + " n" + formatExact(shift);
                const Model model(readProblem(nlSource(moved.text(), numbered("x#\n", count(moved.columns)))));
                Options options;
                options.eps0 = 1e-5;
                return solve(model, options, completed(model, answer.values)).objective;
            };
            for (int row = 0; row < count(sketch.rows); ++row) {
                constexpr double step = 1e-4;
                CHECK_NEAR(answer.duals[row], (valueWith(row, step) - valueWith(row, -step)) / (2 * step), 1e-4);
                nonzero += std::abs(answer.duals[row]) > 0.01 ? 1 : 0;
            }
        }
        QVERIFY(nonzero > 60);
    }

    void valuesAndGradientsAreThoseOfAmplsLibrary() {
        Random random(5);
        for (int trial = 0; trial < 60; ++trial) {
            const std::string file = randomFunctions(random).text();
            const std::string stub = write("random", file);
            asl::writeBinary(stub, stub + "-binary");
            Source theirBinary;
            loadSource(theirBinary, stub + "-binary.nl");
            QVERIFY(theirBinary.text.starts_with('b'));
            const Vector z{random.uniform(-2, 2), random.uniform(-2, 2), random.uniform(-2, 2), random.uniform(-2, 2)};
            const std::vector<asl::Function> expected = asl::evaluate(stub, z);
            QCOMPARE(asl::evaluate(write("big", binaryNl(file, true)), z)[0].value, expected[0].value);
            for (const Source& source :
                 {nlSource(file), theirBinary, nlSource(binaryNl(file, false)), nlSource(binaryNl(file, true)),
                  Source{"text", nl::editableText(readProblem(nlSource(file)))}}) {
                const Model model(readProblem(source));
                QVERIFY(model.start() == Vector({0, 0.5, 0, 0}));
                Evaluator at(model);
                at.moveTo(z);
                for (int k = 0; k < count(expected); ++k) {
                    const int function = k < model.equalityCount() ? model.h(k) : Model::f;
                    Vector gradient(z.size());
                    at.addGradient(function, 1, gradient);
                    QVERIFY2(areNear({at.value(function)}, {expected[k].value}, 1e-10) &&
                                 areNear(gradient, expected[k].gradient, 1e-9),
                             file.c_str());
                }
            }
        }
    }

    void powersWithAConstantHaveCodesOfTheirOwn() {
        const NlSketch sketch{{"3"}, {}, {{"0", {}, "o54 4 o75 v0 n4 o76 v0 n3 o77 v0 o78 l2 v0"}}};
        QCOMPARE(valuesAt(nlSource(sketch.text()), "x1=3")[0], 81 + 27 + 9 + 8);
    }

    void amplsLibraryReadsTheSolution() {
        for (const char* first : {"g3 1 1 0", "g4 0 3 0 7 1e-6"}) {
            const std::string file = replaced(sample("duopoly.nl"), "g3 1 1 0", first);
            const std::string stub = write("duopoly", file);
            writeFile(text(stub + ".sol"), solved(nlSource(file)).sol);
            const asl::Solution solution = asl::readSolution(stub);
            CHECK_CONTAINS(text(solution.message), "(class S)");
            // ∂f/∂y = −x/2 = 2 · dual of the pair
            QVERIFY(areNear(solution.values, {280.0 / 3, 80.0 / 3, 0}) &&
                    areNear(solution.duals, {-70.0 / 3, 70.0 / 3}));
            QCOMPARE(solution.code, 0);
        }
    }

    void namesAreKeptAndBecomeWordsInTheText() {
        const std::vector<std::string> names{"x[1,'a']", "x[1,a]", "x_1_a", "b.c[-2].y", "größe", "π[1]", "min",
                                             "end",      "2nd",    "😀",     "sum",       "Σ",     "x_i",  "min"};
        NlSketch sketch{std::vector<std::string>(names.size(), "2 0"), {{"1 1", {{0, 1}}}}, {{"0"}}};
        for (int i = 0; i < count(names); ++i) sketch.objectives[0].terms[i] = i + 1;
        const Source source = nlSource(sketch.text(), decodeText(join(names, "\r\n") + "\r\n\r\n"), "perp\nf\n");
        CHECK_TEXT(namesOf(source), join(names, " ") + "_2");
        const Source converted{"text", nl::editableText(readProblem(source))};
        CHECK_TEXT(namesOf(converted),
                   "x_1_a x_1_a_ x_1_a__ b_c_m2_y größe pi_1 min_ end v2nd u128512 sum Σ x_i min_2");
        QVERIFY(valuesAt(converted, "x_1_a__=1,sum=2") == valuesAt(source, "x_1_a=1,sum=2"));
    }

    void namesThatDoNotFitArePassedOver() {
        const Problem problem = readProblem(nlSource(sample("branch.nl"), "a\nb\n", "c\n"));
        CHECK_TEXT(join(problem.variableNames(), " "), "x1 x2");
        CHECK_TEXT(problem.notes.at(0).message, "the .col file has 2 names, not 3, and is passed over");
        CHECK_TEXT(problem.notes.at(1).message, "the .row file has 1 name, not 3, and is passed over");
    }

    void objectivesAndIntegers() {
        NlSketch sketch{{"0 0 1", "0 0 5"}, {{"1 2.5", {{0, 1}, {1, 1}}}}, {{"1", {{0, 2}, {1, 1}}}, {"0", {{0, 1}}}}};
        sketch.integers = "0 0 1 0 0";
        const SolverAnswer answer = solved(nlSource(sketch.text())).answer;
        QVERIFY(answer.code == SolveCode::Doubtful && areNear(answer.values, {1, 1.5}) && areNear(answer.duals, {1}));
        CHECK_CONTAINS(text(answer.message), "'x2' is relaxed");
        CHECK_CONTAINS(text(answer.message), "of the 2 objectives, the first counts");
        sketch.objectives.clear();
        QVERIFY(!readProblem(nlSource(sketch.text())).hasObjective);
    }

    void aStartWithoutValuesMovesOffItsBound() {
        const NlSketch sketch{{"2 0", "0 -3 0"}, {}, {{"0", {{0, 1}, {1, -0.5}}, "o16 o0 o43 v0 o43 o16 v1"}}};
        const SolverAnswer answer = solved(nlSource(sketch.text())).answer;
        QVERIFY(answer.code == SolveCode::Solved && areNear(answer.values, {1, -2}));
        CHECK_CONTAINS(text(answer.message), "the start is moved inside the bounds");
    }

    void everyTruncationIsRefused() {
        Random random(3);
        const std::string file = randomFunctions(random).text();
        for (const std::string& whole : {sample("named_expression.nl"), sample("two_sided.nl"), binaryNl(file, true)}) {
            CHECK_TEXT(errorOf(nlSource(whole)), "no error");
            for (std::size_t size = 0; size < whole.size(); ++size)
                QVERIFY2(errorOf(nlSource(whole.substr(0, size))) != "no error", whole.substr(0, size).c_str());
        }
        const std::string binary = binaryNl(twoHelpers().text(), false);
        CHECK_CONTAINS(text(errorOf(nlSource(binary.substr(0, binary.size() - 1)))),
                       text("at byte " + std::to_string(binary.size() - 8) + ", the file ends where a coefficient"));
    }

    void faultsAreNamedWithTheirPlace() {
        for (const auto& [part, by, message] : std::vector<std::array<std::string, 3>>{
                 {"g3", "x3", "1:1: this is not an .nl file"},
                 {" 3 3 1", " 100001 3 1", "2:2: the header announces 100001 variables, more than the limit of 100000"},
                 {" 3 3 1", " 3 99999999999 1", "2:4: '99999999999' is past every limit"},
                 {" 3 3 1", " 3 900000 1", "2:4: the file is too short for the 900000 constraints"},
                 {" 3 3 1", " 3 -3 1", "2:4: a count cannot be negative"},
                 {" 3 3 1 0 1", " 3 3 1 0 1 2", "2:12: logical constraints are not supported"},
                 {"5 1 ", "2 ", "the header announces 1 pair, but the r segment holds 0"},
                 {" 0 0 0 1", " 0 1 0 1", "6:4: imported functions are not supported"},
                 {" 0 0 0 0 0", " 4 0 0 0 0", "7:2: these integer variables do not fit"},
                 {" 4 2", " 5 2", "8:2: this count of nonzeros is 5, but the J segments hold 4"},
                 {"o43", "o13", "14:1: the operator o13 (floor) is not supported"},
                 {"o43", "o35", "14:1: the operator o35 (if) is not supported"},
                 {"o43", "o99", "14:1: unknown operator o99"},
                 {"n-2", "n-2,5", "13:2: expected a number, but found '-2,5'"},
                 {"n-2", "nnan", "13:2: expected a number"},
                 {"v0\t#x", "v3", "15:2: the defined variable 3 is used before its V segment"},
                 {"v0\t#x", "v4", "15:2: expected a variable from 0 to 3, but found 4"},
                 {"v0\t#x", "n0", "14:1: this term has no finite value"},
                 {"C2", "C1", "20:1: there is a second C1 segment"},
                 {"5 1 2", "5 1 0", "32:5: expected a variable, counted from 1 to 3, but found 0"},
                 {"5 1 2", "5 3 2", "32:1: this pair needs an upper bound on variable 2"},
                 {"0 -1\n2 1", "2 -1\n2 1", "47:1: this segment lists variable 2 twice"},
                 {"0 -1\n2 1", "1 -1\n2 1", "39:1: this count of nonzeros is 2, but the J segments hold 1"},
                 {"C0", "S0 1 sosno\n0 1\nC0", "16:1: special ordered sets"}})
            CHECK_CONTAINS(text(errorOf(nlSource(replaced(sample("named_expression.nl"), part, by)))), text(message));
    }

    void longSumsAndDeepTermsAreRead() {
        constexpr int variables = 20'000;
        NlSketch sketch{std::vector<std::string>(variables + 1, "2 0"),
                        {{"4 0", {}, repeated("o41 o0 n1 ", 50'000) + "v0"}}};
        sketch.objectives = {{"0", {}, numbered("o0 o77 v# ", variables) + "o54 20000" + numbered(" v#", variables)}};
        double nested = 0;
        for (int depth = 0; depth < 50'000; ++depth) nested = std::sin(1 + nested);
        const Source source = nlSource(sketch.text(), repeated("x\n", variables + 1));
        for (const Source& each : {source, Source{"text", nl::editableText(readProblem(source))}}) {
            const Vector values = valuesAt(each, "x_2=3,x_20001=2");
            QVERIFY(values.front() == 9 + 3 + 4 + 2 && values.back() == nested);
        }
    }

private:
    static Vector completed(const Model& model, Vector z) {
        z.resize(model.variableCount());
        model.completeHelpers(z);
        return z;
    }

    /// Returns the path without its ending.
    std::string write(const QString& name, const std::string& bytes) const {
        writeFile(folder_.filePath(name + ".nl"), bytes);
        return folder_.filePath(name).toStdString();
    }

    QTemporaryDir folder_;
};

MPCC_SUITE(nl, NlTest);

} // namespace mpcc::test

#include "nl_test.moc"
