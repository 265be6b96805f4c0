// The Sweep view, under the choice of its one or two params. It sweeps again only when something else has changed.
#pragma once

#include "app/explorer/panels/panel.h"

class QComboBox;
class QLabel;
class QProgressBar;

namespace mpcc {

class SweepLineView;
class SweepMapView;

class SweepPanel : public Panel {
public:
    explicit SweepPanel(Session& session);

    /// Whether the problem has a param with a slider.
    static bool suits(const Problem& problem);
    bool isSweeping() const { return worker_.isBusy(); }

private:
    void showResults() override;
    void showView() override;
    void hideEvent(QHideEvent* event) override;

    void offer(const std::vector<Parameter>& parameters);
    /// The chosen params, as the solution has them.
    std::vector<Parameter> swept() const;
    /// Equal for problems that differ only in those params' values, or in how they are shown.
    std::string subjectOf(const std::vector<Parameter>& parameters) const;
    void start(const std::vector<Parameter>& parameters);
    void abandon();
    void say(const QString& words);
    void goTo(const Vector& values, bool continues);

    QComboBox* first_;
    QComboBox* second_; // its first entry is none
    QLabel* hint_;
    QProgressBar* progress_;
    SweepLineView* line_;
    SweepMapView* map_;
    QStringList offered_;
    std::string subject_;  // of the sweep shown or under way
    bool isFresh_ = false; // the picture is of that subject
    Worker worker_;
};

} // namespace mpcc
