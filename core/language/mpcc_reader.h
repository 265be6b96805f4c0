// Gives the names of a .mpcc text their meanings. Both functions throw InputError.
#pragma once

#include "core/model/problem.h"

namespace mpcc {

/// `parameters` replace the values of params.
Problem readMpcc(std::string_view text, const std::vector<NamedValue>& parameters = {});

/// A list such as "x=1, y[1,2]=280/3", as the command line takes it.
std::vector<NamedValue> readAssignments(std::string_view text);

} // namespace mpcc
