// A problem at any values of its params. Each member is read from the text and solved from its own start, so a sweep
// sees what a slider moved there would show.
#pragma once

#include "core/base/stop.h"
#include "core/model/model.h"
#include "core/solver/run.h"
#include "core/sweep/axis.h"

#include <functional>

namespace mpcc::sweep {

/// What a sweep tells runs apart by. A run that failed has only its status.
struct State {
    Status status = Status::Converged;
    std::string label;               ///< the class; empty when there is no objective
    std::vector<std::string> active; ///< the inequalities and the sides of pairs that are zero, by name
    bool isRefuted = false;          ///< the limit of a bilevel program is no true reply

    bool hasLimit() const { return status == Status::Converged; }
    /// The class, "feasible", "no true reply", or the status of a failure.
    std::string name() const;
    bool operator==(const State&) const = default;
};

struct Sample {
    double value = 0; ///< of the first param
    State state;
    std::string message; ///< why it failed

    // Of a run with a limit
    std::shared_ptr<const std::vector<std::string>> names; ///< of the user's variables, which a size can change
    Vector z;
    double objective = undefined;
    std::optional<Multipliers> multipliers; ///< those that prove the class
    bool canImprove = false;                ///< it was shown not to be a local optimum
    std::vector<int> activeFunctions;
    /// For each function, what must reach zero before its part in the state can change: its value or its multiplier.
    Vector margins;
};

/// Whether some margin, which goes from `behind` to `here` in one step, may reach zero within `steps` more.
bool mayRunOut(const Vector& behind, const Vector& here, double steps);

/// Solves one member, from any thread. The overrides are those that it was read with.
using Solver = std::function<Run(const Model&, const Overrides&, const Stop&)>;

class Family {
public:
    /// Without a solver, runs use SLSQP. Throws InputError.
    Family(Source source, Overrides overrides, const std::vector<AxisChoice>& choices, Solver solver = {});

    /// With the text's own values.
    const Model& model() const { return model_; }
    const std::vector<Axis>& axes() const { return axes_; }
    /// Takes a value for each axis. Where the text cannot be read, the status is `undefined`.
    Sample sampleAt(const Vector& values, const Stop& stop) const;
    /// Follows a sample's limit to another value of the one param, on its own active set, and judges it there with this
    /// tolerance. True only if it then surely has another class or active set, or is infeasible.
    bool losesState(const Sample& sample, double value, double tolerance, const Stop& stop) const;
    /// The sample with its limit followed in that way, or nothing where that fails.
    std::optional<Sample> followedTo(Sample sample, double value, const Stop& stop) const;

private:
    Overrides overridesAt(const Vector& values) const;

    Source source_;
    Overrides overrides_;
    Solver solver_;
    Model model_;
    std::vector<Axis> axes_;
    std::shared_ptr<const std::vector<std::string>> names_;
};

/// Is told what share is done, from any thread.
using OnProgress = std::function<void(double)>;

} // namespace mpcc::sweep
