#include "widgets/text/fitted_text.h"

#include <QAbstractTextDocumentLayout>

namespace mpcc {
namespace {

constexpr int tallest = 200;

} // namespace

FittedText::FittedText(const QString& name, const QString& accessibleName) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setFills(false);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this, [this](QSizeF size) {
        const int height = std::min(tallest, static_cast<int>(std::ceil(size.height())));
        if (std::exchange(height_, height) != height) updateGeometry();
    });
}

void FittedText::setRichText(const QString& text) {
    if (std::exchange(text_, text) != text) setHtml(text);
}

void FittedText::setFills(bool fills) {
    setSizePolicy(QSizePolicy::Expanding, fills ? QSizePolicy::Expanding : QSizePolicy::Maximum);
}

QSize FittedText::sizeHint() const {
    return {200, height_ + 2 * frameWidth()};
}

} // namespace mpcc
