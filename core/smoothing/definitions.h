// The functions that define the methods. Other folders reach them through methods() and findMethod().
#pragma once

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

} // namespace mpcc
