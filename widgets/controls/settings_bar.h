// The method, and folded away below it the other options of a run.
#pragma once

#include "core/model/options.h"

#include <QWidget>
#include <map>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QToolButton;

namespace mpcc {

/// A box that lists every method, with its summary as a tooltip.
QComboBox* newMethodBox(const QString& name);

class SettingsBar : public QWidget {
    Q_OBJECT

public:
    explicit SettingsBar(QWidget* parent = nullptr);

    void setOptions(const Options& options);
    bool isFolded() const { return more_->isHidden(); }
    void setFolded(bool folded);

signals:
    void optionChosen(const mpcc::Setting& setting);

private:
    void addNumber(const QString& words, const QString& symbol, const std::string& option);
    void addSwitch(const QString& label, const std::string& option, const QString& tip, const char* on = "true",
                   const char* off = "false");

    QComboBox* method_;
    QToolButton* opener_;
    QWidget* more_;
    QFormLayout* form_;
    std::map<std::string, QLineEdit*> numbers_;
    std::map<std::string, QCheckBox*> switches_;
};

} // namespace mpcc
