// One example in the gallery: its picture, title, sentence and the class of its limit.
#pragma once

#include "core/library/shelves.h"
#include "core/shadow/thumbnail.h"
#include "widgets/style/theme.h"

#include <QAbstractButton>

namespace mpcc {

class GalleryCard : public QAbstractButton {
public:
    static constexpr QSize pictureSize{220, 130};
    static constexpr QSize cardSize{228, 196};

    GalleryCard(const ShelfItem& item, const std::string& heading);

    const Example& example() const { return *item_.example; }
    /// Whether each word is in its name, title, shelf or words, or is its class.
    bool matches(const QStringList& words) const;
    bool hasThumbnail() const { return thumbnail_.has_value(); }
    void setThumbnail(Thumbnail thumbnail);
    void setTheme(const Theme& theme);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString outcome() const;

    const ShelfItem& item_;
    QString searched_;
    std::optional<Thumbnail> thumbnail_;
    Theme theme_;
};

} // namespace mpcc
