// What the two pictures of a sweep share: the params' present values, and going to others by mouse and keys.
#pragma once

#include "core/geometry/picture.h"
#include "core/sweep/axis.h"
#include "widgets/plots/plot.h"
#include "widgets/style/brush.h"

#include <QTimer>

namespace mpcc {

class SweepView : public PaintedPlot {
    Q_OBJECT

public:
    /// Takes the present values from the solution's problem.
    void setState(const PlaneState& state);
    /// Fades the picture, which is of an earlier problem and can no longer be clicked.
    void setStale(bool stale);
    bool isStale() const { return isStale_; }
    /// The params' values under a pixel, if it stands for any.
    virtual std::optional<Vector> valuesAt(QPointF position) const = 0;
    /// What the picture says of these values.
    virtual QString wordsFor(const Vector& values) const = 0;

signals:
    /// A value for each axis. `continues` is true for all but the first move of one drag.
    void chosen(const mpcc::Vector& values, bool continues);

protected:
    static constexpr double leftMargin = 52; ///< for the numbers of the vertical axis

    explicit SweepView(const QString& name);

    const PlaneState& state() const { return state_; }
    /// For a new result. There are no axes until there is one.
    void setAxes(std::vector<sweep::Axis> axes);
    const Vector& present() const { return present_; }
    /// The next value of an axis, `steps` away from the present one.
    double stepped(int axis, int steps) const;

    /// Makes the figure again, for the result and the state.
    virtual void refigure() = 0;
    virtual void paintFigure(const Brush& brush, QSize size) const = 0;
    /// Where a key leads, if it is one of this picture's. An arrow goes `stride` steps.
    virtual std::optional<Vector> valuesAfter(int key, int stride) const = 0;

    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void paint(QPainter& painter, QSize size, const QRect& exposed) final;
    bool isLive() const { return !axes_.empty() && !isStale_; }
    void readPresent();
    void choose(const std::optional<Vector>& values);

    PlaneState state_;
    std::vector<sweep::Axis> axes_;
    Vector present_; // undefined for a param that the problem does not list
    bool isStale_ = false;
    bool continues_ = false;
    QTimer beforeFading_; // so that the picture does not flicker while another slider moves
};

} // namespace mpcc
