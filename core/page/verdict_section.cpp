#include "core/page/verdict_section.h"

#include "core/base/text.h"
#include "core/page/findings_drawing.h"
#include "core/page/markup.h"
#include "core/report/explain.h"
#include "core/report/tables.h"
#include "core/report/verdict_words.h"

namespace mpcc::page {
namespace {

std::string marks(const Verdict& verdict, const Glossary& glossary) {
    std::string items;
    std::vector<std::string> symbols;
    const auto add = [&](const std::string& prefix, std::string_view symbol, Answer answer) {
        const std::string word = !answer ? "undecided" : *answer ? "holds" : "fails";
        items += element("li class='" + word + "'",
                         prefix + symbols.emplace_back(symbol) + " " +
                             element("span role='img'" + attribute("aria-label", word), std::string(markOf(answer))));
    };
    for (const Stationarity kind : allClasses) add("", nameOf(kind), verdict.holds(kind));
    add("MPCC-", "LICQ", verdict.licq);
    add("MPCC-", "MFCQ", verdict.mfcq);
    symbols.emplace_back("pairs");
    return element("ul class='marks'", items) + meanings("What the letters mean", symbols, glossary);
}

} // namespace

std::string meanings(const std::string& summary, const std::vector<std::string>& symbols, const Glossary& glossary) {
    std::string items;
    for (const std::string& symbol : symbols)
        if (const std::string meaning = glossary ? glossary(symbol) : ""; !meaning.empty())
            items += element("dt", html(symbol)) + element("dd", html(meaning));
    return items.empty() ? "" : element("details class='aside'", element("summary", summary) + element("dl", items));
}

std::string verdictSection(const Exhibit& exhibit, const std::string& heading, const Glossary& glossary) {
    const Problem& problem = exhibit.problem();
    const Finding finding = exhibit.state.finding();
    const VerdictWords words = verdictWords(problem, exhibit.solution().run(), exhibit.state.probe.get(),
                                            exhibit.proof ? &*exhibit.proof : nullptr);
    std::string markup = element(heading + " class='headline'", html(words.headline)) +
                         element("p class='place'", prose(words.place)) +
                         element("p class='reason'", prose(trim(join(words.reasons, " ")))) +
                         element("p class='proof'", prose(words.proof));
    for (const std::string& caution : words.cautions)
        markup += element("p class='caution'", "<b>Caution:</b> " + html(caution));
    if (const auto& verdict = finding.verdict) {
        if (problem.hasObjective) markup += marks(*verdict, glossary);
        markup += tableHtml(pairTable(problem, *verdict, VerdictWords::mostPairs), "The pairs");
        for (const std::string& line : words.branches) markup += element("p class='branch'", html(line));
    }
    return element("div class='verdict " +
                       (words.tone == VerdictWords::failure ? "class-failed" : classStyle(words.tone)) + "'",
                   markup);
}

} // namespace mpcc::page
