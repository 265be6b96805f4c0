#include "widgets/cards/table_view.h"

#include "core/base/numbers.h"
#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"

#include <QHeaderView>
#include <QKeyEvent>

namespace mpcc {

class TableView::Cells : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setTable(Table table) {
        beginResetModel();
        table_ = std::move(table);
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : count(table_.rows); }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : count(table_.header); }

    QVariant data(const QModelIndex& index, int role) const override {
        return role == Qt::DisplayRole ? qt(table_.rows[index.row()][index.column()]) : QVariant();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || section >= count(table_.header)) return {};
        const QString heading = qt(table_.header[section]);
        return role == Qt::DisplayRole ? heading : role == Qt::ToolTipRole ? meaningOf(heading) : QVariant();
    }

private:
    Table table_;
};

TableView::TableView(const QString& name, QWidget* parent) : QTableView(parent), cells_(new Cells(this)) {
    setObjectName(name);
    setAccessibleName(name);
    setModel(cells_);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setFrameShape(NoFrame);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(8);
    horizontalHeader()->setMinimumSectionSize(16);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(true);
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& index) { emit rowChosen(index.row()); });
}

void TableView::setTable(Table table) {
    // Widths come from the longest text of each column: measuring every cell would slow a drag.
    std::vector<std::string> longest = table.header;
    for (const auto& row : table.rows)
        for (int column = 0; column < count(longest); ++column)
            if (row[column].size() > longest[column].size()) longest[column] = row[column];
    cells_->setTable(std::move(table));
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    for (int column = 0; column < count(longest); ++column)
        setColumnWidth(column, fontMetrics().horizontalAdvance(qt(longest[column])) + 16);
}

void TableView::markRow(int row) {
    if (currentIndex().row() != row) selectRow(row);
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    if (currentIndex().isValid()) scrollTo(currentIndex().siblingAtColumn(std::max(0, columnAt(0))));
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentIndex().isValid())
        emit rowChosen(currentIndex().row());
    else
        QTableView::keyPressEvent(event);
}

} // namespace mpcc
