// A line chart.
#pragma once

#include "widgets/plots/axes_canvas.h"
#include "widgets/plots/plot.h"

namespace mpcc {

class ChartView : public Plot {
public:
    explicit ChartView(const QString& name) : Plot(name), canvas_(this) { setMinimumSize(110, 80); }

    void showChart(Chart chart) {
        chart_ = std::move(chart);
        canvas_.setTheme(theme());
        canvas_.showChart(chart_, theme());
    }
    const Chart& chart() const { return chart_; }
    void drawOn(QPaintDevice& device, QSize size, double scale, bool isVector) override {
        canvas_.drawOn(device, size, scale, isVector);
    }

private:
    AxesCanvas canvas_;
    Chart chart_;
};

} // namespace mpcc
