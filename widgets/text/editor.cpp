#include "widgets/text/editor.h"

#include "core/base/text.h"
#include "widgets/style/strings.h"
#include "widgets/text/highlighter.h"

#include <QKeyEvent>
#include <QMimeData>
#include <QPainter>
#include <QScopedValueRollback>
#include <QTextBlock>

namespace mpcc {

Editor::Editor(QWidget* parent)
    : QPlainTextEdit(parent), highlighter_(new Highlighter(document())), gutter_(new QWidget(this)) {
    setAccessibleName("The problem's text");
    setPlaceholderText("minimize (x - 1)^2 + (y - 2)^2\n0 <= x perp y >= 0");
    setTabChangesFocus(true);
    setMouseTracking(true);
    QFont mono("DejaVu Sans Mono");
    mono.setStyleHint(QFont::Monospace);
    mono.setPixelSize(12);
    setFont(mono);
    gutter_->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &Editor::placeGutter);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::textChanged, this, [this] {
        if (isFolded() && !document()->toRawText().startsWith(foldedText_)) unfold();
        if (!quiet_) emit edited();
    });
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, [this] {
        if (textCursor().blockNumber() < foldedLines_) unfold();
    });
}

std::string Editor::text() const {
    return document()
        ->toRawText()
        .replace(QChar::ParagraphSeparator, '\n')
        .replace(QChar::LineSeparator, '\n')
        .toStdString();
}

void Editor::load(const std::string& text, Language language) {
    const QScopedValueRollback quiet(quiet_, true);
    unfold();
    clear();
    dialect_ = language == Language::Mpcc ? Dialect::Mpcc : Dialect::Ampl;
    highlighter_->setStyle(theme_, dialect_);
    setPlainText(qt(text));
}

void Editor::rewrite(const std::string& text, bool continues) {
    const QScopedValueRollback quiet(quiet_, true);
    const QString before = qt(this->text());
    const QString after = qt(text);
    const int shorter = std::min(count(before), count(after));
    int same = 0;
    while (same < shorter && before[same] == after[same]) ++same;
    int sameAtEnd = 0;
    while (same + sameAtEnd < shorter && before[count(before) - 1 - sameAtEnd] == after[count(after) - 1 - sameAtEnd])
        ++sameAtEnd;
    QTextCursor cursor(document());
    if (continues)
        cursor.joinPreviousEditBlock();
    else
        cursor.beginEditBlock();
    cursor.setPosition(same);
    cursor.setPosition(count(before) - sameAtEnd, QTextCursor::KeepAnchor);
    cursor.insertText(after.mid(same, count(after) - same - sameAtEnd));
    cursor.endEditBlock();
}

void Editor::foldHead(int lines) {
    unfold();
    if (lines <= 0 || lines >= blockCount()) return;
    const QTextBlock firstShown = document()->findBlockByNumber(lines);
    if (textCursor().blockNumber() < lines) setTextCursor(QTextCursor(firstShown));
    foldedLines_ = lines;
    foldedText_ = document()->toRawText().left(firstShown.position());
    showHead(false);
}

void Editor::unfold() {
    if (!isFolded()) return;
    foldedLines_ = 0;
    showHead(true);
    emit unfolded();
}

void Editor::showHead(bool shown) {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        block.setVisible(shown || block.blockNumber() >= foldedLines_);
    document()->markContentsDirty(0, document()->characterCount());
    gutter_->setToolTip(shown ? "" : "The title and comments are set above. Click the arrow to edit them.");
    viewport()->update();
    gutter_->update();
}

/// Nothing unseen is deleted, and Up from the first line leads into what is folded.
void Editor::keyPressEvent(QKeyEvent* event) {
    const bool atHead = textCursor().blockNumber() == foldedLines_ && !textCursor().hasSelection();
    const bool goesUp = event->key() == Qt::Key_Up && textCursor().positionInBlock() == textCursor().columnNumber();
    const bool deletesBack = event->key() == Qt::Key_Backspace && textCursor().atBlockStart();
    if ((atHead && (goesUp || deletesBack)) || event->matches(QKeySequence::MoveToStartOfDocument)) unfold();
    QPlainTextEdit::keyPressEvent(event);
}

void Editor::markError(const std::optional<Place>& place) {
    const QTextBlock block = document()->findBlockByNumber(place ? place->line - 1 : -1);
    if (errorLine_ == 0 && !block.isValid()) return;
    errorLine_ = block.blockNumber() + 1;
    gutter_->update();
    if (!place || !block.isValid()) return setExtraSelections({});
    const std::string line = block.text().toStdString();
    const std::size_t begin = byteOffset(line, place->column - 1);
    int from = count(qt(line.substr(0, begin)));
    const int to = std::min(from + std::max(1, count(qt(line.substr(begin, place->length)))), block.length() - 1);
    if (from == to) from = std::max(0, to - 1); // at the end of a line, mark its last character
    QTextEdit::ExtraSelection mark{QTextCursor(block), {}};
    mark.cursor.setPosition(block.position() + from);
    mark.cursor.setPosition(block.position() + to, QTextCursor::KeepAnchor);
    mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    mark.format.setUnderlineColor(theme_.error());
    mark.format.setBackground(faded(theme_.error(), 0.15));
    setExtraSelections({mark});
}

void Editor::setTheme(const Theme& theme) {
    const QScopedValueRollback quiet(quiet_, true);
    theme_ = theme;
    highlighter_->setStyle(theme, dialect_);
}

void Editor::placeGutter() {
    const int width = fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 10))) + 7;
    setViewportMargins(width, 0, 0, 0);
    gutter_->setGeometry(contentsRect().x(), contentsRect().y(), width, contentsRect().height());
}

void Editor::paintGutter() {
    QPainter painter(gutter_);
    painter.fillRect(gutter_->rect(), theme_.grid());
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const double top = blockBoundingGeometry(block).translated(contentOffset()).top();
        if (top > height()) break;
        if (!block.isVisible()) continue;
        painter.setPen(block.blockNumber() + 1 == errorLine_ ? theme_.error() : theme_.muted());
        painter.drawText(QRectF(0, top, gutter_->width() - 3, fontMetrics().height()), Qt::AlignRight,
                         isFolded() && block.blockNumber() == foldedLines_ ? "▴"
                                                                           : QString::number(block.blockNumber() + 1));
    }
}

bool Editor::eventFilter(QObject* watched, QEvent* event) {
    if (watched == gutter_ && event->type() == QEvent::MouseButtonPress) unfold();
    if (watched != gutter_ || event->type() != QEvent::Paint) return QPlainTextEdit::eventFilter(watched, event);
    paintGutter();
    return true;
}

void Editor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    placeGutter();
}

void Editor::mouseMoveEvent(QMouseEvent* event) {
    QPlainTextEdit::mouseMoveEvent(event);
    const QTextBlock block = cursorForPosition(event->pos()).block();
    emit lineHovered(blockBoundingGeometry(block).translated(contentOffset()).bottom() > event->pos().y()
                         ? block.blockNumber() + 1
                         : 0);
}

void Editor::leaveEvent(QEvent* /*event*/) {
    emit lineHovered(0);
}

/// A dropped file is for the window to open.
bool Editor::canInsertFromMimeData(const QMimeData* source) const {
    return !source->hasUrls() && QPlainTextEdit::canInsertFromMimeData(source);
}

} // namespace mpcc
