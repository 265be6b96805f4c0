#include "widgets/cards/notice.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace mpcc {

Notice::Notice(const QString& name, QWidget* parent) : QFrame(parent), label_(new QLabel), button_(new QPushButton) {
    setObjectName(name);
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);
    label_->setMinimumWidth(1);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 4, 6, 4);
    row->addWidget(label_, 1);
    row->addWidget(button_);
    connect(button_, &QPushButton::clicked, this, [this] {
        const auto action = action_; // it may replace itself
        action();
    });
    hide();
}

void Notice::say(const QString& text, const QColor& colour, const QString& button, std::function<void()> action) {
    colour_ = colour;
    action_ = std::move(action);
    label_->setText(text);
    button_->setText(button);
    button_->setVisible(!button.isEmpty());
    setVisible(!text.isEmpty());
    update();
}

QString Notice::text() const {
    return label_->text();
}

void Notice::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), faded(colour_, 0.14));
    painter.fillRect(0, 0, 3, height(), colour_);
}

} // namespace mpcc
