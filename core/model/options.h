// The settings of a run, and the one place that reads them from text: option lines, flags and controls all use it.
#pragma once

#include "core/base/diagnostic.h"
#include "core/smoothing/method.h"

namespace mpcc {

enum class SolverChoice { Auto, Slsqp, Ipopt };

struct Options {
    const Method* method = methods().data();
    SolverChoice solver = SolverChoice::Auto;
    double eps0 = 1;
    double beta = 0.1;
    double tolerance = 1e-8;      ///< Algorithm 1 stops when maxvio is below this
    double classTolerance = 1e-6; ///< what counts as zero in the verdict
    int maxStages = 0;            ///< 0 chooses from β
    double timeLimit = infinity;  ///< seconds
    bool followKkt = false;
    bool escape = false;
    std::optional<std::vector<std::string>> remedies; ///< the names of those that may act; all when not set

    bool allowsRemedy(std::string_view name) const;
    /// 30, or as many as it takes ε to fall far below the tolerance.
    int stageLimit() const;
};

/// A name and its value as written, such as {"beta", "0.5"}.
struct Setting {
    std::string name;
    std::string value;
};

/// Throws InputError, at `place`, for an unknown name or a value out of range.
void applySetting(Options& options, const Setting& setting, const Place& place = {});
/// The settings in which `options` differs from the defaults.
std::vector<Setting> changedSettings(const Options& options);
/// Option names ignore case, and "_" stands for "-".
std::string canonicalOptionName(std::string_view name);
/// What the option `remedies` may list. core/solver/remedies/remedy.h says what each does.
std::span<const std::string_view> remedyNames();
std::string_view nameOf(SolverChoice solver);

} // namespace mpcc
