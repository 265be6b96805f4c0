// The real window, driven by key and mouse events.
#pragma once

#include "app/explorer/window/main_window.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"
#include "widgets/plots/plane_view.h"
#include "widgets/text/editor.h"

namespace mpcc::test {

class Driver {
public:
    /// A gallery name, or .mpcc text.
    explicit Driver(const std::string& problem = "one-branch");

    template <class Kind>
    Kind* find(const QString& name = {}) const {
        auto* found = window.findChild<Kind*>(name);
        if (found == nullptr) qFatal("The window has no %s", qPrintable(name));
        return found;
    }
    Editor& editor() const { return *find<Editor>(); }
    PlaneView& plane() const { return *find<PlaneView>("plane"); }
    const PlaneState& state() { return window.session().state(); }
    /// What a label, a notice or a text browser of this name shows; nothing when it is hidden.
    QString shown(const QString& name) const;
    QString text() const { return test::text(editor().text()); }

    /// Waits until the text has a verdict or an error.
    void settle();
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Types over all the editor's text, and settles.
    void retype(const QString& text);
    void click(QWidget* widget, std::optional<QPoint> at = {});
    void drag(QWidget* widget, QPoint from, QPoint to);
    QPoint pixelOf(Point world) const { return plane().positionOf(world).toPoint(); }
    void clickRow(const QString& table, int row);
    void trigger(const QString& action) const;

    MainWindow window;
};

/// Handles the next modal dialogs in turn, as they open.
void whenAsked(std::vector<std::function<void(QWidget* dialog)>> answers);
/// Presses a message box's button, and keeps what it said.
std::function<void(QWidget*)> press(int standardButton, QString* said = nullptr);
/// Types a path into a file dialog.
std::function<void(QWidget*)> choose(const QString& path);

} // namespace mpcc::test
