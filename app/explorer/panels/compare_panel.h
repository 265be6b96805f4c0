// Two to four methods side by side on one problem, with one zoom and one timeline, over a table of all methods.
#pragma once

#include "app/explorer/panels/panel.h"

class QComboBox;
class QGridLayout;
class QLabel;

namespace mpcc {

class PlaneView;
class TableView;

class ComparePanel final : public Panel {
public:
    explicit ComparePanel(Session& session);
    bool isBusy() const { return worker_.isBusy(); }

private:
    struct Slot {
        QWidget* frame;
        QComboBox* method;
        QLabel* outcome;
        PlaneView* view;
    };

    void showResults() override;
    void showView() override;
    void hideEvent(QHideEvent* event) override;
    void addSlot(int method);
    void showTable();
    void arrange();
    void add(const SolutionPointer& solution);

    QComboBox* size_;
    QGridLayout* grid_;
    TableView* table_;
    std::vector<Slot> slots_;
    SolutionPointer compared_;
    std::vector<SolutionPointer> results_; // in the order of methods()
    bool failed_ = false;
    Worker worker_;
};

} // namespace mpcc
