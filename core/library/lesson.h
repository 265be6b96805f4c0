// Guided lessons. docs/lessons.md describes their text format.
#pragma once

#include "core/model/problem.h"

namespace mpcc {

/// A value that the prose states, written {0.5 @f}, so that it can be checked against the run.
struct Claim {
    std::string quantity;
    std::string stated;
};

struct LessonStep {
    std::string heading;
    std::string problem; ///< .mpcc text, with the step's settings written in
    std::string prose;
    std::string question; ///< when there is one, the verdict stays hidden until the answer is revealed
    std::string answer;
    Layers revealed;   ///< turned on with the answer
    std::string panel; ///< the tab to bring forward, if any
    std::vector<NamedValue> probe;
    std::vector<Claim> claims;
};

struct Lesson {
    std::string title;
    std::vector<LessonStep> steps;
};

/// Throws InputError, at the line of the lesson that is to blame.
Lesson readLesson(std::string_view text);
/// Those that ship with the product.
const std::vector<Lesson>& lessons();

/// Runs a step, and returns a sentence for each of its claims that does not hold.
std::vector<std::string> checkClaims(const LessonStep& step);

} // namespace mpcc
