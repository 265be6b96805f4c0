#include "core/page/page.h"

#include "core/base/text.h"
#include "core/geometry/overview.h"
#include "core/page/files.h"
#include "core/page/markup.h"
#include "core/page/plane_figure.h"
#include "core/page/side_figures.h"
#include "core/page/verdict_section.h"
#include "core/report/explain.h"
#include "core/report/tables.h"
#include "core/report/typeset.h"
#include "core/shadow/framing.h"

namespace mpcc {
namespace {

using namespace page;

/// For the frames of one page, which leaves room for the rest within a megabyte.
constexpr std::size_t filmBytes = 650'000;
/// So that each step of a very long lesson can still be played.
constexpr std::size_t leastFilmBytes = 40'000;
/// For the frames of one problem. Only shadows and large problems take so long.
constexpr double filmSeconds = 10;
constexpr int mostStageRows = 200;
constexpr int mostSourceCharacters = 20'000;

std::string file(std::string_view name) {
    return std::string(std::ranges::find(pageFiles(), name, &EmbeddedFile::path)->text);
}

std::string paragraphs(const std::string& text) {
    std::string markup;
    for (const std::string& paragraph : split(text, '\n')) markup += element("p dir='auto'", prose(trim(paragraph)));
    return markup;
}

std::string question(const std::string& asked, const std::string& answer) {
    return element("div class='question'",
                   element("p dir='auto'", prose(asked)) +
                       element("details class='answer'", "<summary>Reveal</summary>" + paragraphs(answer)));
}

std::string problemSection(const Solution& solution) {
    const Source source = asSolved(solution.source(), solution.problem());
    std::string notes;
    for (const Diagnostic& note : solution.problem().notes)
        notes += element("p class='note'", html("Note: " + note.message));
    const std::string text = source.text + (source.data.empty() ? "" : "\n" + source.data);
    return element("div class='problem scrolls' tabindex='0' role='group' aria-label='The problem'",
                   typeset(source, solution.problem(), Markup::Html)) +
           notes +
           (characterCount(text) > mostSourceCharacters
                ? ""
                : element("details class='aside source'",
                          "<summary>As it was typed</summary>" + element("pre", html(text))));
}

std::string stagesSection(const Solution& solution, const std::string& heading, const Glossary& glossary) {
    const Run& run = solution.run();
    Table table = stageTable(solution.problem(), run);
    if (count(table.rows) > mostStageRows) {
        const auto gap = table.rows.erase(table.rows.begin() + mostStageRows / 2, table.rows.end() - mostStageRows / 2);
        table.rows.insert(gap, std::vector<std::string>(table.header.size(), "⋮"));
    }
    const Method& method = *run.options.method;
    return element(heading, "The stages") +
           element("p", html("Method " + std::string(method.name) + ": " + std::string(method.formula) + ". Status: " +
                             std::string(nameOf(run.status)) + ". " + messageOf(solution.problem(), run))) +
           tableHtml(table, "The stages") +
           (table.rows.empty() ? "" : meanings("What the columns mean", table.header, glossary));
}

std::string colourRules(const std::vector<PageColour>& colours) {
    std::string light = "color-scheme:light;";
    std::string dark = "color-scheme:dark;";
    for (const PageColour& colour : colours) {
        light += "--" + colour.name + ":" + colour.light + ";";
        dark += "--" + colour.name + ":" + colour.dark + ";";
    }
    return ":root{" + light + "}\n@media screen{:root[data-theme=dark]{" + dark +
           "}}\n@media screen and (prefers-color-scheme:dark){:root:not([data-theme=light]){" + dark + "}}\n";
}

class PageWriter {
public:
    PageWriter(const PageSettings& settings, int exhibits)
        : settings_(settings), bytesEach_(std::max(filmBytes / exhibits, leastFilmBytes)) {}

