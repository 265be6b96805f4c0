// QCustomPlot behind a small interface, so that its heavy header is compiled once.
#pragma once

#include "core/geometry/viewport.h"
#include "widgets/style/theme.h"

#include <QWidget>
#include <functional>

namespace mpcc {

struct Series {
    QString name;
    Vector y;
    QColor colour;
    Qt::PenStyle style = Qt::SolidLine;
};

struct Chart {
    QString xLabel;
    Vector x;
    std::vector<Series> series;
    bool againstEps = false; ///< x is logarithmic and falls to the right, and points are marked
    bool logarithmic = false;
    std::optional<double> marker;                                ///< a vertical line at this x
    Qt::Alignment legendPlace = Qt::AlignTop | Qt::AlignHCenter; ///< unless the chart is against ε
};

class AxesCanvas {
public:
    /// The canvas fills `host`, which keeps getting the mouse and the keys.
    explicit AxesCanvas(QWidget* host);

    void setTheme(const Theme& theme);
    void drawOn(QPaintDevice& device, QSize size, double scale, bool isVector);
    /// Redraws everything, and then the screen.
    void replot();

    void showChart(const Chart& chart, const Theme& theme);

    // As a plane: two layers inside the axes, with the origin at their top left, and one on the whole canvas. Only the
    // still one is kept between frames.
    using Paint = std::function<void(QPainter&)>;
    void addLayers(Paint still, Paint moving, Paint around);
    void setPlane(const Box& box, const QMargins& margins, int digits, bool isNarrow, const QString& xLabel,
                  const QString& yLabel);
    void replotMovingLayer();

private:
    class Surface;
    Surface* plot_;
};

} // namespace mpcc
