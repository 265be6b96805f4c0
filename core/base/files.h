// Reading and writing whole files. Failures are InputErrors without a place.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mpcc {

/// The bytes of a file, or of standard input for "-".
std::string readBytes(const std::string& path);
/// The same, decoded.
std::string readText(const std::string& path);

/// Writes beside the file and then renames, so that a failure leaves the old file whole.
void writeAtomically(const std::string& path, std::string_view bytes);

/// Whether both lead to one regular file, by whatever path or link. "-" is standard input.
bool isSameFile(const std::string& first, const std::string& second);
/// Throws InputError if writing `output` would replace one of `inputs`.
void requireNotAnInput(const std::string& output, const std::vector<std::string>& inputs);
/// Whether anything has this name, if only a broken link.
bool isTaken(const std::string& path);
/// `stem` + `ending`, or if that is taken the first free one of stem-2, stem-3, …
std::string unusedPath(const std::string& stem, const std::string& ending);

} // namespace mpcc
