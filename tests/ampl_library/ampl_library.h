// Debian's AMPL solver library, as a second reader. Its headers, full of macros, stay behind this one.
// It ends the program on a damaged file.
#pragma once

#include "core/base/numbers.h"

namespace mpcc::test::asl {

struct Function {
    double value = 0;
    Vector gradient;
};

/// The rows and then the objectives of STUB.nl at a point.
std::vector<Function> evaluate(const std::string& stub, Vector point);

void writeBinary(const std::string& stub, const std::string& newStub);

struct Solution {
    std::string message;
    Vector values;
    Vector duals;
    int code = -1;
};

/// Of STUB.sol.
Solution readSolution(const std::string& stub);

} // namespace mpcc::test::asl
