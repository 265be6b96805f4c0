// The plane's legend. It stands in rows above the axes, so that it covers nothing.
#pragma once

#include "core/geometry/picture.h"
#include "widgets/style/brush.h"

namespace mpcc {

class Legend {
public:
    struct Entry {
        QString text;
        std::function<void(const Brush&, Point left, Point right)> paintSample;
        QString widest; ///< of a text that the timeline changes, so that its neighbours keep still
        QRectF box;
    };

    /// Returns the height that it needs, which is 0 if it is turned off or the width is too small.
    int layOut(const Theme& theme, const Picture& picture, const PlaneState& state, double width);
    void paint(const Brush& brush) const;
    const std::vector<Entry>& entries() const { return entries_; }

private:
    std::vector<Entry> entries_;
};

} // namespace mpcc
