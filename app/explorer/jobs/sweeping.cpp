#include "app/explorer/jobs/sweeping.h"

#include "app/explorer/threads/solving.h"

namespace mpcc {

sweep::Family familyForWindow(const Source& source, const Overrides& overrides,
                              const std::vector<sweep::AxisChoice>& choices, const std::string& program) {
    return {source, overrides, choices,
            [source, program](const Model& model, const Overrides& given, const Stop& stop) {
                return solveForWindow({source, given, model, model.problem().options, stop, {}, program});
            }};
}

} // namespace mpcc
