#include "core/library/lesson.h"
#include "tests/programs/launch.h"
#include "tests/support/problems.h"

#include <QRegularExpression>

namespace mpcc::test {

/// Runs the examples in the README and docs/. A fenced block's language says how:
/// `mpcc` must solve, `ampl` must read, `lesson` must state only what is so, and in `console` each line after "$ "
/// is a command whose output must hold the lines below it, where "…" stands for any text. It must exit with status 0,
/// unless it ends in a comment such as "# exit status 2".
class ManualTest : public QObject {
    Q_OBJECT

private slots:
    void examplesWork_data() {
        QTest::addColumn<QString>("language");
        QTest::addColumn<QString>("block");
        const QRegularExpression fence("^```(mpcc|ampl|lesson|console)\n(.*?)^```",
                                       QRegularExpression::MultilineOption |
                                           QRegularExpression::DotMatchesEverythingOption);
        for (const QString& page : pages())
            for (const QRegularExpressionMatch& match : fence.globalMatch(readFile(page)))
                QTest::addRow("%s:%d", qPrintable(page.section('/', -1)), static_cast<int>(match.capturedStart()))
                    << match.captured(1) << match.captured(2);
    }

    void examplesWork() {
        QFETCH(QString, language);
        QFETCH(QString, block);
        if (language == "mpcc") QVERIFY(runOf(block.toStdString()).status == Status::Converged);
        if (language == "ampl") CHECK_TEXT(errorOf(ampl(block.toStdString())), "no error");
        if (language == "lesson")
            for (const LessonStep& step : readLesson(block.toStdString()).steps) QVERIFY(checkClaims(step).empty());
        if (language == "console") checkTranscript(block);
    }

    void linksAndPicturesExist() {
        for (const QString& page : pages())
            for (const QRegularExpressionMatch& match :
                 QRegularExpression(R"(\]\(([^):#]+)[#)])").globalMatch(readFile(page)))
                QVERIFY2(QFileInfo(page).dir().exists(match.captured(1)), qPrintable(page + ": " + match.captured(1)));
        QVERIFY(QFileInfo(MPCC_SOURCE "/docs/pictures/animation.gif").size() < 2'000'000);
    }

private:
    static QStringList pages() {
        QStringList all{MPCC_SOURCE "/README.md"};
        for (const QFileInfo& page : QDir(MPCC_SOURCE "/docs").entryInfoList({"*.md"})) all << page.filePath();
        return all;
    }

    static void checkTranscript(const QString& block) {
        const QTemporaryDir folder;
        QVERIFY(shell("mkdir tests && cp -R '" MPCC_SOURCE "/tests/data' tests", folder.path()).status == 0);
        QString output;
        for (const QString& line : block.split('\n', Qt::SkipEmptyParts)) {
            if (line.startsWith("$ ")) {
                const Result result = shell(line.mid(2).replace("build/bin/", ""), folder.path());
                const int stated = QRegularExpression(R"(# exit status (\d+)$)").match(line).captured(1).toInt();
                QVERIFY2(result.status == stated,
                         qPrintable(QString("%1\nexited with %2\n%3").arg(line).arg(result.status).arg(result.error)));
                output = (result.out + result.error).simplified();
                continue;
            }
            for (const QString& piece : line.split("…")) CHECK_CONTAINS(output, piece.simplified());
        }
    }
};

MPCC_SUITE(manual, ManualTest);

} // namespace mpcc::test

#include "manual_test.moc"
