#include "core/study/rescued.h"

namespace mpcc {

std::vector<char> rescuedPositions(const Solution& solution, int length) {
    const std::vector<Stage>& stages = solution.run().stages;
    std::vector<char> isRescued(length);
    for (int stage = 0; stage < count(stages); ++stage)
        if (const int first = stages[stage].firstRescued; first >= 0)
            std::fill(isRescued.begin() + solution.positionOf(stage, first),
                      isRescued.begin() + solution.endOf(stage) + 1, 1);
    return isRescued;
}

} // namespace mpcc
