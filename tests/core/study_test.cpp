#include "core/geometry/basins.h"
#include "core/library/lesson.h"
#include "core/library/table1.h"
#include "core/mpcc.h"
#include "core/study/points.h"
#include "core/study/theorems.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {

class StudyTest : public QObject {
    Q_OBJECT

private slots:
    void tableOneIsReproduced() {
        const std::map<std::string, double> printed{
            {"1", 3.2077},      {"2", 3.4494},   {"3", 4.6043},     {"4", 6.5927},     {"5", -1},
            {"6", -9800.0 / 3}, {"7", 4.9994},   {"8a", -343.3453}, {"8b", -203.1551}, {"8c", -68.1357},
            {"8d", -19.1541},   {"8e", -3.1612}, {"8f", -346.8932}, {"8g", -224.0372}, {"8h", -80.7860},
            {"8i", -22.8371},   {"8j", -5.3491}, {"9", 0},          {"10", -6600},     {"11", -12.6787}};
        QCOMPARE(count(table1Entries()), 28);
        for (const Table1Entry& entry : table1Entries()) {
            const std::string run = entry.name.substr(4);
            const Table1Row row = runTable1Row(entry, {});
            QVERIFY2(changedSettings(row.model->problem().options).empty(),
                     "a file must not carry settings of its own");
            QVERIFY2(row.ours.status == Status::Converged && row.ours.maxvio < 1e-8 && row.reproduces(row.ours),
                     run.c_str());
            const double expected =
                run == "7" && row.ours.objective < 1 ? 0 : printed.at(printed.contains(run) ? run : run.substr(0, 1));
            CHECK_NEAR(row.ours.objective, expected, 1e-4);
        }
    }

    void theLoweredFormExplainsThePrintedColumns() {
        const std::vector<Table1Entry> entries = table1Entries();
        const auto named = [&](const std::string& name) {
            return *std::find_if(entries.begin(), entries.end(),
                                 [&](const Table1Entry& entry) { return entry.name == name; });
        };
        const Run run = runTable1Row(named("fjq-6"), {{"method", "chen-wan-lowered"}}).ours;
        QCOMPARE(count(run.stages), 2);
        CHECK_NEAR(run.maxvio, 1e-8 / pi, 1e-12);
        QCOMPARE(table1Options(named("fjq-7"), {{"method", "chen-wan"}}).eps0, 1e-3);
        QCOMPARE(table1Options(named("fjq-7"), {{"method", "chen-wan"}, {"beta", "0.5"}}).beta, 0.5);
    }

    void stationaryPointsIncludeCorners() {
        const std::vector<Finding> points = findStationaryPoints(modelOf("min (x - 2)^2 + (y - 1)^2; x perp y"), {});
        QCOMPARE(count(points), 3);
        const std::vector<std::pair<Vector, std::string>> expected{{{2, 0}, "S"}, {{0, 1}, "S"}, {{0, 0}, "C"}};
        for (int k = 0; k < 3; ++k) {
            CHECK_NEAR(relativeDistance(points[k].z, expected[k].first), 0, 1e-9);
            CHECK_TEXT(points[k].verdict->label(), expected[k].second);
        }
    }

    void theSearchForPointsTakesTwelvePairsAndStatesItsLimit() {
        const auto problem = [](int pairs) {
            return modelOf("min " + numbered("(x# - 2)^2 + (y# - 1)^2 + ", pairs) + "0" +
                           numbered("\nx# perp y#", pairs));
        };
        CHECK_NEAR(findStationaryPoints(problem(12), {}).at(0).objective, 12, 1e-9);
        QVERIFY_THROWS_EXCEPTION(InputError, findStationaryPoints(problem(15), {}));
    }

    void aProbeSnapsOntoFAndIntoCorners() {
        const Model model = modelOf("curved");
        const Finding onCircle = examineNear(model, {0.001, 1.002}, 0.005, {});
        CHECK_NEAR(norm(onCircle.z), 1, 1e-12);
        const Finding corner = examineNear(model, {0.93, 0.367}, 0.005, {});
        CHECK_NEAR(corner.z[1], (std::sqrt(3) - 1) / 2, 1e-12);
        QCOMPARE(corner.verdict->biactiveCount(), 1);
    }

    void theoremsApplyOnlyWhereTheirHypothesesHold() {
        const auto applying = [](const std::string& name) {
            QStringList names;
            for (const TheoremCheck& theorem : checkTheorems(runOf(name)).theorems)
                if (theorem.applies()) names << text(theorem.name);
            return names.join(' ');
        };
        QCOMPARE(applying("c-trap"), "4.1 4.2");          // γ → 2 and ηζ = 1/4
        QCOMPARE(applying("flat-corner"), "4.1 4.2 4.4"); // γ → 0
        QCOMPARE(applying("m-corner"), "");               // MPCC-MFCQ fails
        QCOMPARE(applying("weak-only"), "");
        QCOMPARE(applying("min 1e-6 ((x - 1)^2 + (y - 1)^2); x perp y; start x = 2, y = 2; option follow-kkt"),
                 "4.1 4.2");
        CHECK_CONTAINS(text(checkTheorems(runOf("weak-only")).remark), "Step (4.1)");
    }

