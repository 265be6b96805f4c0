// The exported web page, in a browser.
#include "core/library/gallery.h"
#include "core/library/lesson.h"
#include "tests/programs/browser.h"
#include "tests/programs/launch.h"

namespace mpcc::test {
namespace {

constexpr Device phone{.width = 360, .height = 640, .isPhone = true};

/// Script for where the middle of a mark is in the problem's coordinates, read off the picture's own ticks.
QString placeOf(const QString& selector) {
    return R"({
        const middle = e => { const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2]; };
        const plane = document.querySelector('section:not(.elsewhere) .plane');
        const at = middle(plane.querySelector(')" +
           selector + R"('));
        ['.tick:not(.end)', '.tick.end'].map((ticks, axis) => {
            const all = [...plane.querySelectorAll(ticks)], a = all[0], b = all.at(-1);
            const share = (at[axis] - middle(a)[axis]) / (middle(b)[axis] - middle(a)[axis]);
            return +a.textContent + share * (b.textContent - a.textContent);
        }) })";
}

} // namespace

class PageTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        if (Browser::program().isEmpty()) {
            noteWholeSuiteSkipped();
            QSKIP("There is no chromium on the PATH.");
        }
        browser_.emplace();
        trap_ = exported("c-trap");
        ladder_ = exported("the-ladder.lesson");
    }

    void cleanup() { QCOMPARE(browser_->complaints(), QStringList()); }

    void itOpensOnTheSmoothing() {
        QVERIFY(browser_->open(trap_));
        QCOMPARE(words("h1"), "The C-stationary trap");
        CHECK_CONTAINS(words(".words > p"), "By symmetry each stage ends at the tip of the bulge");
        CHECK_CONTAINS(words(".problem"), "0 ≤ x ⊥ y ≥ 0");
        for (const QString layer : {"contour", "feasible", "region", "earlier", "phi", "done", "start", "limit"})
            QVERIFY2(shown(".plane ." + layer) > 0, qPrintable(layer));
        QVERIFY(eps() >= 0.1);
        QCOMPARE(words(".headline"), "C-stationary");
        CHECK_CONTAINS(words(".reason"), "u = -1 < 0 and v = -1 < 0");
        CHECK_CONTAINS(words(".proof"), "f = 0.5");
        QCOMPARE(shown(".stages tbody tr"), 9);
    }

    /// Stage k of this problem ends at x = y = ε/π, with ε = 10^(1 − k).
    void buttonsAndRowsMoveThroughTheRun() {
        QVERIFY(browser_->open(trap_));
        browser_->click("[data-action=stage-back]");
        CHECK_CONTAINS(words(".status"), "Stage 8 of 9");
        browser_->click(".stages tbody button");
        QVERIFY(isAt(".current", 1 / pi, 1 / pi));
        browser_->click("[data-action=stage]");
        QCOMPARE(eps(), 0.1);
        QVERIFY(isAt(".current", 0.1 / pi, 0.1 / pi));
        browser_->click("[data-action=step]");
        CHECK_CONTAINS(words(".status"), "Stage 3 of 9, step 0");
        browser_->click("[data-action=step-back]");
        CHECK_CONTAINS(words(".status"), "Stage 2 of 9");
        browser_->click(".stages tbody tr:nth-child(5)");
        QCOMPARE(eps(), 1e-4);
        QCOMPARE(words("tr[aria-current=true] button"), "5");
        QCOMPARE(shown(".plane .lens"), 1);
        browser_->click(".timeline", 0.01);
        QVERIFY(isAt(".current", 2, 2));
        browser_->click("[data-action=reset]");
        CHECK_CONTAINS(words(".status"), "The whole run");
        QVERIFY(isAt(".current", 0, 0) && eps() >= 0.1);
    }

    void itPlaysPausesAndEnds() {
        QVERIFY(browser_->open(trap_));
        browser_->click("[data-action=play]");
        QCOMPARE(shown("[aria-label=Pause]"), 1);
        QTRY_VERIFY_WITH_TIMEOUT(eps() < 0.1, 20'000);
        browser_->click("[data-action=play]");
        QCOMPARE(shown("[aria-label=Pause]"), 0);
        const QString paused = words(".status");
        QTest::qWait(200);
        QCOMPARE(words(".status"), paused);
        browser_->click(".stages tbody tr:nth-child(8)");
        browser_->click("[data-action=play]");
        QTRY_COMPARE_WITH_TIMEOUT(shown("[aria-label=Pause]"), 0, 20'000);
        CHECK_CONTAINS(words(".status"), "Stage 9 of 9");
        CHECK_CONTAINS(words(".plane .arrow"), "descent");
    }

    /// The bulge reaches x = y = ε/π on the diagonal.
    void theEpsSliderChangesTheBulgeAndNotTheRun() {
        QVERIFY(browser_->open(trap_));
        browser_->click(".stages tbody button");
        browser_->click("input.eps", 0.12);
        const double chosen = eps();
        QVERIFY(chosen > 2 && chosen < 6);
        QVERIFY(isInRegion(0.95 * chosen / pi) && !isInRegion(1.05 * chosen / pi));
        QVERIFY(isAt(".current", 1 / pi, 1 / pi));
        browser_->press("ArrowRight");
        QVERIFY(eps() < chosen && eps() > chosen / 2);
        QVERIFY(isInRegion(0.95 * eps() / pi) && !isInRegion(1.05 * eps() / pi));
    }

    void keysAloneWorkIt() {
        QVERIFY(browser_->open(trap_));
        for (int presses = 0; presses < 8 && shown(".plane:focus") == 0; ++presses) browser_->press("Tab");
        browser_->press("Home");
        CHECK_CONTAINS(words(".status"), "Stage 1 of 9, step 0");
        browser_->press("ArrowRight");
        CHECK_CONTAINS(words(".status"), "Stage 1 of 9, step 1");
        for (const char* key : {"End", "ArrowUp", "ArrowUp", "ArrowDown"}) browser_->press(key);
        CHECK_CONTAINS(words(".status"), "Stage 8 of 9");
        for (const char* key : {"Home", " "}) browser_->press(key);
        QCOMPARE(shown(".playing"), 1);
        for (const char* key : {"Home", "Tab", "Tab", "Tab", "Tab", "Tab", "Enter"}) browser_->press(key);
        QVERIFY(isAt(".current", 1 / pi, 1 / pi));
        QCOMPARE(shown("button:not([aria-label]), svg:not([aria-label], [aria-hidden], svg *)"), 0);
    }

    void itFitsAPhoneAndTakesTaps() {
        for (const QString& page : {trap_, ladder_}) {
            QVERIFY(browser_->open(page, phone));
            QCOMPARE(browser_->evaluate("document.documentElement.scrollWidth").toInt(), phone.width);
        }
        browser_->click(".next");
        QTRY_COMPARE(words("h2"), "W: multipliers exist");
        QVERIFY(browser_->open(trap_, phone));
        QVERIFY(browser_->evaluate("document.querySelector('.tick').getBoundingClientRect().height").toDouble() >= 9);
        QVERIFY(browser_->evaluate("document.querySelector('[data-action]').offsetHeight").toDouble() >= 44);
        browser_->click("[data-action=stage-back]");
        QTRY_COMPARE(eps(), 1e-7);
    }

    void itFollowsTheReadersThemeAndPrintsLight() {
        const auto isDark = [&] {
            return browser_
                ->evaluate("getComputedStyle(document.documentElement).backgroundColor.match(/\\d+/)[0] < 80")
                .toBool();
        };
        QVERIFY(browser_->open(trap_) && !isDark());
        QVERIFY(browser_->open(trap_, {.isDark = true}) && isDark());
        browser_->click(".theme");
        QVERIFY(!isDark());
        QVERIFY(browser_->open(exported("c-trap --theme dark")) && isDark());
        QVERIFY(browser_->open(ladder_, {.isDark = true, .isPaper = true}) && !isDark());
        QCOMPARE(shown("section"), 5);
        QCOMPARE(shown(".controls, .answer p"), 0);
    }

    void withoutScriptsItIsAStillPicture() {
        QVERIFY(browser_->open(ladder_, {.runsScripts = false}));
        QCOMPARE(shown(".plane .feasible:not(svg svg *)"), 5);
        QCOMPARE(shown("button, input"), 0);
        QCOMPARE(shown("#step-3 .verdict"), 0);
        browser_->click("#step-3 .answer summary");
        QCOMPARE(words("#step-3 .headline"), "C-stationary");
    }

    void savedViewsAndFlagsWin() {
        const std::string problem = "param a = 1\nmin (x - a)^2 + (y - 1)^2\nx perp y\nstart x = 2, y = 0.5\n";
        QVERIFY(browser_->open(exportedText(problem + "view x in [0, 40], y in [0, 30]\n"
                                                      "show layers = feasible region path, stage = 2, eps = 0.7")));
        CHECK_CONTAINS(words(".status"), "Stage 2 of");
        QCOMPARE(eps(), 0.7);
        CHECK_CONTAINS(words(".plane .tick"), "20 25 30");
        QCOMPARE(shown(".plane .phi, .plane .contour, .legend"), 0);
        QVERIFY(browser_->open(exportedText(problem, "--set a=3 --stage 1")));
        QCOMPARE(eps(), 1);
        CHECK_CONTAINS(words(".problem"), "a = 3");
        QVERIFY(isAt(".limit", 3, 0));
    }

    void aLessonHidesEachVerdictUntilItIsRevealed() {
        QVERIFY(browser_->open(ladder_));
        QCOMPARE(words("h2"), "Two numbers at a corner");
        CHECK_CONTAINS(words(".place"), "Probe (x, y) = (0, 0)");
        browser_->click(".next");
        CHECK_CONTAINS(words(".question"), "What signs do u and v have?");
        QCOMPARE(shown(".verdict, .arrow, .answer p, table:not(.problem *)"), 0);
        QCOMPARE(words(".badge"), "?");
        browser_->press("Enter");
        CHECK_CONTAINS(words(".answer p"), "u = −2 and v = 2");
        QCOMPARE(words(".badge"), "W");
        browser_->press("Enter");
        QCOMPARE(words("h2"), "C: the same sign");
        QCOMPARE(shown(".verdict"), 0);
        browser_->click(".steps li:last-child a");
        QTRY_COMPARE(words("h2"), "Climbing down from a trap");
        browser_->click(".back");
        QCOMPARE(words("h2"), "M: no two negatives");

        QVERIFY(browser_->open(exported("2.lesson") + "#step-3"));
        QCOMPARE(shown(".plane .current, .plane .start"), 0);
        browser_->click(".answer summary");
        QVERIFY(shown(".plane .current") > 0 && isAt(".limit", 0, 0));
    }

    void usersTextStaysText() {
        const std::string nasty = "</script></title><!--<script>window.ran=1</script><img src=x>'\"&amp {{parts}}";
        const QString expected = text(nasty);
        const QString inert = "!window.ran && !document.images.length";
        QVERIFY(browser_->open(exportedText("title " + nasty + "\n# " + nasty + "\nmin (x - 1)^2 + y; x perp y")));
        QCOMPARE(words("h1"), expected);
        QCOMPARE(browser_->evaluate("document.title").toString(), expected);
        QCOMPARE(words(".words > p"), expected);
        QVERIFY(browser_->evaluate(inert).toBool());

        // In a file's text U+2028 ends a line, but its name can bring one into the title.
        QVERIFY(browser_->open(
            exported("'" + writeFile(folder_.filePath("a\u2028<i>.mpcc"), "min x + y; x perp y") + "'")));
        QCOMPARE(words("h1"), "a <i>");

        const std::string name = "<img src=x></svg>";
        QVERIFY(browser_->open(exportedText("set S := {'" + name +
                                                "', 'b'}; var x{S} := 1; minimize f: sum{i in S} (x[i] - 1)^2;"
                                                "subject to p: 0 <= x['b'] complements x['" +
                                                name + "'] >= 0;",
                                            "", "mod")));
        browser_->press("ArrowRight");
        CHECK_CONTAINS(words(".plane .axis"), text(name));
        QVERIFY(browser_->evaluate(inert).toBool());

        QVERIFY(browser_->open(exportedText("lesson " + nasty + "\nstep " + nasty + "\nproblem c-trap\npanel " + nasty +
                                                "\n> a b " + nasty + "\nask " + nasty + "\nanswer " + nasty,
                                            "", "lesson")));
        browser_->click(".next");
        for (const char* part : {"h1", "h2", ".question > p", ".answer p"}) QCOMPARE(words(part), expected);
        CHECK_CONTAINS(words(".words > p"), "a b " + expected);
        QVERIFY(browser_->evaluate(inert).toBool());
    }

    void everyKindOfRunGetsAnHonestPage_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<QString>("headline");
        QTest::addColumn<QString>("said");
        const auto row = [](const char* problem, const QString& headline, const QString& said) {
            QTest::newRow(problem) << QString(problem) << headline << said;
        };
        row("infeasible", "Infeasible", "F (none in view)");
        row("unbounded", "Unbounded", "There is no class to give.");
        row("c-trap --max-stages 2", "Stopped at a limit", "Status: limit");
        row("two-wells", "Not a true reply", "only KKT, no true reply");
        row("three-variables", "M-stationary", "Shadow:");
        row("one-variable", "Strongly stationary", "graph of f");
        row("min log(x) + y; x perp y; start x = -1", "Undefined at the start", "No stage was solved");
        row("0 <= x perp x - 2 >= 0", "Feasible point", "There is no objective");
        row("min sum(i in 1..70) ((x[i] - 1)^2 + (y[i] + 1)^2); for i in 1..70: x[i] perp y[i]", "Strongly stationary",
            "too large for a shadow");
        row("c-trap --beta 0.97", "C-stationary", "this page skips");
    }

    void everyKindOfRunGetsAnHonestPage() {
        QFETCH(QString, problem);
        QFETCH(QString, headline);
        QFETCH(QString, said);
        const QString page = problem.contains("perp") ? exportedText(problem.toStdString()) : exported(problem);
        QVERIFY(QFileInfo(page).size() < 1'000'000 && browser_->open(page));
        QCOMPARE(words(".headline"), headline);
        CHECK_CONTAINS(words("main"), said);
        browser_->click(".plane");
        for (const char* key : {"Home", "ArrowDown", "End"}) browser_->press(key);
        QCOMPARE(shown(".plane .picture"), 1);
    }

    void everyBuiltInPageIsUnderAMegabyte() {
        QStringList names;
        for (const Example& example : examples()) names << text(example.name);
        for (int number = 1; number <= count(lessons()); ++number) names << QString::number(number) + ".lesson";
        for (const QString& name : names) {
            const QString page = readFile(exported(name));
            QVERIFY2(page.endsWith("</html>\n") && page.toUtf8().size() < 1'000'000, qPrintable(name));
        }
    }

    void whatAPageCannotDoIsRefused() {
        for (const auto& [arguments, said] : {std::pair("c-trap --plot pairs", "a page shows the plane"),
                                              {"4.lesson --beta 0.5", "takes its settings from the lesson"},
                                              {"ladder.lesson", "the-ladder.lesson"}}) {
            const Result result = shell(QString("mpcc-explorer --export refused.html ") + arguments, folder_.path());
            QCOMPARE(result.status, 2);
            CHECK_CONTAINS(result.error, said);
            QVERIFY(!QFile::exists(folder_.filePath("refused.html")));
        }
    }

private:
    QString exported(const QString& arguments) {
        QString path = folder_.filePath(QString::number(++pages_) + ".html");
        const Result result = shell("mpcc-explorer --export " + path + " " + arguments, folder_.path());
        if (result.status != 0) qWarning("%s", qPrintable(result.error));
        return path;
    }

    QString exportedText(const std::string& content, const QString& flags = {}, const QString& ending = "mpcc") {
        return exported(writeFile(folder_.filePath("input." + ending), content) + " " + flags);
    }

    QString words(const QString& selector) { return browser_->textOf(selector).simplified(); }
    int shown(const QString& selector) { return browser_->countShown(selector); }
    double eps() { return words("[data-slot=eps]").section("= ", 1).toDouble(); }

    /// To within a few pixels.
    bool isAt(const QString& mark, double x, double y) {
        const QJsonValue place = browser_->evaluate(placeOf(mark));
        return std::hypot(place[0].toDouble(infinity) - x, place[1].toDouble(infinity) - y) < 0.025;
    }

    /// Whether (t, t) is in the shaded region of c-trap's page, whose limit is at (0, 0) and start at (2, 2).
    bool isInRegion(double t) {
        return browser_
            ->evaluate(QString(R"({
                const [a, b] = ['.limit', '.start'].map(mark =>
                    document.querySelector('.plane ' + mark).parentNode.transform.baseVal[0].matrix);
                const point = new DOMPoint(a.e + %1 * (b.e - a.e), a.f + %1 * (b.f - a.f));
                document.querySelector('.plane .region').isPointInFill(point) })")
                           .arg(t / 2))
            .toBool();
    }

    QTemporaryDir folder_;
    std::optional<Browser> browser_;
    int pages_ = 0;
    QString trap_;
    QString ladder_;
};

MPCC_SUITE(page, PageTest);

} // namespace mpcc::test

#include "page_test.moc"
