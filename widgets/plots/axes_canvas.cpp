#include "widgets/plots/axes_canvas.h"

#include <qcustomplot.h>

namespace mpcc {

/// As a plane it keeps the axes and the still layer as one opaque picture, and paints what moves straight over a copy.
/// QCustomPlot's own buffers are translucent, and clearing and blending them would be most of a frame.
class AxesCanvas::Surface final : public QCustomPlot {
public:
    using QCustomPlot::QCustomPlot;

    Paint still;
    Paint moving;
    Paint around;
    bool stillIsStale = true;

    bool isPlane() const { return still != nullptr; }

    void paintInside(QPainter& painter, const Paint& paint) const {
        painter.save();
        painter.setClipRect(axisRect()->rect().translated(0, -1));
        painter.translate(axisRect()->topLeft());
        paint(painter);
        painter.restore();
    }

    void paintOver(QPainter& painter) const {
        paintInside(painter, moving);
        around(painter);
    }

protected:
    void resizeEvent(QResizeEvent* event) override {
        if (isPlane())
            setViewport(rect());
        else
            QCustomPlot::resizeEvent(event);
    }

    void paintEvent(QPaintEvent* event) override {
        if (!isPlane()) return QCustomPlot::paintEvent(event);
        if (const QSize pixels = size() * devicePixelRatioF(); picture_.size() != pixels) {
            picture_ = QImage(pixels, QImage::Format_RGB32);
            picture_.setDevicePixelRatio(devicePixelRatioF());
            setBufferDevicePixelRatio(devicePixelRatioF()); // for the tick labels that it caches
            stillIsStale = true;
        }
        if (std::exchange(stillIsStale, false)) {
            picture_.fill(mBackgroundBrush.color());
            QCPPainter painter(&picture_);
            draw(&painter);
        }
        QPainter painter(this);
        painter.drawImage(0, 0, picture_);
        paintOver(painter);
    }

private:
    QImage picture_;
};

namespace {

/// Lets the still layer lie between the grid and the axes.
class PaintedLayer final : public QCPLayerable {
public:
    PaintedLayer(QCustomPlot* plot, AxesCanvas::Paint paint) : QCPLayerable(plot, "main"), paint_(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
    void draw(QCPPainter* painter) override { paint_(*painter); }

private:
    AxesCanvas::Paint paint_;
};

void setScale(QCPAxis* axis, bool logarithmic) {
    axis->setScaleType(logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis->setTicker(logarithmic ? QSharedPointer<QCPAxisTicker>(new QCPAxisTickerLog)
                                : QSharedPointer<QCPAxisTicker>::create());
    axis->ticker()->setTickCount(3);
    axis->setNumberFormat(logarithmic ? "eb" : "g");
    axis->setNumberPrecision(logarithmic ? 0 : 5);
}

void fitWithMargin(QCPAxis* axis) {
    axis->setRange(axis->scaleType() == QCPAxis::stLogarithmic ? QCPRange(0.3, 3) : QCPRange(-1, 1));
    axis->rescale();
    const double size = std::max(std::abs(axis->range().lower), std::abs(axis->range().upper));
    if (axis->scaleType() == QCPAxis::stLinear && axis->range().size() < 1e-3 * size)
        axis->setRange(axis->range().center(), 1e-3 * size, Qt::AlignCenter);
    axis->scaleRange(1.14);
}

} // namespace

AxesCanvas::AxesCanvas(QWidget* host) : plot_(new Surface(host)) {
    auto* layout = new QVBoxLayout(host);
    layout->setContentsMargins({});
    layout->addWidget(plot_);
    plot_->setAttribute(Qt::WA_TransparentForMouseEvents);
    plot_->setAttribute(Qt::WA_OpaquePaintEvent);
    plot_->setFocusPolicy(Qt::NoFocus);
    plot_->setLocale(QLocale::c());
    plot_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    plot_->layer("overlay")->setMode(QCPLayer::lmLogical); // every buffer costs a pass over all the pixels
}

void AxesCanvas::setTheme(const Theme& theme) {
    plot_->setBackground(theme.paper());
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        axis->setBasePen(QPen(theme.contour()));
        axis->setTickPen(QPen(theme.contour()));
        axis->setSubTicks(false);
        axis->setTickLabelColor(theme.muted());
        axis->setTickLabelFont(theme.font(10));
        axis->setTickLabelPadding(3);
        axis->setLabelColor(theme.ink());
        axis->setLabelFont(theme.font(12));
        axis->setLabelPadding(0);
        axis->setPadding(2);
        axis->grid()->setPen(QPen(theme.grid()));
        axis->grid()->setZeroLinePen(QPen(tint(theme.contour(), theme.paper(), 0.6)));
    }
    plot_->legend->setBrush(faded(theme.paper(), 0.75));
    plot_->legend->setBorderPen(Qt::NoPen);
    plot_->legend->setTextColor(theme.ink());
    plot_->legend->setFont(theme.font(11));
    plot_->legend->setIconSize(16, 8);
    plot_->legend->setRowSpacing(0);
    plot_->legend->setMargins({2, 0, 2, 0});
}

void AxesCanvas::drawOn(QPaintDevice& device, QSize size, double scale, bool isVector) {
    QCPPainter painter(&device);
    painter.setMode(QCPPainter::pmVectorized, isVector);
    painter.setMode(QCPPainter::pmNonCosmetic);
    painter.scale(scale, scale);
    plot_->toPainter(&painter, size.width(), size.height());
    if (plot_->isPlane()) plot_->paintOver(painter);
}

void AxesCanvas::replot() {
    plot_->stillIsStale = true;
    if (plot_->isPlane()) return plot_->update();
    plot_->setBufferDevicePixelRatio(plot_->devicePixelRatioF()); // the window may have moved to another screen
    plot_->replot(QCustomPlot::rpQueuedRefresh);
}

void AxesCanvas::showChart(const Chart& chart, const Theme& theme) {
    plot_->clearGraphs();
    plot_->clearItems();
    setScale(plot_->xAxis, chart.againstEps);
    setScale(plot_->yAxis, chart.logarithmic);
    plot_->xAxis->setRangeReversed(chart.againstEps);
    plot_->xAxis->setLabel(chart.xLabel);
    for (const Series& series : chart.series) {
        QCPGraph* graph = plot_->addGraph();
        graph->setName(series.name);
        graph->setPen(QPen(series.colour, 1.6 * theme.scale, series.style));
        if (chart.againstEps)
            graph->setScatterStyle({series.style == Qt::SolidLine ? QCPScatterStyle::ssDisc : QCPScatterStyle::ssCircle,
                                    series.colour, 5 * theme.scale});
        for (int k = 0; k < count(series.y); ++k)
            if (std::abs(series.y[k]) < 1e100)
                graph->addData(chart.x[k], chart.logarithmic ? std::max(series.y[k], 1e-17) : series.y[k]);
    }
    fitWithMargin(plot_->xAxis);
    fitWithMargin(plot_->yAxis);
    if (chart.marker) {
        auto* line = new QCPItemStraightLine(plot_);
        line->point1->setCoords(*chart.marker, plot_->yAxis->range().lower);
        line->point2->setCoords(*chart.marker, plot_->yAxis->range().upper);
        line->setPen(QPen(theme.path(), 1, Qt::DashLine));
    }
    plot_->legend->setVisible(true);
    plot_->axisRect()->insetLayout()->setMargins({});
    plot_->axisRect()->insetLayout()->setInsetAlignment(
        0,
        chart.againstEps ? Qt::AlignRight | (chart.logarithmic ? Qt::AlignTop : Qt::AlignVCenter) : chart.legendPlace);
    plot_->axisRect()->setMinimumMargins({4, 6, 8, 4});
    replot();
}

void AxesCanvas::addLayers(Paint still, Paint moving, Paint around) {
    plot_->still = std::move(still);
    plot_->moving = std::move(moving);
    plot_->around = std::move(around);
    new PaintedLayer(plot_, [plot = plot_](QPainter& painter) { plot->paintInside(painter, plot->still); });
    plot_->axisRect()->setAutoMargins(QCP::msNone);
}

void AxesCanvas::setPlane(const Box& box, const QMargins& margins, int digits, bool isNarrow, const QString& xLabel,
                          const QString& yLabel) {
    plot_->axisRect()->setMargins(margins);
    plot_->xAxis->setRange(box.low.x, box.high.x);
    plot_->yAxis->setRange(box.low.y, box.high.y);
    plot_->xAxis->setLabel(xLabel);
    plot_->yAxis->setLabel(yLabel);
    plot_->xAxis->ticker()->setTickCount(digits > 6 || isNarrow ? 3 : 6);
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) axis->setNumberPrecision(digits);
}

void AxesCanvas::replotMovingLayer() {
    plot_->update();
}

} // namespace mpcc
