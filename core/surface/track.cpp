#include "core/surface/track.h"

#include "core/study/rescued.h"

namespace mpcc::surface {

void addTrack(const Solution& solution, const Chain& path, double position, const Relief* relief, Parts& parts) {
    const auto line = [&](Ink ink, const Chain& points) {
        parts.addStroke(ink, relief != nullptr ? relief->draped(points) : points);
    };
    const auto mark = [&](Symbol symbol, Point3 at) {
        parts.addMark(symbol, relief != nullptr ? relief->over(at) : at);
    };
    const std::vector<Stage>& stages = solution.run().stages;
    const std::vector<char> isRescued = rescuedPositions(solution, count(path));

    const int last = count(path) - 1;
    const int passed = std::clamp(static_cast<int>(position), 0, last);
    const int next = std::min(passed + 1, last);
    const Point3 now = position > passed ? between(path[passed], path[next], position - passed) : path[passed];
    Chain ahead{now};
    ahead.insert(ahead.end(), path.begin() + next, path.end());
    line(Ink::Ahead, ahead);
    for (int at = 1; at <= next; ++at) {
        line(isRescued[at] != 0 ? Ink::Rescued : Ink::Path, {path[at - 1], at <= passed ? path[at] : now});
        if (at <= passed) mark(isRescued[at] != 0 ? Symbol::Rescued : Symbol::Iterate, path[at]);
    }
    for (int stage = 0; stage < count(stages) && solution.endOf(stage) <= position; ++stage)
        mark(Symbol::StageEnd, path[solution.endOf(stage)]);
    mark(Symbol::Start, path.front());
    if (solution.isFinished() && solution.run().status == Status::Converged) mark(Symbol::Limit, path.back());
    mark(Symbol::Current, now);
}

} // namespace mpcc::surface
