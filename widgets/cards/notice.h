// A strip of plain text that explains something, with at most one thing to do about it.
#pragma once

#include "widgets/style/theme.h"

#include <QFrame>
#include <functional>

class QLabel;
class QPushButton;

namespace mpcc {

class Notice : public QFrame {
public:
    explicit Notice(const QString& name, QWidget* parent = nullptr);

    /// Empty text hides it.
    void say(const QString& text, const QColor& colour = QColor(0xE69F00), const QString& button = {},
             std::function<void()> action = {});
    void sayUntilDismissed(const QString& text, const QColor& colour = QColor(0xE69F00)) {
        say(text, colour, "OK", [this] { say({}); });
    }
    QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* label_;
    QPushButton* button_;
    QColor colour_;
    std::function<void()> action_;
};

} // namespace mpcc
