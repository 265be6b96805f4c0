// The tabs under the plane, which each tell one thing about the run.
#pragma once

#include "app/explorer/panels/panel.h"

#include <array>

class QLabel;
class QTextBrowser;

namespace mpcc {

class ChartView;
class Searches;
class TableView;

class StagesPanel : public Panel {
public:
    explicit StagesPanel(Session& session);

private:
    void showView() override;

    TableView* table_;
    SolutionPointer shown_;
};

/// The quantities of the paper's theorems against ε.
class ConvergencePanel : public Panel {
public:
    explicit ConvergencePanel(Session& session);

private:
    void showView() override;

    std::array<ChartView*, 4> charts_;
};

class TheoremsPanel : public Panel {
public:
    explicit TheoremsPanel(Session& session);

private:
    void showResults() override;

    QTextBrowser* text_;
};

class PointsPanel : public Panel {
public:
    PointsPanel(Session& session, const Searches& searches);

private:
    void showView() override;
    void showEvent(QShowEvent* event) override;

    const Searches& searches_;
    QLabel* caption_;
    TableView* table_;
    std::shared_ptr<const std::vector<Finding>> shown_;
};

} // namespace mpcc
