// Keeps the two layers that need a search, stationary points and basins, in step with the session.
#pragma once

#include "app/explorer/document/session.h"

namespace mpcc {

struct PointList;

class Searches : public QObject {
    Q_OBJECT

public:
    explicit Searches(Session& session);

    /// Of the plot that the basin map should cover.
    void setViewport(const Viewport& viewport);
    bool isBusy() const { return points_.isBusy() || basins_.isBusy(); }
    /// Why there are no points, when the search was refused.
    const std::string& refusal() const { return refusal_; }
    /// What the state's points are part of. Null when the search was refused.
    const PointList* pointList() const { return list_.get(); }

signals:
    /// From 0 to 1, which also means that no map is being made.
    void basinProgress(double done);
    void refused(const QString& why);

private:
    void update();
    void findPoints();
    void mapBasins();

    Session& session_;
    Viewport viewport_;
    // What the results, or the searches under way, are for.
    SolutionPointer solution_;
    Axes axes_;
    std::string landscape_;
    bool hasPoints_ = false;
    std::optional<Viewport> mapped_;
    bool mapFailed_ = false;
    std::string refusal_;
    std::shared_ptr<const PointList> list_;
    Worker points_;
    Worker basins_;
};

/// Fills in whichever of the two layers the state shows, for a picture made without a window.
void searchNow(PlaneState& state, const Viewport& viewport);

} // namespace mpcc
