#include "widgets/gallery/gallery_card.h"

#include "widgets/plots/pane_painter.h"
#include "widgets/style/strings.h"

namespace mpcc {

GalleryCard::GalleryCard(const ShelfItem& item, const std::string& heading)
    : item_(item), searched_(qt(example().name + " " + example().title + " " + heading + " " + item.sentence + " " +
                                example().description)) {
    setObjectName(qt(example().name));
    setText(qt(example().title));
    setToolTip("<p><b>" + html(example().name) + "</b><br>" + html(example().description) + "</p>");
    setAccessibleDescription(qt(item.sentence));
    setFixedSize(cardSize);
    setCheckable(true);
    setFocusPolicy(Qt::NoFocus);
    setCursor(Qt::PointingHandCursor);
    setAttribute(Qt::WA_Hover);
}

QString GalleryCard::outcome() const {
    if (!thumbnail_) return {};
    return thumbnail_->outcome == "none" ? "no class" : qt(thumbnail_->outcome);
}

bool GalleryCard::matches(const QStringList& words) const {
    return std::all_of(words.begin(), words.end(), [this](const QString& word) {
        if (word.size() == 1 && QString("SMCW").contains(word)) return outcome() == word;
        return searched_.contains(word, Qt::CaseInsensitive) || outcome().contains(word, Qt::CaseInsensitive);
    });
}

void GalleryCard::setThumbnail(Thumbnail thumbnail) {
    thumbnail_ = std::move(thumbnail);
    setAccessibleDescription(qt(item_.sentence) + " Outcome: " + outcome());
    update();
}

void GalleryCard::setTheme(const Theme& theme) {
    theme_ = theme;
    update();
}

void GalleryCard::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Brush brush(painter, theme_);
    painter.setBrush(theme_.paper());
    painter.setPen(isChecked() ? QPen(theme_.region(), 3) : QPen(underMouse() ? theme_.muted() : theme_.contour(), 1));
    painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 5, 5);
    const QRectF words(9, pictureSize.height() + 8, width() - 18, 17);
    brush.text(words, Qt::AlignLeft,
               QFontMetrics(theme_.font(12, true)).elidedText(text(), Qt::ElideRight, width() - 18), theme_.ink(), 12,
               true);
    brush.text(words.adjusted(0, 18, 0, 40), Qt::TextWordWrap, qt(item_.sentence), theme_.muted(), 11);
    if (!thumbnail_) return;

    painter.translate(4, 4);
    painter.setClipRect(QRect({}, pictureSize));
    const Theme fine{theme_.dark, 0.7};
    const Brush small(painter, fine);
    paintBackdrop(small, thumbnail_->pane, Layers::usual());
    paintSets(small, thumbnail_->pane, Layers::usual());
    paintTrack(small, thumbnail_->pane.track);
    const double badgeWidth = brush.widthOf(outcome(), 12, true) + 12;
    const QRectF badge(pictureSize.width() - badgeWidth - 3, 3, badgeWidth, 19);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme_.ofClass(thumbnail_->outcome));
    painter.drawRoundedRect(badge, 4, 4);
    brush.text(badge, Qt::AlignCenter, outcome(), theme_.paper(), 12, true);
}

} // namespace mpcc
