// A libFuzzer target for the parser of MPCC_LANGUAGE.
#include "tests/fuzz/exercise.h"

#include <iostream>

#ifndef MPCC_LANGUAGE
#define MPCC_LANGUAGE Mpcc
#endif

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const std::string fault = mpcc::test::exercise({data, size}, mpcc::Language::MPCC_LANGUAGE);
    if (fault.empty()) return 0;
    std::cerr << fault << "\n";
    std::abort();
}
