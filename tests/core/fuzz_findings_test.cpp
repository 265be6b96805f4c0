#include "core/base/files.h"
#include "tests/fuzz/exercise.h"
#include "tests/support/suite.h"

namespace mpcc::test {

/// Runs what the fuzzers start from, and every input with which they have found a fault.
class FuzzFindingsTest : public QObject {
    Q_OBJECT

private slots:
    void eachIsReadOrRefusedCleanly() {
        const QFileInfoList files = QDir(MPCC_SOURCE "/tests/fuzz/inputs").entryInfoList(QDir::Files);
        QVERIFY(!files.isEmpty());
        for (const QFileInfo& entry : files) {
            QFile file(entry.filePath());
            QVERIFY(file.open(QIODevice::ReadOnly));
            const Language language = entry.suffix() == "mod"  ? Language::Ampl
                                      : entry.suffix() == "nl" ? Language::Nl
                                                               : Language::Mpcc;
            const std::string fault = exercise(file.readAll().toStdString(), language);
            QVERIFY2(fault.empty(), qPrintable(entry.fileName() + ": " + text(fault)));
        }
    }
};

MPCC_SUITE(fuzz_findings, FuzzFindingsTest);

} // namespace mpcc::test

#include "fuzz_findings_test.moc"
