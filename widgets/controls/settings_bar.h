// The gallery, and the controls for a run's options.
#pragma once

#include "core/model/options.h"

#include <QToolBar>
#include <map>

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace mpcc {

/// A box that lists every method, with its summary as a tooltip.
QComboBox* newMethodBox(const QString& name);

class SettingsBar : public QToolBar {
    Q_OBJECT

public:
    explicit SettingsBar(QWidget* parent = nullptr);

    void setOptions(const Options& options);
    /// Any other name leaves the gallery's box blank.
    void setExample(const std::string& name);

signals:
    void exampleChosen(const QString& name);
    void optionChosen(const mpcc::Setting& setting);

private:
    void addGallery();
    void addNumber(const QString& label, const std::string& option);
    void addSwitch(const QString& label, const std::string& option, const QString& tip, const char* on = "true",
                   const char* off = "false");

    QComboBox* gallery_;
    QComboBox* method_;
    std::map<std::string, QLineEdit*> numbers_;
    std::map<std::string, QCheckBox*> switches_;
};

} // namespace mpcc
