#include "app/explorer/panels/gallery_dialog.h"

#include "widgets/gallery/gallery_card.h"
#include "widgets/gallery/gallery_view.h"

#include <QHideEvent>
#include <QVBoxLayout>

namespace mpcc {

GalleryDialog::GalleryDialog(QWidget* parent)
    : QDialog(parent), view_(new GalleryView(shelves())), worker_(this, "thumbnails", [this](const std::string&) {
          for (GalleryCard* card : view_->cards())
              if (!card->hasThumbnail()) card->setThumbnail({{}, "not drawn"});
      }) {
    setObjectName("gallery");
    setWindowTitle("Gallery");
    setModal(true);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(view_);
    resize(QSize(1010, 660).boundedTo(parent->size() - QSize(40, 40)));
    connect(view_, &GalleryView::chosen, this, [this](const Example& example) {
        accept();
        emit exampleChosen(example.name);
    });
}

void GalleryDialog::present(const Theme& theme, const std::string& current) {
    std::vector<std::pair<GalleryCard*, Source>> missing;
    for (GalleryCard* card : view_->cards()) {
        card->setTheme(theme);
        if (!card->hasThumbnail()) missing.emplace_back(card, card->example().source());
    }
    worker_.start([this, missing](const Stop& stop, const Worker::Post& post) {
        for (const auto& wanted : missing) {
            const Thumbnail thumbnail =
                thumbnailOf(wanted.second, GalleryCard::pictureSize.width(), GalleryCard::pictureSize.height(), stop);
            if (stop.cancelled()) return;
            post([this, card = wanted.first, thumbnail] {
                card->setThumbnail(thumbnail);
                view_->arrange(); // the search may be for its class
            });
        }
    });
    show();
    view_->reset(current);
}

void GalleryDialog::hideEvent(QHideEvent* event) {
    if (!event->spontaneous()) worker_.discard();
}

} // namespace mpcc
