#include "widgets/controls/parameter_sliders.h"

#include "widgets/style/strings.h"

#include <QFormLayout>
#include <QLabel>
#include <QSlider>

namespace mpcc {
namespace {

constexpr int ticks = 200;
constexpr int mostSliders = 12;

/// A whole param has a tick for each whole number in its range.
struct Scale {
    explicit Scale(const Parameter& parameter)
        : low(parameter.isWhole ? std::ceil(parameter.low) : parameter.low),
          high(parameter.isWhole ? std::max(low, std::floor(parameter.high)) : parameter.high),
          steps(parameter.isWhole ? static_cast<int>(std::min(high - low, 1e9)) : ticks) {}

    double step() const { return steps > 0 ? (high - low) / steps : 1; }

    double low;
    double high;
    int steps;
};

} // namespace

ParameterSliders::ParameterSliders(QWidget* parent) : QWidget(parent) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins(6, 2, 6, 2);
}

void ParameterSliders::addRow() {
    const int index = count(rows_);
    rows_.push_back({{}, new QLabel, new QSlider(Qt::Horizontal)});
    QSlider* slider = rows_.back().slider;
    rows_.back().label->setTextFormat(Qt::PlainText);
    rows_.back().label->setMinimumWidth(80);
    static_cast<QFormLayout*>(layout())->addRow(rows_.back().label, slider);
    connect(slider, &QSlider::sliderPressed, this, [this] { dragging_ = false; });
    connect(slider, &QSlider::valueChanged, this, [this, index, slider](int tick) {
        Parameter parameter = rows_[index].parameter;
        const Scale scale(parameter);
        const double value = scale.low + tick * scale.step();
        parameter.value = std::clamp(parameter.isWhole ? std::round(value) : roundToResolution(value, scale.step()),
                                     scale.low, scale.high);
        emit moved(parameter, std::exchange(dragging_, slider->isSliderDown()) && slider->isSliderDown());
    });
}

void ParameterSliders::setParameters(const std::vector<Parameter>& parameters) {
    int used = 0;
    for (const Parameter& parameter : parameters) {
        if (parameter.isDerived || used == mostSliders) continue;
        if (used == count(rows_)) addRow();
        Row& row = rows_[used++];
        row.parameter = parameter;
        row.label->setText(qt(parameter.name).left(16) + " = " + qt(formatNumber(parameter.value)));
        row.slider->setAccessibleName("Parameter " + qt(parameter.name));
        const QSignalBlocker quiet(row.slider);
        if (row.slider->isSliderDown()) continue;
        const Scale scale(parameter);
        row.slider->setRange(0, scale.steps);
        row.slider->setPageStep(parameter.isWhole ? std::max(1, scale.steps / 20) : 10);
        row.slider->setValue(qRound(std::clamp<double>((parameter.value - scale.low) / scale.step(), 0, scale.steps)));
    }
    for (int index = 0; index < count(rows_); ++index)
        static_cast<QFormLayout*>(layout())->setRowVisible(index, index < used);
    setVisible(used > 0);
}

} // namespace mpcc
