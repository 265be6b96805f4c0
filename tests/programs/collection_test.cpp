#include "core/base/table.h"
#include "tests/programs/launch.h"

namespace mpcc::test {

/// The project's own AMPL models, run as MacMPEC's are. Each derives its answer in a comment.
class CollectionTest : public QObject {
    Q_OBJECT

private slots:
    void everyModelEndsAtItsAnswer() {
        const Result result = shell("mpcc suite index.csv --escape", folder_);
        QVERIFY2(result.status == 0, qPrintable(result.error));
        CHECK_CONTAINS(result.error, "reached 5 of 5");
        const Table results = parseCsv(result.out.toStdString());
        QCOMPARE(count(results.rows), 5);
        for (int row = 0; row < count(results.rows); ++row) {
            const auto best = parseNumber(results.cell(row, "best"));
            CHECK_TEXT(results.cell(row, "status"), best ? "converged" : "infeasible");
            CHECK_TEXT(results.cell(row, "class"), best ? "S" : "");
            if (best) CHECK_NEAR(parseNumber(results.cell(row, "objective")).value_or(undefined), *best, 1e-6);
        }
    }

    void aValueThatIsOutOfReachFailsTheList() {
        const QTemporaryDir copy;
        writeFile(copy.filePath("index.csv"),
                  ("mod,dat,best\n" + folder_ + "/clip.mod,,5\n" + folder_ + "/toll.mod," + folder_ + "/toll.dat,19\n")
                      .toStdString());
        const Result result = shell("mpcc suite index.csv", copy.path());
        QCOMPARE(result.status, 1);
        CHECK_CONTAINS(result.error, "reached 0 of 2");
    }

private:
    QString folder_ = MPCC_SOURCE "/tests/data/ampl";
};

MPCC_SUITE(collection, CollectionTest);

} // namespace mpcc::test

#include "collection_test.moc"
