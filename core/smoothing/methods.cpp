#include "core/smoothing/method.h"

namespace mpcc {

Method chenWanShifted();
Method chenWanPrinted();
Method chenWanLowered();
Method facchinei();
Method scholtes();
Method linFukushima();
Method steffensenUlbrich();
Method kadrani();
Method kanzowSchwartz();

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
