#include "tests/window/driver.h"

#include "widgets/cards/notice.h"

#include <QAbstractButton>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QTableView>
#include <QTextBrowser>

namespace mpcc::test {

Driver::Driver(const std::string& problem) {
    window.session().setProgram(MPCC_BIN "/mpcc");
    window.workspace().adopt(sourceOf(problem), {});
    window.resize(1280, 720);
    window.show();
    if (!QTest::qWaitForWindowActive(&window)) qFatal("The window did not open");
    settle();
}

QString Driver::shown(const QString& name) const {
    auto* widget = find<QWidget>(name);
    if (!widget->isVisible()) return {};
    if (const auto* label = qobject_cast<QLabel*>(widget)) return label->text().replace(QChar::Nbsp, ' ');
    if (const auto* browser = qobject_cast<QTextBrowser*>(widget)) return browser->toPlainText();
    return dynamic_cast<Notice&>(*widget).text();
}

void Driver::settle() {
    if (!QTest::qWaitFor([&] { return !window.session().isSolving(); }, 120'000)) qFatal("The solve did not end");
    QApplication::processEvents();
}

void Driver::key(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(window.windowHandle(), key, modifiers);
}

void Driver::retype(const QString& text) {
    click(editor().viewport());
    key(Qt::Key_A, Qt::ControlModifier);
    for (const QChar c : text) {
        if (c == '\n')
            key(Qt::Key_Return);
        else
            QTest::keyClick(&editor(), c.toLatin1());
    }
    settle();
}

void Driver::click(QWidget* widget, std::optional<QPoint> at) {
    QTest::mouseClick(window.windowHandle(), Qt::LeftButton, {},
                      widget->mapTo(&window, at.value_or(widget->rect().center())));
}

void Driver::drag(QWidget* widget, QPoint from, QPoint to) {
    constexpr int moves = 4;
    QWindow* handle = window.windowHandle();
    QTest::mousePress(handle, Qt::LeftButton, {}, widget->mapTo(&window, from));
    for (int move = 1; move <= moves; ++move)
        QTest::mouseMove(handle, widget->mapTo(&window, from + (to - from) * move / moves));
    QTest::mouseRelease(handle, Qt::LeftButton, {}, widget->mapTo(&window, to));
}

void Driver::clickRow(const QString& table, int row) {
    auto* view = find<QTableView>(table);
    view->scrollTo(view->model()->index(row, 0));
    click(view->viewport(), view->visualRect(view->model()->index(row, 0)).center());
}

void Driver::trigger(const QString& action) const {
    find<QAction>(action)->trigger();
}

void whenAsked(std::vector<std::function<void(QWidget*)>> answers) {
    if (answers.empty()) return;
    QTimer::singleShot(10, [answers]() mutable {
        QWidget* dialog = QApplication::activeModalWidget();
        if (dialog == nullptr) return whenAsked(answers);
        whenAsked({answers.begin() + 1, answers.end()});
        answers[0](dialog);
    });
}

std::function<void(QWidget*)> press(int standardButton, QString* said) {
    return [=](QWidget* dialog) {
        auto& box = dynamic_cast<QMessageBox&>(*dialog);
        if (said != nullptr) *said = box.text();
        QTest::mouseClick(box.button(static_cast<QMessageBox::StandardButton>(standardButton)), Qt::LeftButton);
    };
}

std::function<void(QWidget*)> choose(const QString& path) {
    return [=](QWidget* dialog) {
        auto* field = dialog->findChild<QLineEdit*>("fileNameEdit");
        field->setText(path);
        QTest::keyClick(field, Qt::Key_Return);
    };
}

} // namespace mpcc::test
