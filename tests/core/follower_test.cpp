// Follower blocks against KKT conditions derived by hand.
#include "core/base/text.h"
#include "core/language/mpcc_reader.h"
#include "core/language/writer.h"
#include "core/report/typeset.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {

class FollowerTest : public QObject {
    Q_OBJECT

private slots:
    void theConditionsAreWrittenAsByHand() {
        const Source source =
            sourceOf("minimize (x - 5)^2 + (2y + 1)^2\n0 <= x <= 10\nfollower y\n  minimize (y - 1)^2 - 1.5x y\n"
                     "  cap: x + y <= 7\n  y <= 3x - 3\n  0 <= y <= 10\nend\n");
        const Problem problem = readProblem(source);
        const QString written = text(writeProblem(problem, Language::Mpcc));
        CHECK_TEXT(join(problem.variableNames(), " "), "x y cap λ1 w'1");
        CHECK_CONTAINS(written, "0 <= 7 - x - y perp cap >= 0");
        CHECK_CONTAINS(written, "0 <= 3*x - y - 3 perp λ1 >= 0");
        CHECK_CONTAINS(written, "0 <= y <= 10 perp 2*(y - 1) - 1.5*x + cap + λ1");
        const Follower& follower = problem.followers.at(0);
        QVERIFY(follower.variables == std::vector{1} && follower.multipliers == (std::vector{2, 3, -1, -1}));
        QVERIFY(problem.leaderRows.inequalities == 2 && problem.leaderRows.pairs == 0);
        const QString html = text(typeset(source, problem, Markup::Html));
        QVERIFY(html.indexOf("follower") < html.indexOf("As an MPCC") &&
                html.indexOf("As an MPCC") < html.indexOf("⊥"));
    }

    void solutions_data() {
        QTest::addColumn<QString>("problem");
        QTest::addColumn<QString>("point");
        for (const auto& [problem, point] : std::vector<std::pair<const char*, const char*>>{
                 // Stackelberg: the reply is (9 − x)/2.
                 {"max (9 - x - y) x; x >= 0; follower y; max (9 - x - y) y; y >= 0; end", "x=4.5,y=2.25"},
                 // Two Cournot followers each reply (9 − x)/3, in blocks of their own and in a loop.
                 {"max (9 - x - a - b) x; follower a; max (9 - x - a - b) a; end; follower b; max (9 - x - a - b) b; "
                  "end",
                  "x=4.5,a=1.5,b=1.5"},
                 {"var q in R^2\nmax (9 - x - sum(q)) x\nfor i in 1..2:\n  follower q[i]\n    max (9 - x - sum(q)) "
                  "q[i]\n    low: q[i] >= 0\n  end",
                  "x=4.5,q[1]=1.5,q[2]=1.5,low[2]=0"},
                 // The projection of (x, 0) onto y1 + y2 = 1 is ((x + 1)/2, (1 − x)/2), with the multiplier x − 1.
                 {"min (y1 - 2)^2; follower y; min (y1 - x)^2 + y2^2; y1 + y2 = 1; y <= 9; end", "x=3,y1=2,y2=-1,μ1=2"},
                 // The price of the capacity is 4 − 2x, and the leader sells it.
                 {"max price x; x >= 0; follower y; max 4y - y^2; price: y <= x; end", "x=1,y=1,price=2"},
                 {"param cap = 1; min (x - 3)^2; follower y: min (y - x)^2; cap: y <= cap; end", "x=3,y=1,λ_cap=4"},
                 {"var y in R^2; min (sum(top) - 2)^2; follower y; min sum(i in 1..2) (y[i] - x)^2; top: y <= 1; end; "
                  "start x = 2",
                  "x=1.5,top[1]=1"},
                 {"min (x + 1)^2; follower y; min (y - x)^2; box: 0 <= y <= 1; end",
                  "x=-1,y=0,box_lower=2,box_upper=0"},
                 // On the circle, exp(y) is least at y = −x.
                 {"min (y + 2)^2; x >= 1; follower y; min exp(y); y^2 <= x^2; end; start x = 1, y = -1", "x=2,y=-2"}})
            QTest::newRow(problem) << QString(problem) << QString(point);
    }

    void solutions() {
        QFETCH(QString, problem);
        QFETCH(QString, point);
        const Problem read = readMpcc(problem.toStdString());
        const Run run = runOf(problem.toStdString());
        const Run written = runOf(writeProblem(read, Language::Mpcc));
        QVERIFY(run.status == Status::Converged && written.status == Status::Converged);
        for (const NamedValue& expected : readAssignments(point.toStdString())) {
            CHECK_NEAR(run.limit[requireVariable(read, expected.name)], expected.value, 1e-5);
            CHECK_NEAR(written.limit[requireVariable(read, expected.name)], expected.value, 1e-5);
        }
    }

    void mistakesAreNamed() {
        for (const auto& [problem, message] : std::vector<std::pair<const char*, const char*>>{
                 {"min x\nfollower y\nmin y^2\nend\nfollower y\nmin y^4\nend", "5:10: 'y' is claimed by two followers"},
                 {"min x\nfollower y\ny >= 0\nend", "2:1: this follower has no objective"},
                 {"min x\nfollower y\nmin y^2", "2:1: this follower's block has no 'end'"},
                 {"min x\nfollower y\nmin y^2\nfollower z\nmin z^2\nend\nend",
                  "4:1: a follower cannot stand inside another"},
                 {"min x\nfollower y\nmin abs(y - x)\nend", "3:5: a follower must be smooth"},
                 {"min x\nfollower y\nmin y^2\nx perp y\nend", "4:1: a follower cannot have a pair"},
                 {"min x\nfollower\nmin y^2\nend", "2:1: this follower names no variables"},
                 {"min x\nfollower z\nmin y^2\nend", "2:10: 'z' is in no follower's objective"},
                 {"param a = 1; min x\nfollower a\nmin a x\nend", "2:10: 'a' is not a variable"},
                 {"min x\nfollower y\nmin y^2\nc: y <= x\nc: y >= 1\nend", "5:1: the label 'c' is used twice"}})
            CHECK_CONTAINS(text(errorOf(sourceOf(problem))), message);
    }

    void theWordsStayNamesElsewhere() {
        CHECK_TEXT(join(readMpcc("min follower^2 + end^2; follower end >= 1; follower in [0, 1]").variableNames(), " "),
                   "end follower");
        QCOMPARE(errorOf(sourceOf("min x^2; follower y; min (y - abs(x))^2; end")), std::string("no error"));
    }

    void aBoundOutsideTheBlockEarnsANote() {
        CHECK_CONTAINS(text(readMpcc("min x^2; y >= 0; follower y; min (y - x)^2; end").notes.at(0).message),
                       "the follower ignores it");
    }
};

MPCC_SUITE(follower, FollowerTest);

} // namespace mpcc::test

#include "follower_test.moc"
