// The picture of `--plot sweep`.
#pragma once

#include "app/common/arguments.h"
#include "widgets/plots/sweep_view.h"

namespace mpcc {

/// Runs the sweep that the flags ask for, or else that of the first params. Throws InputError.
std::unique_ptr<SweepView> sweepPicture(const PlaneState& state, const Arguments& arguments);

} // namespace mpcc
