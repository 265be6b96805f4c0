#include "widgets/text/variable_list.h"

#include "core/base/numbers.h"
#include "widgets/style/strings.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

namespace mpcc {
namespace {

constexpr int mostListed = 16;
constexpr int mostInTip = 300;

QString listOf(const QStringList& items, int most) {
    return items.mid(0, most).join(", ") +
           (count(items) > most ? QString(" and %1 more").arg(count(items) - most) : "");
}

} // namespace

VariableList::VariableList(QWidget* parent) : QWidget(parent), label_(new QLabel), button_(new QToolButton) {
    label_->setObjectName("variables");
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);
    label_->setMinimumWidth(1);
    button_->setObjectName("make slider");
    button_->setText("Make a slider ");
    button_->setToolTip("Turn a variable into a param with a slider");
    button_->setAutoRaise(true);
    button_->setPopupMode(QToolButton::InstantPopup);
    button_->setMenu(new QMenu(this));
    connect(button_->menu(), &QMenu::aboutToShow, this, &VariableList::fillMenu);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 0, 0);
    row->addWidget(label_, 1);
    row->addWidget(button_);
}

void VariableList::setVariables(const std::vector<std::string>& names) {
    if (names == names_) return;
    names_ = names;
    families_.clear();
    QHash<QString, int> known;
    for (int variable = 0; variable < count(names); ++variable) {
        const std::string_view name = names[variable];
        const std::size_t bracket = name.find('[');
        const QString family = bracket == std::string_view::npos ? qt(name) : qt(name.substr(0, bracket)) + "[…]";
        if (!known.contains(family)) {
            known[family] = count(families_);
            families_.push_back({family, {}});
        }
        families_[known[family]].members.push_back(variable);
    }
    QStringList items;
    for (const Family& family : families_) {
        if (family.members.size() > 3)
            items << QString("%1 (%2 entries)").arg(family.name.left(30)).arg(family.members.size());
        else
            for (const int member : family.members) items << qt(names[member]).left(30);
    }
    label_->setText(items.isEmpty() ? "" : "Variables: " + listOf(items, mostListed));
    label_->setToolTip(count(items) > mostListed ? "<p>" + listOf(items, mostInTip).toHtmlEscaped() + "</p>" : "");
}

void VariableList::offerSliders(bool offered, bool enabled) {
    button_->setVisible(offered && !names_.empty());
    button_->setEnabled(enabled);
}

void VariableList::fillMenu() {
    QMenu* menu = button_->menu();
    menu->clear();
    qDeleteAll(menu->findChildren<QMenu*>());
    const auto add = [this](QMenu* to, const std::vector<int>& members) {
        for (const int member : members)
            if (member < count(names_))
                to->addAction(qt(names_[member]), this, [this, member] { emit sliderRequested(member); });
    };
    for (const Family& family : families_) {
        if (family.members.size() == 1) {
            add(menu, family.members);
            continue;
        }
        QMenu* entries = menu->addMenu(family.name);
        connect(entries, &QMenu::aboutToShow, this, [=] {
            if (entries->isEmpty()) add(entries, family.members);
        });
    }
}

} // namespace mpcc
