// The overview, stories, shelves, points made of parameters, and exercises.
#include "core/geometry/overview.h"
#include "core/geometry/pair_plane.h"
#include "core/language/story.h"
#include "core/library/exercise.h"
#include "core/library/shelves.h"
#include "core/report/marking.h"
#include "core/study/parameter_points.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

#include <set>

namespace mpcc::test {
namespace {

std::string pointsOf(const std::string& problem) {
    const Model model = modelOf(problem);
    std::string names;
    for (const auto [across, up] : parameterPoints(parameterShifts(sourceOf(problem), model), 0, 1))
        names += "(" + model.problem().parameters[across].name + ", " + model.problem().parameters[up].name + ")";
    return names;
}

/// By central differences, which are exact for quadratics, Cramer's rule and the definitions.
std::string classByHand(const Exercise& exercise) {
    const auto valuesNear = [&](double dx, double dy) {
        return valuesAt(exercise.source,
                        "x=" + formatExact(exercise.corner[0] + dx) + ",y=" + formatExact(exercise.corner[1] + dy));
    };
    const auto gradient = [&](int k) {
        return Point{valuesNear(0.5, 0)[k] - valuesNear(-0.5, 0)[k], valuesNear(0, 0.5)[k] - valuesNear(0, -0.5)[k]};
    };
    if (valuesNear(0, 0)[1] != 0 || valuesNear(0, 0)[2] != 0) return "no corner";
    const Point G = gradient(1);
    const Point H = gradient(2);
    const double u = cross(gradient(0), H) / cross(G, H);
    const double v = cross(G, gradient(0)) / cross(G, H);
    if (u >= 0 && v >= 0) return "S";
    return u * v == 0 ? "M" : u * v > 0 ? "C" : "W";
}

} // namespace

class TeachingTest : public QObject {
    Q_OBJECT

private slots:
    void theOverviewShowsTheBulgeAtAnyScale_data() {
        QTest::addColumn<QString>("problem");
        QTest::newRow("units") << "min (x - 1.5)^2 + (y - 0.8)^2; x perp y; start x = 2, y = 1.5";
        QTest::newRow("hundreds") << "min (x - 150)^2 + (y - 80)^2; x perp y; start x = 200, y = 150";
        QTest::newRow("steep") << "min (x - 1.5)^2 + (y - 0.8)^2; 1000x perp 1000y; start x = 2, y = 1.5";
        QTest::newRow("one stage") << "min (x + 1)^2 + (y + 1)^2; x perp y; start x = 2, y = 1.5";
        QTest::newRow("small first") << "min (x - 1)^2 + y^2; x perp y; start x = 2, y = 2; option eps0 = 1e-5";
    }

    void theOverviewShowsTheBulgeAtAnyScale() {
        QFETCH(QString, problem);
        PlaneState state = stateFromDisplay(solutionOf(problem.toStdString()));
        const Framing framing = framingFor(*state.solution, state.axes);
        showOverview(state, framing);
        QCOMPARE(state.position, 1.0 * state.solution->lastPosition());
        Picture picture;
        picture.update(state, framing, 700, 550);
        const Pane& pane = picture.main();
        QVERIFY(!pane.smoothing.phi.isEmpty() && pane.history.size() == 2 && picture.lens() == nullptr);
        const Point corner = pane.viewport.toPixel({});
        const auto depthOf = [&](const Shape& boundary) { return length(boundary.snap(corner, 0).value() - corner); };
        QVERIFY(encloses(pane.smoothing.area, corner + Point{12, -12}));
        QVERIFY(depthOf(pane.history[0]) > 30 && depthOf(pane.history[1]) < 275);
        CHECK_NEAR(depthOf(pane.history[1]) / depthOf(pane.history[0]), 2, 0.05); // the tip is at G = H = ε/π
    }

    void anyShowLineBeatsTheOverviewUnlessItAsksForIt() {
        const auto opens = [](const std::string& line) {
            return opensAsOverview(modelOf("min x; x perp y\n" + line).problem().display);
        };
        QVERIFY(opens("") && opens("view x in [0, 1]") && opens("show overview = true, scale = free"));
        QVERIFY(!opens("show stage = 1") && !opens("show scale = equal") && !opens("show layers = feasible"));
        CHECK_CONTAINS(text(errorOf(sourceOf("min x\nshow overview = 3"))), "overview must be true or false");
    }

