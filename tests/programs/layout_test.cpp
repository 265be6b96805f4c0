// The source tree against what docs/architecture.md and the package promise.
#include "tests/support/suite.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace mpcc::test {
namespace {

QStringList captures(const QString& text, const QString& pattern) {
    QStringList all;
    for (const auto& match : QRegularExpression(pattern, QRegularExpression::MultilineOption).globalMatch(text))
        all << match.captured(1);
    return all;
}

QStringList includesOf(const QString& file) {
    return captures(readFile(MPCC_SOURCE "/" + file), "^#include \"(.*)\"");
}

} // namespace

class LayoutTest : public QObject {
    Q_OBJECT

private slots:
    void publicHeadersIncludeOnlyEachOther() {
        const QStringList headers = readFile(MPCC_SOURCE "/cmake/public-headers.txt").split('\n', Qt::SkipEmptyParts);
        QVERIFY(headers.size() >= 93); // as many as the first release installed
        for (const QString& header : headers) {
            QVERIFY2(QFile::exists(MPCC_SOURCE "/" + header), qPrintable(header));
            for (const QString& included : includesOf(header))
                QVERIFY2(headers.contains(included), qPrintable(header + " includes " + included));
        }
    }

    /// Headers that only forward an old path are left out.
    void coreFoldersUseOnlyThoseListedBefore() {
        const QStringList order = captures(readFile(MPCC_SOURCE "/docs/architecture.md"), "^\\| `core/(\\w+)`");
        for (QDirIterator files(MPCC_SOURCE "/core", {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString file = QDir(MPCC_SOURCE).relativeFilePath(files.next());
            if (file.count('/') == 1 || !readFile(files.filePath()).contains("namespace")) continue;
            const qsizetype rank = order.indexOf(file.section('/', 1, 1));
            QVERIFY2(rank >= 0, qPrintable(file + " is in no folder of the table"));
            for (const QString& included : includesOf(file))
                QVERIFY2(order.mid(0, rank + 1).contains(included.section('/', 1, 1)),
                         qPrintable(file + " includes " + included));
        }
    }
};

MPCC_SUITE(layout, LayoutTest);

} // namespace mpcc::test

#include "layout_test.moc"
