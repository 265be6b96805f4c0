#include "widgets/gallery/gallery_view.h"

#include "widgets/gallery/gallery_card.h"
#include "widgets/style/strings.h"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>
#include <QVBoxLayout>

namespace mpcc {
namespace {

constexpr int gap = 8;
constexpr int headingHeight = 30;
constexpr int rowsAPage = 3;

} // namespace

GalleryView::GalleryView(const std::vector<Shelf>& shelves, QWidget* parent)
    : QWidget(parent), search_(new QLineEdit), scroll_(new QScrollArea),
      nothing_(new QLabel("No example has all these words.")) {
    search_->setObjectName("search");
    search_->setAccessibleName("Search the gallery");
    search_->setPlaceholderText("Search by words, or by a class: S, M, C or W. The arrows choose, and Enter opens.");
    search_->setClearButtonEnabled(true);
    auto* page = new QWidget;
    nothing_->setParent(page);
    nothing_->move(gap, gap);
    for (const Shelf& shelf : shelves) {
        Group& group = groups_.emplace_back(Group{new QLabel("<h3>" + html(shelf.heading) + "</h3>", page), {}});
        for (const ShelfItem& item : shelf.items) {
            auto* card = new GalleryCard(item, shelf.heading);
            card->setParent(page);
            group.cards.push_back(card);
            cards_.push_back(card);
            connect(card, &GalleryCard::clicked, this, [this, card] {
                select(card);
                emit chosen(card->example());
            });
        }
    }
    scroll_->setWidget(page);
    scroll_->setFrameShape(QFrame::NoFrame);
    scroll_->setFocusPolicy(Qt::NoFocus);
    scroll_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(search_);
    column->addWidget(scroll_);
    search_->installEventFilter(this);
    scroll_->viewport()->installEventFilter(this);
    connect(search_, &QLineEdit::textChanged, this, [this] {
        selected_ = nullptr;
        arrange();
    });
}

void GalleryView::reset(const std::string& name) {
    search_->clear();
    search_->setFocus();
    arrange();
    const auto named = std::find_if(cards_.begin(), cards_.end(),
                                    [&](const GalleryCard* card) { return card->example().name == name; });
    select(named != cards_.end() ? *named : cards_.front());
}

void GalleryView::arrange() {
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    const int width = scroll_->viewport()->width();
    const QSize cell = GalleryCard::cardSize + QSize(gap, gap);
    const int columns = std::max(1, width / cell.width());
    int bottom = 0;
    rows_.clear();
    for (const Group& group : groups_) {
        int shown = 0;
        for (GalleryCard* card : group.cards) {
            card->setVisible(card->matches(words));
            if (card->isHidden()) continue;
            if (shown == 0)
                group.heading->setGeometry(2, std::exchange(bottom, bottom + headingHeight), width, headingHeight);
            if (shown % columns == 0) {
                rows_.emplace_back();
                bottom += cell.height();
            }
            card->move(shown++ % columns * cell.width(), bottom - cell.height());
            rows_.back().push_back(card);
        }
        group.heading->setVisible(shown > 0);
    }
    nothing_->setVisible(rows_.empty());
    scroll_->widget()->resize(width, std::max(bottom, headingHeight));
    if (selected_ == nullptr || selected_->isHidden()) select(rows_.empty() ? nullptr : rows_[0][0]);
}

void GalleryView::select(GalleryCard* card) {
    selected_ = card;
    for (GalleryCard* each : cards_) each->setChecked(each == card);
    if (card != nullptr) scroll_->ensureWidgetVisible(card, 0, headingHeight + gap);
}

bool GalleryView::takeKey(int key) {
    const auto isHere = [this](const auto& row) { return std::find(row.begin(), row.end(), selected_) != row.end(); };
    int row = static_cast<int>(std::find_if(rows_.begin(), rows_.end(), isHere) - rows_.begin());
    if (row == count(rows_)) return false;
    int column = static_cast<int>(std::find(rows_[row].begin(), rows_[row].end(), selected_) - rows_[row].begin());
    switch (key) {
    case Qt::Key_Return:
    case Qt::Key_Enter: emit chosen(selected_->example()); return true;
    case Qt::Key_Up: --row; break;
    case Qt::Key_Down: ++row; break;
    case Qt::Key_PageUp: row -= rowsAPage; break;
    case Qt::Key_PageDown: row += rowsAPage; break;
    case Qt::Key_Left:
        if (--column < 0 && row > 0) column = count(rows_[--row]);
        break;
    case Qt::Key_Right:
        if (++column == count(rows_[row]) && row + 1 < count(rows_)) {
            ++row;
            column = 0;
        }
        break;
    default: return false;
    }
    const std::vector<GalleryCard*>& cards = rows_[std::clamp(row, 0, count(rows_) - 1)];
    select(cards[std::clamp(column, 0, count(cards) - 1)]);
    return true;
}

bool GalleryView::eventFilter(QObject* watched, QEvent* event) {
    if (watched != search_ && event->type() == QEvent::Resize) arrange();
    if (watched != search_ || event->type() != QEvent::KeyPress) return false;
    const auto* press = static_cast<QKeyEvent*>(event);
    return (press->modifiers() & ~Qt::KeypadModifier) == 0 && takeKey(press->key());
}

} // namespace mpcc
