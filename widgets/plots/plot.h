// A view that can also draw itself onto an image or a vector file, and copy itself to the clipboard.
#pragma once

#include "widgets/style/theme.h"

#include <QWidget>

namespace mpcc {

class Plot : public QWidget {
    Q_OBJECT

public:
    explicit Plot(const QString& name, QWidget* parent = nullptr);

    const Theme& theme() const { return theme_; }
    void setTheme(const Theme& theme);

    /// Draws at `size`, magnified by `scale`. `isVector` is for SVG and PDF, where text must not be cached as pixels.
    virtual void drawOn(QPaintDevice& device, QSize size, double scale, bool isVector) = 0;
    /// A large image shows the same picture in finer pixels, not thinner lines.
    QImage toImage(QSize pixels, double scale = 0);
    void copyToClipboard();

signals:
    void exportRequested();

protected:
    virtual void themeChanged() { update(); }
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    Theme theme_;
};

/// A plot that draws with a QPainter alone.
class PaintedPlot : public Plot {
public:
    using Plot::Plot;
    void drawOn(QPaintDevice& device, QSize size, double scale, bool isVector) override;

protected:
    /// Only what lies in `exposed` need be drawn.
    virtual void paint(QPainter& painter, QSize size, const QRect& exposed) = 0;
    void paintEvent(QPaintEvent* event) override;
};

} // namespace mpcc
