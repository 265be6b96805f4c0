#include "core/report/text.h"
#include "tests/window/driver.h"
#include "widgets/cards/notice.h"
#include "widgets/controls/parameter_sliders.h"

#include <QClipboard>
#include <QMenu>
#include <QPushButton>
#include <QSlider>
#include <QTextBrowser>

namespace mpcc::test {

class TextPanelTest : public QObject {
    Q_OBJECT

private slots:
    void theVariablesAreListed() {
        Driver app("min (x - a)^2 + y^2; x perp y");
        QCOMPARE(app.shown("variables"), "Variables: a, x, y");
        app.window.workspace().adopt(ampl("var z{1..9}; var w; minimize f: w^2 + sum{i in 1..9} z[i]^2;"), {});
        app.settle();
        QCOMPARE(app.shown("variables"), "Variables: z[…] (9 entries), w");
        QVERIFY(!app.find<QWidget>("make slider")->isVisible());
    }

    void aVariableBecomesASlider() {
        const QString typed = "min (x - a)^2 + (a - 2)^2 + (y + 1)^2; x perp y; start x = 1, a = 1";
        Driver app(typed.toStdString());
        auto* menu = app.find<QWidget>("variables")->parentWidget()->findChild<QMenu*>();
        QTimer::singleShot(0, menu, [menu] {
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(menu->actions().at(0)).center());
        });
        app.click(app.find<QWidget>("make slider"));
        app.settle();
        QCOMPARE(app.shown("variables"), "Variables: x, y");
        QVERIFY(app.find<ParameterSliders>("params")->isVisible());
        QCOMPARE(app.state().solution->problem().parameters.at(0).value, 2);
        app.editor().undo();
        QCOMPARE(app.text(), typed);
    }

    void aWholeParamTakesWholeNumbers() {
        ParameterSliders sliders;
        sliders.setParameters({{.name = "n", .value = 3, .low = 0.5, .high = 6.5, .isWhole = true}});
        Vector values;
        connect(&sliders, &ParameterSliders::moved, this,
                [&](const Parameter& moved) { values.push_back(moved.value); });
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_PageUp, Qt::Key_End, Qt::Key_Home})
            QTest::keyClick(sliders.findChild<QSlider*>(), key);
        QCOMPARE(values, Vector({4, 5, 6, 1}));
    }

    void pastedLatexCanBeRewritten() {
        Driver app;
        QCOMPARE(app.shown("offer"), "");
        const QString pasted = "\\min (x - 2)^2 + \\frac{1}{2} (y + 1)^2\n0 \\le x \\perp y \\ge 0";
        QApplication::clipboard()->setText(pasted);
        app.click(app.editor().viewport());
        app.key(Qt::Key_A, Qt::ControlModifier);
        app.key(Qt::Key_V, Qt::ControlModifier);
        app.settle();
        app.click(app.find<QWidget>("offer")->findChild<QPushButton*>());
        app.settle();
        QVERIFY2(!app.text().contains('\\') && app.shown("offer").isEmpty(), qPrintable(app.text()));
        CHECK_CONTAINS(app.shown("place"), "(2, 0), f = 0.5");
        app.editor().undo();
        QCOMPARE(app.text(), pasted);
    }

    void everyNoteCanBeRead() {
        Driver app;
        app.window.workspace().adopt(
            ampl(
                "var a integer;\nvar b binary;\nminimize f: a^2 + b^2;\nsolve;\ndisplay a;\nprintf 1;\nminimize g: a;"),
            {});
        app.settle();
        const std::vector<Diagnostic> notes = app.state().solution->problem().notes;
        QVERIFY(notes.size() > 2);
        QString all;
        whenAsked({[&](QWidget* dialog) {
            all = dialog->findChild<QTextBrowser*>()->toPlainText();
            QTest::keyClick(dialog, Qt::Key_Escape);
        }});
        app.click(app.find<QWidget>("error")->findChild<QPushButton*>());
        for (const Diagnostic& note : notes) QVERIFY(all.contains(text(note.message)) && all.contains(text(note.hint)));
    }

    void printedNotesKeepTheirHints() {
        Problem problem;
        problem.notes = {{{2, 5}, "a slip", "write this"}, {{3, 1}, "another"}};
        CHECK_TEXT(notesText({"p.mpcc"}, problem),
                   "p.mpcc:2:5: note: a slip\nhint: write this\np.mpcc:3:1: note: another\n");
    }
};

MPCC_SUITE(text_panel, TextPanelTest);

} // namespace mpcc::test

#include "text_panel_test.moc"
