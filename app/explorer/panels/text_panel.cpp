#include "app/explorer/panels/text_panel.h"

#include "app/explorer/export/export_dialogs.h"
#include "core/language/mpcc/latex.h"
#include "core/language/rewrite.h"
#include "core/language/story.h"
#include "core/language/writer.h"
#include "core/library/gallery.h"
#include "core/report/typeset.h"
#include "widgets/cards/notice.h"
#include "widgets/controls/parameter_sliders.h"
#include "widgets/style/strings.h"
#include "widgets/text/editor.h"
#include "widgets/text/fitted_text.h"
#include "widgets/text/variable_list.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace mpcc {
namespace {

constexpr int mostNotes = 2;

QString notesUpTo(const std::vector<Diagnostic>& notes, int most, const char* separator) {
    QStringList lines;
    for (int k = 0; k < std::min(count(notes), most); ++k) {
        const Diagnostic& note = notes[k];
        const QString place = note.place.line == 0
                                  ? ""
                                  : QString(note.place.file == 0 ? "Line %1: " : "Data line %1: ").arg(note.place.line);
        lines << place + qt(note.message + (note.hint.empty() ? "" : "\nhint: " + note.hint));
    }
    return lines.join(separator);
}

} // namespace

TextPanel::TextPanel(Session& session)
    : Panel(session), story_(new FittedText("story", "What this problem shows")), editor_(new Editor),
      error_(new Notice("error")), typeset_(new FittedText("typeset", "The problem, typeset")),
      sliders_(new ParameterSliders), offer_(new Notice("offer")), variables_(new VariableList) {
    sliders_->setObjectName("params");
    story_->setFrameShape(QFrame::NoFrame);
    story_->viewport()->setAutoFillBackground(false);
    story_->hide();
    editor_->setMinimumHeight(110);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    for (QWidget* part :
         std::initializer_list<QWidget*>{story_, typeset_, sliders_, editor_, offer_, error_, variables_})
        column->addWidget(part, part == editor_ ? 1 : 0);

    connect(&session, &Session::opened, this, [this] {
        editor_->load(this->session().source().text, this->session().source().language);
        awaitsStory_ = true;
        storyIsQuestion_ = state().hideVerdict && findExample(this->session().source().name) == nullptr;
    });
    connect(&session, &Session::rewritten, this, [this](bool continues) {
        const bool wasFolded = editor_->isFolded();
        editor_->rewrite(this->session().source().text, continues);
        if (wasFolded && !editor_->isFolded()) editor_->foldHead(storyOf(editor_->text()).lastLine);
        showStory();
    });
    connect(editor_, &Editor::unfolded, story_, &QWidget::hide);
    connect(editor_, &Editor::edited, this, [this] { this->session().type(editor_->text()); });
    connect(editor_, &Editor::lineHovered, this, [this](int line) {
        if (line != state().highlightedLine)
            this->session().show([line](PlaneState& state) { state.highlightedLine = line; });
    });
    connect(sliders_, &ParameterSliders::moved, &session, &Session::setParameter);
    connect(editor_, &Editor::edited, sliders_, &ParameterSliders::stop);
    connect(&session, &Session::opened, sliders_, &ParameterSliders::stop);
    connect(&session, &Session::rewritten, sliders_, &ParameterSliders::stop);
    connect(&session, &Session::changed, sliders_, [this] { sliders_->setWaiting(this->session().isSolving()); });
    connect(variables_, &VariableList::sliderRequested, this, &TextPanel::makeSlider);
}

void TextPanel::setPresenting(bool presenting) {
    editor_->setVisible(!presenting);
    variables_->setVisible(!presenting);
    typeset_->setFills(presenting);
    showStory();
    offerRewriting();
}

int TextPanel::heightWithoutEditor() const {
    return qRound(typeset_->document()->size().height()) + (sliders_->isHidden() ? 0 : sliders_->sizeHint().height()) +
           12;
}

