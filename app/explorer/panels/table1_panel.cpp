#include "app/explorer/panels/table1_panel.h"

#include "core/report/tables.h"
#include "widgets/cards/table_view.h"
#include "widgets/controls/settings_bar.h"
#include "widgets/style/strings.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>

namespace mpcc {

Table1Panel::Table1Panel()
    : method_(newMethodBox("Table 1 method")), progress_(new QProgressBar), summary_(new QLabel),
      table_(new TableView("Table 1")), worker_(this, "table1", [this](const std::string& what) {
          progress_->hide();
          summary_->setText("The runs of Table 1 failed: " + qt(what));
      }) {
    summary_->setObjectName("Table 1 summary");
    summary_->setTextFormat(Qt::PlainText);
    summary_->setWordWrap(true);
    progress_->setFormat("%v of %m runs");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(2, 4, 2, 0);
    grid->addWidget(method_, 0, 0);
    grid->addWidget(progress_, 0, 1);
    grid->addWidget(summary_, 1, 0, 1, 2);
    grid->addWidget(table_, 2, 0, 1, 2);
    connect(method_, &QComboBox::currentIndexChanged, this, &Table1Panel::run);
    connect(table_, &TableView::rowChosen, this,
            [this](int row) { emit runChosen(rows_[row].entry.name, changedSettings(rows_[row].ours.options)); });
}

void Table1Panel::showEvent(QShowEvent* /*event*/) {
    if (rows_.empty() && !worker_.isBusy()) run();
}

void Table1Panel::run() {
    const std::vector<Table1Entry> entries = table1Entries();
    rows_.clear();
    table_->setTable({});
    progress_->setRange(0, count(entries));
    progress_->setValue(0);
    progress_->show();
    worker_.start(
        [this, entries, method = method_->currentText().toStdString()](const Stop& stop, const Worker::Post& post) {
            for (const Table1Entry& entry : entries)
                if (!stop.cancelled())
                    post([this, row = runTable1Row(entry, {{"method", method}}, {stop})] { add(row); });
        });
}

void Table1Panel::add(const Table1Row& row) {
    rows_.push_back(row);
    progress_->setValue(count(rows_));
    table_->setTable(table1Table(rows_));
    summary_->setText(qt(table1Summary(rows_)) + " Click a row to open its run.");
}

} // namespace mpcc
