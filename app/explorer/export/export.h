// Files made from a plot or a run. Each is written whole or not at all; failures throw InputError.
#pragma once

#include "core/geometry/picture.h"
#include "widgets/plots/plot.h"

namespace mpcc {

/// A .png, .svg or .pdf of any plot.
void exportPicture(Plot& plot, const std::string& path, QSize size, const std::string& title);

/// Is told what share is done, and returns false to cancel.
using Progress = std::function<bool(double)>;

/// The run as a looping .gif. Returns false, having written nothing, when it is cancelled.
bool exportAnimation(const PlaneState& state, const Framing& framing, const Theme& theme, const std::string& path,
                     QSize size, const Progress& progress = {});

/// Throws unless the name's ending is that of some export.
void requireExportable(const std::string& path);
bool isAnimation(const std::string& path);

} // namespace mpcc
