// Shows a Table as plain text.
#pragma once

#include "core/base/table.h"

#include <QTableView>

namespace mpcc {

class TableView : public QTableView {
    Q_OBJECT

public:
    explicit TableView(const QString& name, QWidget* parent = nullptr);

    void setTable(Table table);
    /// Empties it, and says why in place of the header.
    void showMessage(const std::string& message) { setTable({{message}}); }
    /// Marks a row without saying that it was chosen.
    void markRow(int row);

signals:
    /// By a click, or by Enter.
    void rowChosen(int row);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Cells;
    Cells* cells_;
};

} // namespace mpcc
