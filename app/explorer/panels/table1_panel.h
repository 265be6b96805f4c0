// The paper's Table 1, run afresh. A row opens its run.
#pragma once

#include "app/explorer/threads/worker.h"
#include "core/library/table1.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QProgressBar;

namespace mpcc {

class TableView;

class Table1Panel : public QWidget {
    Q_OBJECT

public:
    Table1Panel();

signals:
    void runChosen(const std::string& example, const std::vector<mpcc::Setting>& settings);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void run();
    void add(const Table1Row& row);

    QComboBox* method_;
    QProgressBar* progress_;
    QLabel* summary_;
    TableView* table_;
    std::vector<Table1Row> rows_;
    Worker worker_;
};

} // namespace mpcc
