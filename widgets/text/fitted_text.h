// Rich text that asks for the height that it needs, up to a limit beyond which it scrolls.
#pragma once

#include <QTextBrowser>

namespace mpcc {

class FittedText : public QTextBrowser {
public:
    FittedText(const QString& name, const QString& accessibleName);

    /// Does nothing if the text is the same.
    void setRichText(const QString& text);
    /// Whether it takes all the height that is left, and not only what it needs.
    void setFills(bool fills);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {40, std::min(sizeHint().height(), 44)}; }

private:
    QString text_;
    int height_ = 0;
};

} // namespace mpcc
