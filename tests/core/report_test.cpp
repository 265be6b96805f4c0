#include "core/base/files.h"
#include "core/base/table.h"
#include "core/report/documents.h"
#include "core/report/explain.h"
#include "core/report/json.h"
#include "core/report/tables.h"
#include "core/report/typeset.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

#include <csignal>
#include <sys/resource.h>

namespace mpcc::test {
namespace {

std::string latexOf(const std::string& problem) {
    const SolutionPointer solution = solutionOf(problem);
    return writeDocument(Document::Latex, solution->source(), solution->problem(), solution->run());
}

} // namespace

class ReportTest : public QObject {
    Q_OBJECT

private slots:
    void problemsAreTypeset() {
        const Source source = sourceOf("min (x1 - 1)^2 + y_2; 0 <= x1 perp y_2 >= 0");
        const QString html = text(typeset(source, readProblem(source), Markup::Html));
        for (const char* part : {"<sub>1</sub>", "<sup>2</sup>", "<sub>2</sub>", "⊥", "≤"}) CHECK_CONTAINS(html, part);
        const QString latex = text(typeset(source, readProblem(source), Markup::Latex));
        for (const char* part : {"_{1}", "^{2}", "\\perp", "\\le"}) CHECK_CONTAINS(latex, part);
    }

    void usersWordsStayText() {
        CHECK_TEXT(escape("<b>&", Markup::Html), "&#60;b&#62;&#38;");
        const SolutionPointer solution = solutionOf("title 100% of \\input{x} & $y_1\nmin x + y; x perp y");
        const QString latex =
            text(writeDocument(Document::Latex, solution->source(), solution->problem(), solution->run()));
        CHECK_CONTAINS(latex, "100\\% of \\textbackslash{}input\\{x\\} \\& \\$y\\_1");
        CHECK_CONTAINS(latex, "Strongly stationary");
        CHECK_TEXT(toCsv({{"x[1,2]", "b"}, {{"=1+1", "-2.5"}, {"say \"hi\"", "@x"}}}),
                   "\"x[1,2]\",b\n'=1+1,-2.5\n\"say \"\"hi\"\"\",'@x\n");
    }

    void latexKeepsPunctuationAndEveryScript() {
        CHECK_TEXT(escape("“it’s” – é", Markup::Latex),
                   R"(\textquotedblleft{}it\textquoteright{}s\textquotedblright{} \textendash{} é)");
        CHECK_TEXT(escape("a 中文 b", Markup::Latex), R"(a \foreign{4E2D}{中文}{\missing{4E2D}\missing{6587}} b)");
        const std::string latin = latexOf("title “Größe” ≤ ε\nmin x + y; x perp y");
        QVERIFY(!text(latin).contains('?') && !text(latin).contains("foreign"));
        CHECK_TEXT(adviceOn(Document::Latex, latin), "");
        const std::string russian = latexOf("title Задача, θέμα\nmin x + y; x perp y");
        for (const char* part : {"{Задача}", "{θέμα}", "\\newcommand\\foreign"}) CHECK_CONTAINS(text(russian), part);
        CHECK_CONTAINS(text(adviceOn(Document::Latex, russian)), "cannot set Задача, θέμα,");
    }

    void latexTablesBreakAcrossPages() {
        const QString latex = text(latexOf("min (x + 1)^2 + (y + 1)^2; x perp y"));
        QCOMPARE(latex.count("\\begin{longtable}"), 2);
        QCOMPARE(latex.count("\\endhead"), 2);
        QVERIFY(!latex.contains("{tabular}"));
    }

    void aReportShowsTheParamsThatWereSolvedFor() {
        const Source source = sourceOf("param a = 1; param b = 1/4; param c = 2a; min (x - c)^2 + b y; x perp y");
        const Problem problem = readProblem(source, {.parameters = {{"a", 7}}});
        const QString latex = text(writeDocument(Document::Latex, source, problem, {problem.options}));
        for (const char* part : {"{a} = 7", "{b} = 1/4", "{c} = 2\\,{a}"}) CHECK_CONTAINS(latex, part);
    }

    void iteratesAreExportedInFull() {
        const SolutionPointer solution = solutionOf("c-trap");
        const Table table =
            parseCsv(writeDocument(Document::Iterates, solution->source(), solution->problem(), solution->run()));
        QCOMPARE(count(table.rows), solution->lastPosition() + 1);
        CHECK_TEXT(table.cell(0, "x"), "2");
        CHECK_NEAR(parseNumber(table.cell(solution->lastPosition(), "y")).value(), 1e-8 / pi, 1e-15);
    }

    void aRunSurvivesTheStreamAndGarbageIsRefused() {
        const SolutionPointer solution = solutionOf("two-sided");
        Run copy;
        for (const Stage& stage : solution->run().stages)
            QVERIFY(readStreamLine(streamLine(stage), solution->model(), copy) == Streamed::Stage);
        QVERIFY(readStreamLine(streamLine(solution->run()), solution->model(), copy) == Streamed::EndingToClassify);
        QCOMPARE(copy.limit, solution->run().limit);
        QCOMPARE(copy.stages.back().iterates, solution->run().stages.back().iterates);
        for (const char* line : {"", "{", "{}", R"({"limit": [1]})"})
            QVERIFY(readStreamLine(line, solution->model(), copy) == Streamed::Garbage);
    }

    /// A limit on file size fails a write half way, as a full disk does.
    void aFailedWriteLeavesTheOldFileWhole() {
        const QTemporaryDir folder;
        const QString path = writeFile(folder.filePath("old.mpcc"), "old");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit small{1000, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        QString message;
        try {
            writeAtomically(path.toStdString(), std::string(5000, 'x'));
        } catch (const InputError& error) {
            message = error.what();
        }
        setrlimit(RLIMIT_FSIZE, &usual);
        CHECK_CONTAINS(message, "cannot write the file");
        QCOMPARE(readFile(path), "old");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"old.mpcc"});
    }

    void aMaximiserIsCalledOne() {
        const std::string written = "max 4 - x - y; x perp y";
        const Problem problem = readProblem(sourceOf(written));
        const Finding corner = findingAt(written, "");
        CHECK_TEXT(pointTable(problem, {corner}).cell(0, "second order"), "strict local maximiser");
        CHECK_TEXT(secondOrderWords(problem, SecondOrder::NotMinimiser), "not a maximiser");
        CHECK_TEXT(branchWords(problem, *corner.verdict).at(0), "every branch: strict local maximiser");
        CHECK_TEXT(branchLines(problem, *corner.verdict).at(0), "every branch: strict local minimiser");
    }

    void onlyCurvedConstraintsLetAnOptimumLackMultipliers() {
        const auto reason = [](const std::string& written) {
            return text(reasonFor(readProblem(sourceOf(written)), findingAt(written, "").verdict.value()));
        };
        QVERIFY(!reason("min z; x perp y; x >= 0").contains("even at"));
        CHECK_CONTAINS(reason("max z; z^2 <= 0"), "even at a maximiser");
    }

    void savingKeepsLinksAndPermissions() {
        const QTemporaryDir folder;
        const QString real = writeFile(folder.filePath("real"), "old");
        QFile::setPermissions(real, QFile::ReadOwner | QFile::WriteOwner);
        QFile::link(real, folder.filePath("link"));
        writeAtomically(folder.filePath("link").toStdString(), "new");
        QCOMPARE(readFile(real), "new");
        QVERIFY(!QFile::permissions(real).testFlag(QFile::ReadOther));
    }
};

MPCC_SUITE(report, ReportTest);

} // namespace mpcc::test

#include "report_test.moc"
