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
    void foldersUseOnlyThoseListedBefore() {
        const QStringList order =
            captures(readFile(MPCC_SOURCE "/docs/architecture.md"), "^\\| `((?:core|widgets|app)/[\\w/]+)`");
        const auto rankOf = [&](const QString& file) {
            return std::find_if(order.begin(), order.end(),
                                [&](const QString& folder) { return file.startsWith(folder + "/"); }) -
                   order.begin();
        };
        for (const QString top : {"/core", "/widgets", "/app"})
            for (QDirIterator files(MPCC_SOURCE + top, {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
                 files.hasNext();) {
                const QString file = QDir(MPCC_SOURCE).relativeFilePath(files.next());
                if (file == "core/mpcc.h" || file == "app/explorer/main.cpp" ||
                    !readFile(files.filePath()).contains("namespace"))
                    continue;
                QVERIFY2(rankOf(file) < order.size(), qPrintable(file + " is in no folder of the table"));
                for (const QString& included : includesOf(file))
                    QVERIFY2(rankOf(included) <= rankOf(file) || (included == "core/mpcc.h" && top != "/core"),
                             qPrintable(file + " includes " + included));
            }
    }
};

MPCC_SUITE(layout, LayoutTest);

} // namespace mpcc::test

#include "layout_test.moc"
