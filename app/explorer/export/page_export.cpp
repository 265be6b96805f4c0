#include "app/explorer/export/page_export.h"

#include "app/explorer/threads/solving.h"
#include "core/base/text.h"
#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"
#include "widgets/style/theme.h"

namespace mpcc {
namespace {

std::vector<std::pair<std::string, QColor>> namedColours(const Theme& theme) {
    std::vector<std::pair<std::string, QColor>> colours{
        {"paper", theme.paper()},   {"window", theme.palette().color(QPalette::Window)},
        {"ink", theme.ink()},       {"muted", theme.muted()},
        {"grid", theme.grid()},     {"contour", theme.contour()},
        {"region", theme.region()}, {"phi", theme.phi()},
        {"path", theme.path()},     {"constraint", theme.constraint()},
        {"remedy", theme.remedy()}, {"handle", theme.handle()},
        {"error", theme.error()}};
    for (const std::string name : {"S", "M", "C", "W"}) colours.emplace_back("class-" + name, theme.ofClass(name));
    return colours;
}

} // namespace

bool isPage(const std::string& path) {
    return lowerCase(path).ends_with(".html") || lowerCase(path).ends_with(".htm");
}

PageSettings pageSettings(const std::string& theme, const Stop& stop) {
    PageSettings settings{
        {}, [](const std::string& symbol) { return meaningOf(qt(symbol)).toStdString(); }, theme, stop};
    const auto light = namedColours({.dark = false});
    const auto dark = namedColours({.dark = true});
    for (int k = 0; k < count(light); ++k)
        settings.colours.push_back(
            {light[k].first, light[k].second.name().toStdString(), dark[k].second.name().toStdString()});
    return settings;
}

std::string solvedLessonPage(const Lesson& lesson, const std::string& program, const PageSettings& settings) {
    const auto solve = [&](const Source& source) {
        const auto model = std::make_shared<const Model>(readProblem(source));
        return std::make_shared<const Solution>(
            std::make_shared<const Source>(source), model,
            solveForWindow({source, {}, *model, model->problem().options, settings.stop, {}, program}));
    };
    return lessonPage(lesson, solve, settings);
}

} // namespace mpcc
