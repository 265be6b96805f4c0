#include "core/library/shelves.h"

#include "core/base/table.h"
#include "core/library/embedded.h"

namespace mpcc {
namespace {

/// A name that ends in * stands for all that begin so.
bool isNamedBy(const Example& example, std::string_view name) {
    return name.ends_with('*') ? example.name.starts_with(name.substr(0, name.size() - 1)) : example.name == name;
}

std::vector<Shelf> readShelves(const Table& table) {
    std::vector<Shelf> all;
    for (int row = 0; row < count(table.rows); ++row) {
        if (const std::string heading = table.cell(row, "shelf"); !heading.empty()) all.push_back({heading, {}});
        for (const Example& example : examples())
            if (isNamedBy(example, table.cell(row, "name")))
                all.back().items.push_back({&example, table.cell(row, "sentence")});
    }
    return all;
}

} // namespace

const std::vector<Shelf>& shelves() {
    static const std::vector<Shelf> all = [] {
        for (const EmbeddedFile& file : embeddedFiles())
            if (file.path == "shelves.csv") return readShelves(parseCsv(file.text));
        return std::vector<Shelf>();
    }();
    return all;
}

} // namespace mpcc