    void aStoryIsTheCommentsAtTheHead() {
        const Story story = storyOf("format 1\ntitle T\n# One.\n# Two.\n\nmin x # not this\n# nor this\n");
        QVERIFY(story.prose == "One. Two." && story.lastLine == 5);
        QCOMPARE(storyOf("min x\n# late").lastLine, 0);
    }

    void everyExampleIsOnOneShelf() {
        std::multiset<const Example*> shelved;
        for (const Shelf& shelf : shelves())
            for (const ShelfItem& item : shelf.items) {
                QVERIFY2(item.sentence.ends_with('.'), item.example->name.c_str());
                shelved.insert(item.example);
            }
        for (const Example& example : examples()) QVERIFY2(shelved.count(&example) == 1, example.name.c_str());
    }

    void parametersMakeAPointHoweverItIsWritten() {
        const std::string head = "var x, y; param a = 1; param b = 2; x perp y\n";
        CHECK_TEXT(pointsOf("moving-target"), "(a, b)");
        CHECK_TEXT(pointsOf(head + "min (b - x)^2 + 3(a - y)^4"), "(b, a)");
        CHECK_TEXT(pointsOf(head + "min x^2 - 2a x + y^2 - 2b y"), "(a, b)");
        CHECK_TEXT(pointsOf(head + "min x + y; (x - a)^2 + (y - b)^2 <= 4"), "(a, b)");
        CHECK_TEXT(pointsOf("var z in R^2; param p = [1, 2]; min ||z - p||^2; z[1] perp z[2]"), "(p[1], p[2])");
        for (const char* other : {"min a x + b y", "min (x + a)^2 + (y - b)^2", "min a (x - 1)^2 + b y^2",
                                  "min (x + y - a - b)^2", "min (x - a)^2 + y; y <= b"})
            CHECK_TEXT(pointsOf(head + other), "");
    }

    void eachExerciseHasTheClassThatWasChosen() {
        std::set<std::string> problems;
        for (unsigned seed = 0; seed < 50; ++seed)
            for (const Stationarity kind : exerciseClasses) {
                const int number = exerciseNumberFor(kind, 197 * seed);
                const Exercise exercise = exerciseNumbered(number);
                CHECK_TEXT(classByHand(exercise), nameOf(kind));
                CHECK_TEXT(exerciseNumbered(number).source.text, exercise.source.text);
                problems.insert(exercise.source.text.substr(exercise.source.text.find("minimize")));
            }
        QVERIFY(problems.size() > 190);
        QVERIFY_THROWS_EXCEPTION(InputError, exerciseNumbered(0));
    }

    void anAnswerIsMarkedByTheStrongestClass() {
        const Run trap = runOf("c-trap");
        QVERIFY(markAnswer("C", trap, nullptr).isRight == true && markAnswer("M", trap, nullptr).isRight == false);
        CHECK_CONTAINS(text(markAnswer("W", trap, nullptr).words), "so does the stronger C");
        const Finding branch = findingAt("c-trap", "x=1,y=0");
        QVERIFY(markAnswer("S", trap, &branch).isRight == true);
        for (const char* problem : {"unbounded", "infeasible", "no-multipliers"})
            QVERIFY(markAnswer("none", runOf(problem), nullptr).isRight == true);
    }

    void theMultiplierPlaneSaysWhatItLeavesOut() {
        const MultiplierPlane onBranch = multiplierPlane(stateFromDisplay(solutionOf("one-branch")));
        QVERIFY(onBranch.set == IndexSet::GPositive && !text(onBranch.caption).contains("projection"));
        CHECK_CONTAINS(text(multiplierPlane(stateFromDisplay(solutionOf("fjq-5"))).caption), "projection onto 1 of");
    }
};

MPCC_SUITE(teaching, TeachingTest);

} // namespace mpcc::test

#include "teaching_test.moc"