    /// A γ that levels off does not vanish, however large the other multipliers are.
    void gammaIsJudgedPairByPairAndByItsTrend() {
        const auto vanishes = [](const std::vector<Vector>& gammas) {
            Run run = runOf("min 1e7 a + 1e7 b + x + y; a perp b; x perp y");
            Stage stage{.status = StageStatus::Solved, .eps = 1, .pairs = {{.u = 1e7, .v = 1e7}, {.u = -1, .v = -1}}};
            run.stages.clear();
            for (const Vector& gamma : gammas) {
                stage.eps /= 10;
                for (int i = 0; i < 2; ++i) stage.pairs[i].gamma = gamma[i];
                run.stages.push_back(stage);
            }
            return checkTheorems(run).theorems.at(3).hypotheses.back().met;
        };
        QVERIFY(!vanishes({{0, 1.9}, {0, 1.99}}));
        QVERIFY(!vanishes({{1.1, 0}, {1.01, 0}}));
        QVERIFY(!vanishes({{0, 0.1}}));
        QVERIFY(vanishes({{0, 0.3}, {0, 0.1}})); // like √ε
        QVERIFY(vanishes({{0, 0}}));
    }

    /// By symmetry, a start below the diagonal belongs to (1, 0) and one above it to (0, 1).
    void basinsSplitAtTheDiagonal() {
        const Model model = modelOf("c-trap");
        std::vector<BasinMap> maps;
        mapBasins(
            {model, {}, {}, {{{1.003, 1}, {2.003, 2}}, 64, 64}, {}, [&](const BasinMap& map) { maps.push_back(map); }});
        QVERIFY(maps.size() > 2 && maps[0].columns < maps.back().columns);
        const BasinMap& map = maps.back();
        for (int cell = 0; cell < count(map.cells); ++cell) {
            const int lead = cell % map.columns - (map.rows - 1 - cell / map.columns);
            if (std::abs(lead) > 2) CHECK_NEAR(map.basins[map.cells[cell]].limit.at(0), lead > 0 ? 1 : 0, 1e-6);
        }
    }

    void basinsShowFailuresAndStopWhenCancelled() {
        const Model model = modelOf("min x - log(x) + y; x perp y");
        std::atomic<bool> cancelled = false;
        std::vector<BasinMap> maps;
        mapBasins({model, {}, {}, {{{-1, 0}, {1, 1}}, 64, 64}, Stop(&cancelled), [&](const BasinMap& map) {
                       maps.push_back(map);
                       cancelled = true;
                   }});
        QCOMPARE(count(maps), 1);
        CHECK_TEXT(maps[0].basins[maps[0].cells.front()].label, "undefined");
        CHECK_TEXT(maps[0].basins[maps[0].cells.back()].label, "S");
    }

    void epsMovesGeometricallyBetweenStages() {
        const SolutionPointer solution = solutionOf("c-trap");
        const Moment moment = solution->momentAt(solution->endOf(0) + 0.5);
        CHECK_NEAR(moment.eps, std::sqrt(0.1), 1e-12);
        CHECK_NEAR(moment.z[0], 1 / pi, 1e-6);
    }

    void everyLessonStepStatesWhatIsSo() {
        QCOMPARE(count(lessons()), 7);
        for (const Lesson& lesson : lessons()) {
            QVERIFY(std::any_of(lesson.steps.begin(), lesson.steps.end(),
                                [](const LessonStep& step) { return !step.question.empty() && !step.claims.empty(); }));
            for (const LessonStep& step : lesson.steps)
                for (const std::string& failure : checkClaims(step)) QFAIL((step.heading + ": " + failure).c_str());
        }
    }

    void aWrongLessonIsCaught() {
        const Lesson lesson =
            readLesson("step One\nproblem one-branch\n> It ends at {1.4 @x}, f = {0.64 @f}, as {C @class}.");
        CHECK_TEXT(lesson.steps[0].prose, "It ends at 1.4, f = 0.64, as C.");
        QCOMPARE(count(checkClaims(lesson.steps[0])), 2);
        QVERIFY_THROWS_EXCEPTION(InputError, readLesson("step One\nproblem nowhere"));
    }
};

MPCC_SUITE(study, StudyTest);

} // namespace mpcc::test

#include "study_test.moc"
