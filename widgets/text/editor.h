// The problem's text, with line numbers, highlighting and an underline at the error.
#pragma once

#include "core/language/lexer.h"
#include "core/language/source.h"
#include "widgets/style/theme.h"

#include <QPlainTextEdit>

namespace mpcc {

class Highlighter;

class Editor : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit Editor(QWidget* parent = nullptr);

    /// Exactly as typed: unlike toPlainText, it keeps no-break spaces.
    std::string text() const;
    /// Starts afresh, with nothing to undo.
    void load(const std::string& text, Language language);
    /// Changes only what differs, as one step to undo; with `continues`, as part of the last step.
    void rewrite(const std::string& text, bool continues);
    /// Hides the first lines until the cursor, an edit or a click on the margin's arrow reaches them.
    void foldHead(int lines);
    bool isFolded() const { return foldedLines_ > 0; }
    void markError(const std::optional<Place>& place);
    void setTheme(const Theme& theme);

signals:
    /// Not sent for load and rewrite.
    void edited();
    void unfolded();
    /// 0 when the mouse leaves.
    void lineHovered(int line);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    bool canInsertFromMimeData(const QMimeData* source) const override;

private:
    void unfold();
    void showHead(bool shown);
    void placeGutter();
    void paintGutter();

    Highlighter* highlighter_;
    QWidget* gutter_;
    Theme theme_;
    Dialect dialect_ = Dialect::Mpcc;
    int errorLine_ = 0;
    int foldedLines_ = 0;
    QString foldedText_;
    bool quiet_ = false;
};

} // namespace mpcc
