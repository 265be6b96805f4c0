#include "core/base/files.h"
#include "core/base/table.h"
#include "core/library/gallery.h"
#include "tests/programs/launch.h"

namespace mpcc::test {

/// The MacMPEC files are not part of the project. MPCC_MACMPEC names their folder, else ../shared/macmpec is tried.
class MacmpecTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        if (QFile::exists(folder_ + "/index.csv") && hasIpopt()) return;
        noteWholeSuiteSkipped();
        QSKIP("This needs Ipopt and the MacMPEC folder");
    }

    void everyInstanceLoads() {
        const std::string folder = folder_.toStdString() + "/";
        const Table index = parseCsv(readText(folder + "index.csv"));
        QVERIFY(!index.rows.empty());
        for (int row = 0; row < count(index.rows); ++row) {
            Source source;
            try {
                loadSource(source, folder + index.cell(row, "mod"),
                           index.cell(row, "dat").empty() ? "" : folder + index.cell(row, "dat"));
                QVERIFY(readProblem(source).userVariableCount() > 0);
            } catch (const InputError& error) {
                QFAIL(source.describe(error.diagnostic()).c_str());
            }
        }
    }

    void smallInstancesReachTheBestKnownValue() {
        const Table results =
            parseCsv(shell("mpcc suite index.csv --escape --max-variables 30", folder_).out.toStdString());
        int reached = 0;
        for (int row = 0; row < count(results.rows); ++row) reached += results.cell(row, "reached") == "yes" ? 1 : 0;
        QVERIFY2(reached > 0 && reached >= 0.96 * count(results.rows),
                 qPrintable(QString("%1 of %2").arg(reached).arg(results.rows.size())));
    }

    void tableTwoIsReproduced() {
        for (const auto& [size, objective] : {std::pair("050", 0.01399), {"100", 0.01373}, {"200", 0.01701}}) {
            const QJsonDocument json =
                shell(QString("mpcc solve liswet1-inv.mod liswet1-%1.dat --json").arg(size), folder_).json();
            QVERIFY(json["status"] == "converged" && json["stationarity"]["W"] == true);
            CHECK_NEAR(json["objective"].toDouble(), objective, 1e-5);
        }
    }

private:
    QString folder_ = qEnvironmentVariable("MPCC_MACMPEC", MPCC_SOURCE "/../shared/macmpec");
};

MPCC_SUITE(macmpec, MacmpecTest);

} // namespace mpcc::test

#include "macmpec_test.moc"
