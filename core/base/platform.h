// What differs between operating systems, and neither the standard library nor Qt evens out. Paths are UTF-8.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>

namespace mpcc::platform {

enum class Opening : std::uint8_t {
    Read,
    Write, ///< a file that exists, which keeps its length
    Create ///< a file that does not exist yet
};

std::filesystem::path nativePath(const std::string& path);
/// A binary stream that child processes do not inherit. Null on failure, with errno set.
std::FILE* openFile(const std::filesystem::path& path, Opening opening);
/// Returns when what the system was given is on the disk. False on failure, with errno set.
bool syncToDisk(std::FILE* file);
/// If not, errno says why.
bool mayWrite(const std::filesystem::path& path);
/// Whether standard input is redirected from this file. Windows cannot tell, and says no.
bool isStandardInput(const std::filesystem::path& path);

int processId();
/// For a child between fork and exec: Linux kills it when the thread that started it ends. Elsewhere nothing does.
void endWithParent();
/// Whether a window has somewhere to open.
bool hasDisplay();

} // namespace mpcc::platform
