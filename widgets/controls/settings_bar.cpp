#include "widgets/controls/settings_bar.h"

#include "core/library/gallery.h"
#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QStandardItemModel>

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
    : QToolBar("Settings", parent), gallery_(new QComboBox), method_(newMethodBox("Method")) {
    setObjectName("settings");
    setMovable(false);
    toggleViewAction()->setVisible(false);
    addGallery();
    addWidget(new QLabel("  Method "));
    addWidget(method_);
    connect(method_, &QComboBox::textActivated, this, [this](const QString& name) {
        emit optionChosen({"method", name.toStdString()});
    });
    addNumber("ε₁", "eps0");
    addNumber("β", "beta");
    addNumber("tol", "tol");
    addNumber("class tol", "class-tol");
    addSeparator();
    addSwitch("Follow KKT", "follow-kkt",
              "After the first stage, follow its KKT point by Newton steps, even if it is a saddle");
    addSwitch("Escape", "escape", "From a limit that is not B-stationary, go on along the descent direction");
    addSwitch("Remedies", "remedies",
              "Rescue stages that fail. Off, the run is the paper's Algorithm 1 and nothing else.", "all", "none");
}

void SettingsBar::addGallery() {
    gallery_->setObjectName("Gallery");
    gallery_->setAccessibleName("Gallery");
    gallery_->setPlaceholderText("Gallery");
    gallery_->setMaxVisibleItems(24);
    std::string group;
    for (const Example& example : examples()) {
        if (std::exchange(group, example.group) != example.group) {
            gallery_->addItem(group == "table1" ? "The paper's Table 1" : "Examples");
            static_cast<QStandardItemModel*>(gallery_->model())->item(gallery_->count() - 1)->setEnabled(false);
        }
        gallery_->addItem("  " + qt(example.title), qt(example.name));
        gallery_->setItemData(gallery_->count() - 1,
                              "<b>" + html(example.name) + "</b><br>" + html(example.description), Qt::ToolTipRole);
    }
    addWidget(gallery_);
    connect(gallery_, &QComboBox::activated, this, [this] { emit exampleChosen(gallery_->currentData().toString()); });
}

void SettingsBar::addNumber(const QString& label, const std::string& option) {
    auto* caption = new QLabel("  " + label + " ");
    auto* field = numbers_[option] = new QLineEdit;
    field->setObjectName(qt(option));
    field->setAccessibleName(meaningOf(label));
    field->setFixedWidth(58);
    for (QWidget* part : std::initializer_list<QWidget*>{caption, field}) {
        part->setToolTip(meaningOf(label));
        addWidget(part);
    }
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
    addWidget(box);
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

void SettingsBar::setExample(const std::string& name) {
    gallery_->setCurrentIndex(gallery_->findData(qt(name)));
}

} // namespace mpcc
