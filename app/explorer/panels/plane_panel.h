// The main plot, with its choice of axes and layers.
#pragma once

#include "app/explorer/panels/panel.h"

class QComboBox;
class QMenu;
class QProgressBar;
class QToolButton;

namespace mpcc {

class PlaneView;
class Searches;

class PlanePanel : public Panel {
public:
    PlanePanel(Session& session, Searches& searches);

    PlaneView& view() const { return *view_; }
    QMenu* layersMenu() const { return layers_; }
    /// For the window to place beside the tabs.
    QWidget* controls() const { return controls_; }
    /// The values at a point of the plane; on a shadow, the branch and the values above it.
    QString readoutAt(Point at) const;

private:
    void showResults() override;
    void showView() override;
    void addLayerActions();
    void connectView();
    void moveParameters(int point, Point to, bool continues);
    void chooseAxes(const QComboBox* changed);

    Searches& searches_;
    PlaneView* view_;
    QMenu* layers_;
    QWidget* controls_;
    QWidget* axes_;
    QComboBox* across_;
    QComboBox* up_;
    QComboBox* kind_;
    QToolButton* follow_;
    QProgressBar* progress_;
    std::vector<std::string> names_;
};

} // namespace mpcc
