#include "core/model/options.h"
#include "core/solver/remedies/remedy.h"

namespace mpcc {

std::span<const Remedy> remedies() {
    static const std::vector<Remedy> table = [] {
        std::vector<Remedy> rows;
        for (const std::string_view name : remedyNames()) rows.push_back({name});
        return rows;
    }();
    return table;
}

} // namespace mpcc
