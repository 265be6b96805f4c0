// The examples as shelves of cards below a search field. Typing narrows them, the arrows choose, and Enter opens.
#pragma once

#include "core/library/shelves.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QScrollArea;

namespace mpcc {

class GalleryCard;

class GalleryView : public QWidget {
    Q_OBJECT

public:
    explicit GalleryView(const std::vector<Shelf>& shelves, QWidget* parent = nullptr);

    const std::vector<GalleryCard*>& cards() const { return cards_; }
    /// Clears the search, and selects the example of this name or else the first.
    void reset(const std::string& name);
    /// Shows the cards that the search matches.
    void arrange();

signals:
    void chosen(const mpcc::Example& example);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Group {
        QLabel* heading;
        std::vector<GalleryCard*> cards;
    };

    void select(GalleryCard* card);
    bool takeKey(int key);

    QLineEdit* search_;
    QScrollArea* scroll_;
    QLabel* nothing_;
    std::vector<Group> groups_;
    std::vector<GalleryCard*> cards_;
    std::vector<std::vector<GalleryCard*>> rows_; // of those shown
    GalleryCard* selected_ = nullptr;
};

} // namespace mpcc
