// The key to the plane. It stands below it, and stays the same through the run.
#pragma once

#include "core/page/exhibit.h"

namespace mpcc::page {

class Legend {
public:
    /// Takes note of what a frame shows.
    void notice(const Exhibit& exhibit, const Picture& picture);
    /// An entry for everything that some frame showed. `history` names the boundaries around Fε, which do vary.
    std::string markup(const Exhibit& exhibit, const std::string& history) const;

private:
    struct Seen {
        bool feasible = false;
        bool onlyKkt = false;
        bool biactive = false;
        bool region = false;
        bool history = false;
        bool phi = false;
        bool constraints = false;
        bool contours = false;
        bool graph = false;
        bool undefined = false;
        bool remedy = false;
        bool limit = false;
    } seen_;
};

} // namespace mpcc::page
