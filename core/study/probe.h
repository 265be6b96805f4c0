// The verdict at a point that the user picks.
#pragma once

#include "core/base/stop.h"
#include "core/model/model.h"
#include "core/solver/run.h"

namespace mpcc {

struct Finding {
    Vector z;
    double objective = 0; ///< in the user's sense
    double maxvio = 0;
    std::optional<Verdict> verdict; ///< none at an infeasible point
    std::shared_ptr<const ReplyCheck> reply;
};

Finding examine(const Model& model, const Vector& z, const Options& options, const Stop& stop = {});
/// Examines the nearest point of F at which all that is within the relative distance `reach` of active is active.
Finding examineNear(const Model& model, Vector z, double reach, const Options& options, const Stop& stop = {});
Finding findingOf(const Run& run);

/// `base` with these coordinates changed. Throws InputError for an unknown name.
Vector pointWith(const Model& model, Vector base, const std::vector<NamedValue>& coordinates);

} // namespace mpcc
