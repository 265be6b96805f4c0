#include "widgets/controls/folding_tabs.h"

#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace mpcc {

FoldingTabs::FoldingTabs(QWidget* parent) : QTabWidget(parent), opener_(new QToolButton) {
    setDocumentMode(true);
    opener_->setAutoRaise(true);
    opener_->setArrowType(Qt::DownArrow);
    opener_->setAccessibleName("Fold or open");
    opener_->setToolTip("Fold or open (Ctrl+T)");
    setCornerWidget(opener_);
    connect(opener_, &QToolButton::clicked, this, [this] { setFolded(!folded_); });
    connect(this, &QTabWidget::tabBarClicked, this, [this](int index) {
        if (index < 0) return;
        const bool folds = !folded_ && index == currentIndex();
        setCurrentIndex(index); // first, so that the tab before is not shown in passing
        setFolded(folds);
    });
}

void FoldingTabs::setFolded(bool folded) {
    if (std::exchange(folded_, folded) == folded) return;
    findChild<QStackedWidget*>()->setVisible(!folded);
    opener_->setArrowType(folded ? Qt::UpArrow : Qt::DownArrow);
    setMaximumHeight(folded ? tabBar()->sizeHint().height() : QWIDGETSIZE_MAX);
    updateGeometry();
    emit foldChanged();
}

QSize FoldingTabs::minimumSizeHint() const {
    return folded_ ? tabBar()->minimumSizeHint() : QTabWidget::minimumSizeHint();
}

} // namespace mpcc
