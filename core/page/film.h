// A run recorded as frames, so that a page can replay it with no mathematics of its own.
//
// A figure has named slots. A frame says which part, a piece of ready markup, goes in each.
#pragma once

#include "core/base/stop.h"
#include "core/geometry/picture.h"

namespace mpcc::page {

/// What goes in one slot.
struct Piece {
    enum class Kind { Drawing, Words };
    /// What changes it. One that follows both is empty while the ε slider leads.
    enum class Follows { Timeline, Eps, Both };

    std::string slot;
    Follows follows;
    std::string markup;
    Kind kind = Kind::Drawing;
};

/// Gives the same slots in the same order for every state.
using Camera = std::function<std::vector<Piece>(const PlaneState&)>;

/// The parts of all the films of a page, each kept once.
class Parts {
public:
    int add(const Piece& piece);
    std::size_t bytes() const { return markup_.size(); }
    /// One element for each, in order.
    const std::string& markup() const { return markup_; }

private:
    std::map<std::string, int> numbers_;
    std::string markup_;
};

struct Plan {
    bool wantsTimeline = true;
    bool wantsEpsSlider = true;
    /// The view stays as it is along the timeline, so that any ε can be shown at any iterate.
    bool isSteady = true;
    /// When either is spent, the film has fewer frames. The stages' ends come first, and those between iterates last.
    std::size_t bytes = 0;
    Stop stop;
};

struct Film {
    std::string json; ///< only numbers and the slots' names; player.js describes it
    std::vector<Piece> opening;
    int missingIterates = 0;
    bool hasTimeline = false;
    bool hasEpsSlider = false;

    /// The element for a slot, holding what the page opens with.
    std::string slot(const std::string& name) const;
};

Film record(const PlaneState& opening, const Camera& camera, const Plan& plan, Parts& parts);

} // namespace mpcc::page
