// The examples as the gallery shows them: grouped by what each teaches, with a sentence. From problems/shelves.csv.
#pragma once

#include "core/library/gallery.h"

namespace mpcc {

struct ShelfItem {
    const Example* example = nullptr;
    std::string sentence;
};

struct Shelf {
    std::string heading;
    std::vector<ShelfItem> items;
};

const std::vector<Shelf>& shelves();

} // namespace mpcc
