#include "app/explorer/text_panel.h"

#include "core/report/typeset.h"
#include "widgets/editor.h"
#include "widgets/notice.h"
#include "widgets/parameter_sliders.h"
#include "widgets/strings.h"

#include <QSplitter>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace mpcc {

TextPanel::TextPanel(Session& session)
    : Panel(session), editor_(new Editor), error_(new Notice("error")), typeset_(new QTextBrowser),
      sliders_(new ParameterSliders) {
    typeset_->setAccessibleName("The problem, typeset");
    typeset_->setObjectName("typeset");
    typeset_->setMinimumHeight(50);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(editor_);
    splitter->addWidget(typeset_);
    splitter->setSizes({700, 300});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(splitter, 1);
    column->addWidget(error_);
    column->addWidget(sliders_);

    connect(&session, &Session::opened, this,
            [this] { editor_->load(this->session().source().text, this->session().source().language); });
    connect(&session, &Session::rewritten, this,
            [this](bool continues) { editor_->rewrite(this->session().source().text, continues); });
    connect(editor_, &Editor::edited, this, [this] { this->session().type(editor_->text()); });
    connect(editor_, &Editor::lineHovered, this, [this](int line) {
        if (line != state().highlightedLine)
            this->session().show([line](PlaneState& state) { state.highlightedLine = line; });
    });
    connect(sliders_, &ParameterSliders::moved, &session, &Session::setParameter);
}

void TextPanel::setPresenting(bool presenting) {
    editor_->setVisible(!presenting);
}

int TextPanel::heightWithoutEditor() const {
    return qRound(typeset_->document()->size().height()) + (sliders_->isHidden() ? 0 : sliders_->sizeHint().height()) +
           12;
}

void TextPanel::showError() {
    const auto& error = session().error();
    editor_->markError(error && error->place.file == 0 ? std::optional(error->place) : std::nullopt);
    if (error) {
        const QString text =
            qt(session().source().headline(*error) + (error->hint.empty() ? "" : "\nhint: " + error->hint));
        return error_->say(text, theme().error(), error->needsData ? "Data…" : "", chooseData);
    }
    if (!state().solution) return error_->say({});
    if (!session().isCurrent() && state().solution->isFinished())
        return; // the old message stays until there is a new one, so that the layout keeps still
    const std::vector<Diagnostic>& all = state().solution->problem().notes;
    QStringList notes;
    for (int k = 0; k < std::min(count(all), 3); ++k)
        notes << QString("Line %1: ").arg(all[k].place.line) + qt(all[k].message);
    error_->say(notes.join("\n"));
}

void TextPanel::showResults() {
    editor_->setTheme(theme());
    showError();
    QFont serif = theme().font(theme().scale > 1 ? 12 : 14);
    serif.setFamilies({"DejaVu Serif", "DejaVu Sans"});
    if (typeset_->font() != serif) typeset_->setFont(serif);
    const SolutionPointer& solution = state().solution;
    sliders_->setParameters(solution ? solution->problem().parameters : std::vector<Parameter>());
    const QString text = solution ? qt(typeset(solution->source(), solution->problem(), Markup::Html)) : QString();
    if (std::exchange(typesetHtml_, text) != text) typeset_->setHtml(text);
}

} // namespace mpcc