/// The title and the comments of an opened problem are set as prose, for as long as the editor keeps them folded.
void TextPanel::showStory() {
    const SolutionPointer& solution = state().solution;
    if (solution && std::exchange(awaitsStory_, false) && session().source().language == Language::Mpcc &&
        !solution->problem().title.empty() && !solution->problem().description.empty() &&
        !editor_->document()->isModified())
        editor_->foldHead(storyOf(session().source().text).lastLine);
    const bool isQuestion = storyIsQuestion_ || (solution && !solution->problem().display.probe.empty());
    const bool isShown =
        solution && editor_->isFolded() && !editor_->isHidden() && (!state().hideVerdict || isQuestion);
    if (isShown)
        story_->setRichText("<h3 style='margin:0'>" + html(solution->problem().title) +
                            "</h3><p style='margin:3px 0'>" +
                            unbroken(qt(solution->problem().description)).toHtmlEscaped() + "</p>");
    story_->setVisible(isShown);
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
    error_->say(notesUpTo(all, mostNotes, "\n"), theme().handle(),
                count(all) > mostNotes ? QString("All %1…").arg(all.size()) : "", [this] { showAllNotes(); });
}

void TextPanel::showAllNotes() {
    const std::vector<Diagnostic>& all = state().solution->problem().notes;
    QDialog dialog(this);
    dialog.setWindowTitle("Notes on the Text");
    auto* text = new QTextBrowser;
    text->setPlainText(notesUpTo(all, count(all), "\n\n"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(text);
    column->addWidget(buttons);
    dialog.resize(560, 360);
    dialog.exec();
}

void TextPanel::showVariables() {
    const SolutionPointer& solution = state().solution;
    std::vector<std::string> names;
    if (solution) {
        names = solution->problem().variableNames();
        names.resize(solution->problem().userVariableCount());
    }
    variables_->setVariables(names);
    variables_->offerSliders(session().source().language == Language::Mpcc, solution && !session().error());
}

/// The slider starts near the variable's value at the limit, so that the picture stays familiar.
void TextPanel::makeSlider(int variable) {
    const SolutionPointer solution = state().solution;
    if (!solution || variable >= solution->problem().userVariableCount()) return;
    const Variable& chosen = solution->problem().variables[variable];
    const Run& run = solution->run();
    const double value = run.status == Status::Converged ? run.limit[variable] : chosen.start;
    const double rounded = std::abs(value) < 1e-9 ? 0 : parseNumber(formatNumber(value, 4)).value_or(value);
    rewrite([&](const std::string& text) { return withSlider(text, {chosen.name, rounded}); });
}

void TextPanel::offerRewriting() {
    const Source& source = session().source();
    const bool offers = !editor_->isHidden() && source.language == Language::Mpcc && holdsLatex(source.text);
    const SolutionPointer& solution = state().solution;
    if (!offers && !editor_->isHidden() && solution && !solution->problem().followers.empty() && !session().error())
        return offer_->say("The MPCC is derived.", theme().region(), "Write it out", [this] {
            rewrite([this](const std::string&) {
                const Problem problem = readProblem(session().source());
                const std::string text = writeProblem(problem, Language::Mpcc);
                return problem.display.ranges.empty()
                           ? text
                           : withDisplay(text, problem.display, writtenNames(problem, Language::Mpcc));
            });
        });
    offer_->say(offers ? "This is LaTeX." : "", theme().region(), "Rewrite as plain text",
                [this] { rewrite([](const std::string& text) { return plainFromLatex(text); }); });
}

void TextPanel::rewrite(const std::function<std::string(const std::string&)>& change) {
    reportingErrors(this, session().source().name, [&] { session().rewrite(change(session().source().text)); });
}

void TextPanel::showResults() {
    editor_->setTheme(theme());
    showStory();
    showError();
    showVariables();
    offerRewriting();
    QFont serif = theme().font(theme().scale > 1 ? 12 : 13);
    serif.setFamilies({"DejaVu Serif", "DejaVu Sans"});
    if (typeset_->font() != serif) typeset_->setFont(serif);
    const SolutionPointer& solution = state().solution;
    sliders_->setParameters(solution ? solution->problem().parameters : std::vector<Parameter>());
    QString formulas = solution ? qt(typeset(solution->source(), solution->problem(), Markup::Html)) : QString();
    // Qt would end a line at the narrow no-break space between two factors.
    typeset_->setRichText(formulas.replace("&#8239;", "<small>&nbsp;</small>"));
}

} // namespace mpcc
