#include "core/smoothing/definitions.h"

namespace mpcc {

std::span<const Method> methods() {
    static const std::vector<Method> all{chenWanShifted(),    chenWanPrinted(), chenWanLowered(),
                                         facchinei(),         scholtes(),       linFukushima(),
                                         steffensenUlbrich(), kadrani(),        kanzowSchwartz()};
    return all;
}

const Method* findMethod(std::string_view name) {
    for (const Method& method : methods())
        if (method.name == name) return &method;
    return nullptr;
}

} // namespace mpcc