    /// `words` come before the problem. `heading` is the tag for the headings of its parts.
    std::string section(Exhibit exhibit, const std::string& id, const std::string& words, const std::string& heading) {
        completeBySearching(exhibit, settings_.stop);
        PlaneFigure plane(exhibit, settings_.stop);
        SideFigures beside(exhibit, settings_.stop);
        const Camera camera = [&](const PlaneState& state) {
            std::vector<Piece> pieces = plane.shoot(state);
            for (Piece& piece : beside.shoot(state)) pieces.push_back(std::move(piece));
            return pieces;
        };
        const bool showsEps =
            !exhibit.problem().pairs.empty() && (exhibit.shows(Layer::Region) || exhibit.shows(Layer::Phi) ||
                                                 exhibit.shows(Layer::History) || exhibit.panel == "pairs");
        const bool showsRun = showsEps || exhibit.shows(Layer::Path);
        const Film film =
            record(exhibit.state, camera,
                   {showsRun, showsEps, plane.isSteady(), bytesEach_, settings_.stop.within(filmSeconds)}, parts_);
        if (film.missingIterates > 0)
            exhibit.notes.push_back("To stay small, this page skips " + std::to_string(film.missingIterates) +
                                    " of the " + counted(exhibit.solution().lastPosition() + 1, "iterate") +
                                    " when it steps.");
        const std::string panel = beside.panel(film);
        return filled(
            file("exhibit.html"),
            {{"id", id},
             {"asks", exhibit.state.hideVerdict ? " asks" : ""},
             {"words", words},
             {"problem", problemSection(exhibit.solution())},
             {"plane", plane.svg(film)},
             {"noTimeline", film.hasTimeline ? "" : " hidden"},
             {"noEps", film.hasEpsSlider ? "" : " hidden"},
             {"where", showsRun ? film.slot("where") : ""},
             {"eps", showsEps ? film.slot("eps") : ""},
             {"iterate", film.slot("iterate")},
             {"legend", plane.legend(film)},
             {"caption", film.slot("caption") + " " + html(join(exhibit.notes, " "))},
             {"askedFor", exhibit.panel.empty() ? "" : panel},
             {"panel", exhibit.panel.empty() ? panel : ""},
             {"verdict",
              exhibit.secret(verdictSection(exhibit, heading, settings_.glossary) + beside.multipliers(film), "div")},
             {"stages", exhibit.secret(stagesSection(exhibit.solution(), heading, settings_.glossary), "div")},
             {"film", film.json}});
    }

    std::string page(const std::string& title, const std::string& navigation, const std::string& sections) const {
        return filled(file("page.html"),
                      {{"theme", settings_.theme.empty() ? "" : attribute("data-theme", settings_.theme)},
                       {"title", html(title)},
                       {"style", element("style", colourRules(settings_.colours) + "\n" + file("page.css") +
                                                      file("drawing.css"))},
                       {"navigation", navigation},
                       {"sections", sections},
                       {"parts", parts_.markup()},
                       {"script", element("script", file("player.js") + file("page.js"))}});
    }

private:
    const PageSettings& settings_;
    std::size_t bytesEach_;
    Parts parts_;
};

Exhibit exhibitOf(const LessonStep& step, const SolutionPointer& solution, const Stop& stop) {
    PlaneState state = stateFromDisplay(solution);
    state.hideVerdict |= !step.question.empty();
    const Model& model = solution->model();
    if (!step.probe.empty())
        state.probe = std::make_shared<const Finding>(
            examine(model, pointWith(model, solution->run().limit, step.probe), solution->run().options, stop));
    const Framing framing = framingOf(state);
    if (solution->problem().display.overview) showOverview(state, framing);
    return {state, framing, state.hideVerdict ? step.revealed : Layers(), step.panel};
}

} // namespace

std::string runPage(const PlaneState& state, const Framing& framing, const PageSettings& settings) {
    const Solution& solution = *state.solution;
    const std::string& title = solution.problem().title;
    const std::string story = paragraphs(solution.problem().description);
    // The story of an example tells how it ends, and that of an exercise is its question.
    const bool isExercise = !solution.problem().display.probe.empty();
    const std::string words = !state.hideVerdict ? story
                              : isExercise       ? story + question("What is the class of the ringed point?", "")
                                           : question("What will the verdict be?", solution.problem().description);
    PageWriter writer(settings, 1);
    const std::string section = writer.section({state, framing}, "run", words, "h2");
    return writer.page(title.empty() ? solution.source().stem() : title, "", section);
}

std::string lessonPage(const Lesson& lesson, const std::function<SolutionPointer(const Source&)>& solve,
                       const PageSettings& settings) {
    PageWriter writer(settings, count(lesson.steps));
    std::string links;
    std::string sections;
    for (int k = 0; k < count(lesson.steps) && !settings.stop.cancelled(); ++k) {
        const LessonStep& step = lesson.steps[k];
        const std::string number = std::to_string(k + 1);
        const std::string heading = html(step.heading.empty() ? "Step " + number : step.heading);
        std::string words =
            element("p class='count'", "Step " + number + " of " + std::to_string(lesson.steps.size())) +
            element("h2 tabindex='-1' dir='auto'", heading) + paragraphs(step.prose);
        if (!step.question.empty()) words += question(step.question, step.answer);
        links += element(
            "li", element("a href='#step-" + number + "'", element("b", number) + " " + element("span", heading)));
        sections += writer.section(exhibitOf(step, solve({"lesson", step.problem}), settings.stop), "step-" + number,
                                   words, "h3");
    }
    return writer.page(lesson.title.empty() ? "A lesson" : lesson.title,
                       filled(file("lesson.html"), {{"links", links}}), sections);
}

} // namespace mpcc
