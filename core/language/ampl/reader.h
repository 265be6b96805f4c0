// Reads AMPL models and data. It opens no other file and runs nothing.
#pragma once

#include "core/model/problem.h"

namespace mpcc::ampl {

/// `parameters` replace the values of scalar params. Throws InputError.
Problem read(std::string_view model, std::string_view data, const std::vector<NamedValue>& parameters = {});

} // namespace mpcc::ampl
