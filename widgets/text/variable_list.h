// The variables that the reader found, in a line or two, and a menu that makes one of them a slider.
#pragma once

#include <QWidget>
#include <string>
#include <vector>

class QLabel;
class QToolButton;

namespace mpcc {

class VariableList : public QWidget {
    Q_OBJECT

public:
    explicit VariableList(QWidget* parent = nullptr);
    void setVariables(const std::vector<std::string>& names);
    void offerSliders(bool offered, bool enabled);

signals:
    void sliderRequested(int variable);

private:
    /// A scalar, or the entries of one indexed variable.
    struct Family {
        QString name;
        std::vector<int> members;
    };

    void fillMenu();

    QLabel* label_;
    QToolButton* button_;
    std::vector<std::string> names_;
    std::vector<Family> families_;
};

} // namespace mpcc
