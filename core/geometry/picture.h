// From what the user has chosen to see, to polylines and marks in pixels. It recomputes only what a change affects.
#pragma once

#include "core/geometry/basins.h"
#include "core/geometry/projection.h"
#include "core/geometry/scene.h"

namespace mpcc {

struct FollowerSets;

/// What the views show. One of these drives them all.
struct PlaneState {
    SolutionPointer solution;
    Axes axes;
    double position = 0;
    std::optional<double> eps; ///< shown in place of the timeline's
    Layers layers = Layers::usual();
    bool follow = false;
    bool hideVerdict = false;
    int pair = 0;
    int highlightedLine = 0; ///< of the text; its curves light up
    std::shared_ptr<const Finding> probe;
    std::shared_ptr<const std::vector<Finding>> points;
    std::shared_ptr<const BasinMap> basins;
    bool slice = false; ///< with more than two variables: the slice through the iterate, not the shadow
    std::shared_ptr<const FollowerSets> followerSets;
    bool isFollowers = false; ///< the problem is a follower's own, whose points are KKT points and have no class
    /// The whole run, with `eps` large enough to be seen, inside the boundaries of its multiples.
    bool overview = false;

    bool showsShadow() const {
        return !slice && solution->problem().userVariableCount() > 2 && !isTooLargeForShadow(solution->model());
    }
    /// Moves along the timeline, whose ε is then shown again.
    void goTo(double to) {
        position = to;
        eps.reset();
        overview = false;
    }
    void showEps(double shown) {
        eps = shown;
        overview = false;
    }
    double shownEps() const { return eps ? *eps : solution->momentAt(position).eps; }
    /// The probe's, else the run's.
    Finding finding() const { return probe ? *probe : findingOf(solution->run()); }
};

/// The state that a problem's own `view` and `show` lines ask for.
PlaneState stateFromDisplay(const SolutionPointer& solution);
/// The `view` and `show` lines that give this picture back.
Display displayOf(const PlaneState& state, const Framing& framing);
/// Whether equalities leave at most a point of F in any slice on these axes, or it has too many curves to draw.
bool sliceShowsLittle(const Solution& solution, Axes axes);

/// The run in one picture. Whatever lies outside it is left out.
struct Track {
    std::vector<Polyline> done;
    std::vector<Polyline> whole;
    std::vector<Point> iterates;
    std::vector<Point> stageEnds;
    std::optional<Point> start;
    std::optional<Point> current;
    std::optional<Point> limit;
    /// The steps and iterates that are a remedy's, not Algorithm 1's. `done` and `iterates` leave them out.
    std::vector<Polyline> rescued;
    std::vector<Point> rescuedIterates;
};

Track trackOf(const Solution& solution, const Polyline& path, double position, const Viewport& viewport);

struct Pane {
    Viewport viewport;
    Backdrop backdrop;
    Smoothing smoothing;
    std::vector<Shape> history; ///< earlier stages' bulges, the latest first
    Track track;
    Shape biactive; ///< in a shadow
};

/// The length of the longest arrow, in pixels.
inline double arrowReach(const Viewport& viewport) {
    return 0.17 * std::min(viewport.width, viewport.height);
}

struct ClassMark {
    Point at;
    std::string label;
    bool isBest = false;
};

class Picture {
public:
    /// Returns whether the backdrop changed.
    bool update(const PlaneState& state, const Framing& framing, double width, double height);

    const Pane& main() const { return main_.pane; }
    /// Null unless a corner's bulge is too small to see in the main pane.
    const Pane* lens() const { return lensCorner_ ? &lens_.pane : nullptr; }
    /// In the main pane's pixels.
    std::optional<Point> lensCorner() const { return lensCorner_; }
    const Shape& highlight() const { return highlight_; }
    /// The limit or the probe, and arrows from it in pixels.
    const std::optional<ClassMark>& finding() const { return finding_; }
    const std::vector<Arrow>& arrows() const { return arrows_; }
    const std::vector<ClassMark>& points() const { return points_; }
    /// What the reader must know about this plane, such as that it is a slice.
    const std::string& caption() const { return caption_; }
    bool hasConstraints() const { return !slice_->constraints().empty(); }

    /// From now on shows shadows where the state asks for them, and this one, which may be null, until the next comes.
    /// Without it a picture shows slices, which it can make by itself.
    void setProjection(std::shared_ptr<const Projection> projection);
    /// What the last update would have liked to be given. Absent unless it shows a shadow.
    const std::optional<ShadowOrder>& shadowOrder() const { return order_; }
    /// The one shown, which can be for an earlier order on the same axes; else null.
    const std::shared_ptr<const Projection>& projection() const { return shown_; }
    /// The objective along F.
    const std::optional<ProfilePane>& profile() const { return profile_; }

private:
    struct CachedPane {
        Pane pane;
        std::optional<Scene> scene;
        Vector levels;
        const Method* method = nullptr;
        double eps = 0;
    };

    bool updateSlice(const PlaneState& state, const Moment& moment);
    bool updatePane(CachedPane& cached, const PlaneState& state, const Viewport& viewport, const Vector& levels);
    void updateTrack(Pane& pane, const PlaneState& state) const;
    bool updateShadow(const PlaneState& state, bool paneChanged);
    void updateProfile(const PlaneState& state);
    void updateLens(const PlaneState& state);
    void updateMarks(const PlaneState& state);
    void updateHighlight(const PlaneState& state);
    void updateCaption(const PlaneState& state, const Moment& moment);

    SolutionPointer solution_;
    std::shared_ptr<const Slice> slice_;
    Vector base_;
    Polyline path_;
    std::optional<Corner> corner_;
    Vector levels_;
    Viewport levelsView_;
    CachedPane main_;
    CachedPane lens_;
    std::optional<Point> lensCorner_;
    Shape highlight_;
    std::optional<ClassMark> finding_;
    std::vector<Arrow> arrows_;
    std::vector<ClassMark> points_;
    std::string caption_;
    bool takesProjections_ = false;
    std::optional<Problem> onAxes_; // what `slice_` is made of, in a shadow
    std::optional<ShadowOrder> order_;
    std::shared_ptr<const Projection> given_;
    std::shared_ptr<const Projection> shown_;
    std::shared_ptr<const Projection> inBackdrop_;
    std::optional<ProfilePane> profile_;
};

} // namespace mpcc
