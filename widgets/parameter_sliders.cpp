#include "widgets/parameter_sliders.h"

#include "widgets/strings.h"

#include <QFormLayout>
#include <QLabel>
#include <QSlider>

namespace mpcc {
namespace {

constexpr int ticks = 200;
constexpr int mostSliders = 12;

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
    slider->setRange(0, ticks);
    static_cast<QFormLayout*>(layout())->addRow(rows_.back().label, slider);
    connect(slider, &QSlider::sliderPressed, this, [this] { dragging_ = false; });
    connect(slider, &QSlider::valueChanged, this, [this, index, slider](int tick) {
        Parameter parameter = rows_[index].parameter;
        const double step = (parameter.high - parameter.low) / ticks;
        parameter.value =
            std::clamp(roundToResolution(parameter.low + tick * step, step), parameter.low, parameter.high);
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
        if (!row.slider->isSliderDown())
            row.slider->setValue(qRound(
                ticks * std::clamp((parameter.value - parameter.low) / (parameter.high - parameter.low), 0.0, 1.0)));
    }
    for (int index = 0; index < count(rows_); ++index)
        static_cast<QFormLayout*>(layout())->setRowVisible(index, index < used);
    setVisible(used > 0);
}

} // namespace mpcc
