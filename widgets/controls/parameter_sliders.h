// A slider for each param.
#pragma once

#include "core/model/problem.h"

#include <QWidget>

class QLabel;
class QSlider;

namespace mpcc {

class ParameterSliders : public QWidget {
    Q_OBJECT

public:
    explicit ParameterSliders(QWidget* parent = nullptr);
    void setParameters(const std::vector<Parameter>& parameters);

signals:
    /// `continues` is true for all but the first move of one drag.
    void moved(const mpcc::Parameter& parameter, bool continues);

private:
    struct Row {
        Parameter parameter;
        QLabel* label;
        QSlider* slider;
    };

    void addRow();

    std::vector<Row> rows_;
    bool dragging_ = false;
};

} // namespace mpcc
