#include "widgets/controls/settings_bar.h"

#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace mpcc {

QComboBox* newMethodBox(const QString& name) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(name);
    box->setToolTip("How each pair is smoothed or relaxed");
    for (const Method& method : methods()) {
        box->addItem(qt(method.name));
        box->setItemData(box->count() - 1, qt(method.formula) + "\n" + qt(method.summary), Qt::ToolTipRole);
    }
    return box;
}

SettingsBar::SettingsBar(QWidget* parent)
    : QWidget(parent), method_(newMethodBox("Method")), opener_(new QToolButton), more_(new QWidget),
      form_(new QFormLayout(more_)) {
    setObjectName("settings");
    opener_->setObjectName("more settings");
    opener_->setText("Settings");
    opener_->setToolTip("ε, tolerances and the solver's switches");
    opener_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    opener_->setAutoRaise(true);
    connect(opener_, &QToolButton::clicked, this, [this] { setFolded(!isFolded()); });
    method_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    connect(method_, &QComboBox::textActivated, this, [this](const QString& name) {
        emit optionChosen({"method", name.toStdString()});
    });
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(4, 0, 0, 0);
    grid->setSpacing(3);
    grid->addWidget(new QLabel("Method"), 0, 0);
    grid->addWidget(method_, 0, 1);
    grid->addWidget(opener_, 0, 2);
    grid->addWidget(more_, 1, 0, 1, 3);
    grid->setColumnStretch(1, 1);
    form_->setContentsMargins(0, 0, 4, 0);
    form_->setVerticalSpacing(2);
    setFolded(true);
    addNumber("First ε", "ε₁", "eps0");
    addNumber("Factor a stage, β", "β", "beta");
    addNumber("Stop below violation", "tol", "tol");
    addNumber("Zero in the verdict", "class tol", "class-tol");
    addSwitch("Follow the KKT point", "follow-kkt",
              "After the first stage, follow its KKT point by Newton steps, even if it is a saddle");
    addSwitch("Escape from traps", "escape",
              "From a limit that is not B-stationary, go on along the descent direction");
    addSwitch("Remedies", "remedies",
              "Rescue stages that fail. Off, the run is the paper's Algorithm 1 and nothing else.", "all", "none");
}

void SettingsBar::setFolded(bool folded) {
    more_->setVisible(!folded);
    opener_->setArrowType(folded ? Qt::RightArrow : Qt::DownArrow);
}

void SettingsBar::addNumber(const QString& words, const QString& symbol, const std::string& option) {
    auto* caption = new QLabel(words);
    auto* field = numbers_[option] = new QLineEdit;
    field->setObjectName(qt(option));
    field->setAccessibleName(meaningOf(symbol));
    for (QWidget* part : std::initializer_list<QWidget*>{caption, field})
        part->setToolTip(meaningOf(symbol) + " (option " + qt(option) + ")");
    form_->addRow(caption, field);
    connect(field, &QLineEdit::editingFinished, this, [this, field, option] {
        if (!field->isModified()) return;
        field->setModified(false);
        emit optionChosen({option, field->text().toStdString()});
    });
}

void SettingsBar::addSwitch(const QString& label, const std::string& option, const QString& tip, const char* on,
                            const char* off) {
    auto* box = switches_[option] = new QCheckBox(label);
    box->setToolTip(tip);
    form_->addRow(box);
    connect(box, &QCheckBox::clicked, this, [this, option, on, off](bool isOn) {
        emit optionChosen({option, isOn ? on : off});
    });
}

void SettingsBar::setOptions(const Options& options) {
    method_->setCurrentText(qt(options.method->name));
    for (const auto& [option, value] : {std::pair("eps0", options.eps0),
                                        {"beta", options.beta},
                                        {"tol", options.tolerance},
                                        {"class-tol", options.classTolerance}})
        if (!numbers_[option]->isModified()) numbers_[option]->setText(qt(formatNumber(value)));
    switches_["follow-kkt"]->setChecked(options.followKkt);
    switches_["escape"]->setChecked(options.escape);
    switches_["remedies"]->setChecked(!options.remedies || !options.remedies->empty());
}

} // namespace mpcc
