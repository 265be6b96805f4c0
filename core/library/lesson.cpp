#include "core/library/lesson.h"

#include "core/base/text.h"
#include "core/language/mpcc_reader.h"
#include "core/language/rewrite.h"
#include "core/language/statements.h"
#include "core/library/embedded.h"
#include "core/library/gallery.h"

namespace mpcc {
namespace {

class LessonReader {
public:
    Lesson read(std::string_view text) {
        for (const std::string& line : split(text, '\n')) {
            ++place_.line;
            try {
                readLine(trim(line));
            } catch (const InputError& error) {
                fail(place_, error.diagnostic().message, error.diagnostic().hint);
            }
            place_.offset += count(line) + 1;
        }
        if (lesson_.steps.empty()) fail({1, 1}, "the lesson has no steps", "begin each with a line: step Its heading");
        for (int k = 0; k < count(lesson_.steps); ++k) checkProblem(lesson_.steps[k], headings_[k]);
        return std::move(lesson_);
    }

private:
    static void checkProblem(const LessonStep& step, const Place& heading) {
        try {
            const Problem problem = readMpcc(step.problem);
            for (const NamedValue& coordinate : step.probe) requireVariable(problem, coordinate.name);
        } catch (const InputError& error) {
            fail(heading, "in this step's problem: " + error.diagnostic().message, error.diagnostic().hint);
        }
    }

    void readLine(std::string_view line) {
        if (line.empty() || line.starts_with('#')) return;
        const std::size_t length = line.find_first_of("|>") == 0 ? 1 : std::min(line.find_first_of(" \t"), line.size());
        const std::string word = lowerCase(line.substr(0, length));
        const std::string rest(trim(line.substr(length)));
        if (word == "lesson")
            lesson_.title = rest;
        else if (word == "step") {
            lesson_.steps.push_back({rest, base_});
            headings_.push_back(place_);
        } else if (lesson_.steps.empty())
            fail({}, "expected 'lesson' or 'step', but found " + quote(word));
        else
            readItem(lesson_.steps.back(), word, rest);
    }

    void readItem(LessonStep& step, const std::string& word, const std::string& rest) {
        if (word == ">")
            addProse(step, step.prose, rest);
        else if (word == "ask")
            addProse(step, step.question, rest);
        else if (word == "answer")
            addProse(step, step.answer, rest);
        else if (word == "reveal")
            step.revealed = layersNamed(rest);
        else if (word == "panel")
            step.panel = lowerCase(rest);
        else if (word == "probe")
            step.probe = readAssignments(rest);
        else if (word == "start")
            step.problem = withStart(step.problem, readAssignments(rest));
        else if (word == "view" || word == "show")
            step.problem += word + " " + rest + "\n";
        else if (word == "|")
            step.problem = base_ += rest + "\n";
        else if (word == "problem")
            chooseProblem(step, rest);
        else if (word == "option")
            for (const PlacedSetting& option : parseStatements("option " + rest).options)
                step.problem = withOption(step.problem, option.setting);
        else
            fail({}, "unknown line " + quote(word),
                 "prose begins with '>'; the other lines are problem, |, option, start, view, show, probe, panel, ask, "
                 "answer, reveal");
    }

    static Layers layersNamed(const std::string& names) {
        Display display;
        applySetting(display, {"layers", names});
        return display.layers;
    }

    void chooseProblem(LessonStep& step, const std::string& name) {
        const Example* example = findExample(name);
        if (example == nullptr && !name.empty())
            fail({}, "there is no gallery problem " + quote(name),
                 "or leave the name out, and write the problem on lines that begin with '|'");
        base_.clear();
        // The example's own comments would give the answers away.
        for (const std::string& line : split(example != nullptr ? example->text : "", '\n'))
            if (!line.empty() && !line.starts_with('#') && !line.starts_with("title")) base_ += line + "\n";
        step.problem = base_;
    }

    static void addProse(LessonStep& step, std::string& prose, std::string line) {
        for (std::size_t open = line.find('{'); open != std::string::npos; open = line.find('{', open + 1)) {
            const std::size_t close = line.find('}', open);
            const std::size_t mark = line.find('@', open);
            if (close == std::string::npos || mark > close) continue;
            step.claims.push_back({std::string(trim(line.substr(mark + 1, close - mark - 1))),
                                   std::string(trim(line.substr(open + 1, mark - open - 1)))});
            line.replace(open, close + 1 - open, step.claims.back().stated);
        }
        prose += (prose.empty() ? "" : " ") + line;
    }

    Lesson lesson_;
    std::vector<Place> headings_;
    std::string base_;
    Place place_{0, 1};
};

} // namespace

Lesson readLesson(std::string_view text) {
    return LessonReader().read(text);
}

const std::vector<Lesson>& lessons() {
    static const std::vector<Lesson> all = [] {
        std::vector<Lesson> found;
        for (const EmbeddedFile& file : embeddedFiles())
            if (file.path.ends_with(".lesson")) found.push_back(readLesson(file.text));
        return found;
    }();
    return all;
}

} // namespace mpcc
