#include "widgets/plots/plot.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QMenu>
#include <QPainter>

namespace mpcc {

Plot::Plot(const QString& name, QWidget* parent) : QWidget(parent) {
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
}

void Plot::setTheme(const Theme& theme) {
    theme_ = theme;
    themeChanged();
}

QImage Plot::toImage(QSize pixels, double scale) {
    if (scale == 0)
        scale = std::max({1.0, std::min(pixels.width() / 1000.0, pixels.height() / 800.0),
                          std::max(pixels.width(), pixels.height()) / 3000.0});
    QImage image(pixels, QImage::Format_RGB32);
    image.fill(theme_.paper());
    if (!image.isNull()) drawOn(image, pixels / scale, scale, false);
    return image;
}

void Plot::copyToClipboard() {
    const QSize shown = size().boundedTo({4000, 4000});
    QApplication::clipboard()->setImage(toImage(2 * shown, 2));
}

void Plot::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu;
    menu.addAction("&Copy Picture", this, &Plot::copyToClipboard);
    menu.addAction("&Export Picture…", this, &Plot::exportRequested);
    menu.exec(event->globalPos());
}

void Plot::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copyToClipboard();
    else
        QWidget::keyPressEvent(event);
}

void PaintedPlot::drawOn(QPaintDevice& device, QSize size, double scale, bool /*isVector*/) {
    QPainter painter(&device);
    painter.scale(scale, scale);
    painter.fillRect(QRect({}, size), theme().paper());
    paint(painter, size, {{}, size});
}

void PaintedPlot::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    painter.fillRect(event->rect(), theme().paper());
    paint(painter, size(), event->rect());
}

} // namespace mpcc
