// Reading and writing whole files. Failures are InputErrors without a place.
#pragma once

#include <string>
#include <string_view>

namespace mpcc {

/// The decoded text of a file, or of standard input for "-".
std::string readText(const std::string& path);

/// Writes beside the file and then renames, so that a failure leaves the old file whole.
void writeAtomically(const std::string& path, std::string_view bytes);

} // namespace mpcc
