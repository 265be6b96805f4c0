#include "core/report/documents.h"
#include "core/report/json.h"
#include "core/report/tables.h"
#include "core/report/text.h"
#include "core/solver/continuation.h"
#include "core/study/points.h"
#include "tests/window/driver.h"
#include "widgets/cards/verdict_card.h"

#include <QJsonDocument>
#include <QLabel>
#include <QRegularExpression>

namespace mpcc::test {

class NoObjectiveTest : public QObject {
    Q_OBJECT

private slots:
    void reportsSpeakOnlyOfFeasibility() {
        const SolutionPointer solution = solved(lcp);
        const Problem& problem = solution->problem();
        const Run& run = solution->run();
        const Finding outside = examine(solution->model(), {1, 1}, {});
        for (const std::string& report : {runText(problem, "lcp", run), findingText(problem, outside),
                                          runText(problem, "lcp", solved(std::string(lcp) + "; x + y <= -1")->run()),
                                          writeDocument(Document::Latex, solution->source(), problem, run)}) {
            CHECK_CONTAINS(text(report), "There is no objective");
            QVERIFY2(!text(report).contains(forbidden()), report.c_str());
        }
        CHECK_CONTAINS(text(runText(problem, "lcp", run)), "Feasible point");
        QVERIFY(!text(toText(comparisonTable(problem, {run}))).contains(forbidden()));

        const auto parsed = [](const std::string& json) { return QJsonDocument::fromJson(json.c_str()); };
        const QJsonDocument json = parsed(runJson(problem, "lcp", run));
        QVERIFY(json["stationarity"].isNull() && json["has_objective"] == false && json["feasible"] == true);
        QCOMPARE(parsed(findingJson(problem, outside))["feasible"], false);
    }

    void pointsAreTheSolutions() {
        // Either x = 0 or x = 1, and y = 2.
        const SolutionPointer solution = solved("min 0; 0 <= x perp 1 - x >= 0; y = 2");
        const auto points = findStationaryPoints(solution->model(), {});
        QCOMPARE(points.size(), 2);
        const QString table = text(toText(pointTable(solution->problem(), points)));
        QVERIFY2(table.startsWith("feasible point") && table.contains("(0, 2)") && table.contains("(1, 2)"),
                 qPrintable(table));
    }

    void theCardAndThePlaneShowNoClass() {
        const SolutionPointer solution = solved(lcp);
        VerdictCard card;
        card.show();
        card.showVerdict(*solutionOf("c-trap"), nullptr);
        card.showVerdict(*solution, nullptr);
        QCOMPARE(card.headline(), "Feasible point");
        QString all;
        for (const QLabel* label : card.findChildren<QLabel*>())
            if (label->isVisible()) all += label->text().replace(QChar::Nbsp, ' ') + "\n";
        QVERIFY2(all.contains("(0.5, 0)") && all.contains("no objective") && !all.contains(forbidden()),
                 qPrintable(all));

        const PlaneState state = stateFromDisplay(solution);
        Picture picture;
        picture.update(state, framingFor(*solution, state.axes), 600, 500);
        CHECK_TEXT(picture.finding().value().label, "feasible");
        QVERIFY(picture.arrows().empty());
    }

    void theWindowSaysSo() {
        Driver app("0 <= x perp 2*x + y - 1 >= 0; 0 <= y perp x + 2*y + 1 >= 0");
        QCOMPARE(app.shown("headline"), "Feasible point");
        app.key(Qt::Key_7, Qt::ControlModifier);
        const QString theorems = app.shown("theorems");
        QVERIFY2(theorems.contains("no objective") && !theorems.contains(forbidden()), qPrintable(theorems));
    }

private:
    /// With y = 0 the first pair gives x = 1/2, and then x + 2y + 1 > 0. The matrix is positive definite.
    static constexpr const char* lcp = "min 0; 0 <= x perp 2*x + y - 1 >= 0; 0 <= y perp x + 2*y + 1 >= 0";

    static QRegularExpression forbidden() {
        return QRegularExpression("\\bclass|[Ss]tationar|minimiser|MPCC-LICQ|multiplier");
    }

    static SolutionPointer solved(const std::string& written) {
        const auto source = std::make_shared<const Source>(sourceOf(written));
        Problem problem = readProblem(*source);
        problem.hasObjective = false;
        const auto model = std::make_shared<const Model>(problem);
        return std::make_shared<const Solution>(source, model, solve(*model));
    }
};

MPCC_SUITE(no_objective, NoObjectiveTest);

} // namespace mpcc::test

#include "no_objective_test.moc"
