#include "app/explorer/window/help.h"

#include <QDialog>
#include <QFile>
#include <QMessageBox>
#include <QTextBrowser>
#include <QTextFrame>
#include <QVBoxLayout>

namespace mpcc {

namespace {

void loosenTables(QTextDocument& document) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        QTextTableFormat format = frame->frameFormat().toTableFormat();
        format.setBorderCollapse(true);
        format.setBorder(1);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setCellPadding(4);
        format.setTopMargin(6);
        format.setBottomMargin(14);
        frame->setFrameFormat(format);
    }
}

} // namespace

void showLanguageHelp(QWidget* parent) {
    auto* dialog = parent->findChild<QDialog*>("help");
    if (dialog == nullptr) {
        dialog = new QDialog(parent);
        dialog->setObjectName("help");
        dialog->setWindowTitle("The Problem Language");
        dialog->resize(780, 620);
        QFile page(":/docs/language.md");
        page.open(QIODevice::ReadOnly);
        auto* browser = new QTextBrowser;
        browser->setOpenLinks(false);
        browser->document()->setDocumentMargin(14);
        browser->setMarkdown(QString::fromUtf8(page.readAll()));
        loosenTables(*browser->document());
        auto* layout = new QVBoxLayout(dialog);
        layout->setContentsMargins({});
        layout->addWidget(browser);
    }
    dialog->show();
    dialog->raise();
}

void showAbout(QWidget* parent) {
    QMessageBox::about(parent, "About MPCC Explorer",
                       "<h3>MPCC Explorer " MPCC_VERSION "</h3>"
                       "<p>The method is from Y. Chen and Z. Wan, “A locally smoothing method for mathematical "
                       "programs with complementarity constraints”, 2015. "
                       "The shifted and lowered forms are this project's, not the authors'.</p>"
                       "<p>The source is under the MIT licence. This program links QCustomPlot, so as a whole it is "
                       "under the GNU GPL, version 3, and comes with no warranty. "
                       "It also uses Qt (LGPL-3), NLopt (LGPL-2.1), Eigen (MPL-2.0), GMP and MPFR (LGPL-3), Boost "
                       "(BSL-1.0), CLI11 (BSD-3-Clause), JSON for "
                       "Modern C++ and giflib (MIT). "
                       "Ipopt (EPL-1.0) runs in the separate program mpcc.</p>");
}

} // namespace mpcc
