#include "core/base/platform.h"

#include <cstdlib>
#include <fcntl.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <io.h>
#include <process.h>
#else
#include <unistd.h>
#endif

#ifdef __linux__
#include <csignal>
#include <sys/prctl.h>
#endif

namespace mpcc::platform {
namespace {

int flagsFor(Opening opening) {
    return opening == Opening::Read ? O_RDONLY : opening == Opening::Write ? O_WRONLY : O_WRONLY | O_CREAT | O_EXCL;
}

const char* modeFor(Opening opening) {
    return opening == Opening::Read ? "rb" : "wb";
}

} // namespace

#ifdef _WIN32

std::filesystem::path nativePath(const std::string& path) {
    return std::u8string(path.begin(), path.end());
}

std::FILE* openFile(const std::filesystem::path& path, Opening opening) {
    const int file = ::_wopen(path.c_str(), flagsFor(opening) | O_BINARY | O_NOINHERIT, S_IREAD | S_IWRITE);
    return file < 0 ? nullptr : ::_fdopen(file, modeFor(opening));
}

bool syncToDisk(std::FILE* file) {
    return ::_commit(::_fileno(file)) == 0;
}

bool mayWrite(const std::filesystem::path& path) {
    constexpr int writing = 2;
    return ::_waccess(path.c_str(), writing) == 0;
}

bool isStandardInput(const std::filesystem::path& /*path*/) {
    return false;
}

int processId() {
    return ::_getpid();
}

#else

std::filesystem::path nativePath(const std::string& path) {
    return path;
}

std::FILE* openFile(const std::filesystem::path& path, Opening opening) {
    const int file = ::open(path.c_str(), flagsFor(opening) | O_CLOEXEC, 0666);
    return file < 0 ? nullptr : ::fdopen(file, modeFor(opening));
}

bool syncToDisk(std::FILE* file) {
    return ::fsync(fileno(file)) == 0;
}

bool mayWrite(const std::filesystem::path& path) {
    return ::access(path.c_str(), W_OK) == 0;
}

bool isStandardInput(const std::filesystem::path& path) {
    struct stat input {};
    struct stat file {};
    return ::fstat(STDIN_FILENO, &input) == 0 && ::stat(path.c_str(), &file) == 0 && input.st_dev == file.st_dev &&
           input.st_ino == file.st_ino;
}

int processId() {
    return ::getpid();
}

#endif

void endWithParent() {
#ifdef __linux__
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

bool hasDisplay() {
#if defined(_WIN32) || defined(__APPLE__)
    return true;
#else
    const auto isSet = [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && *value != '\0';
    };
    return isSet("DISPLAY") || isSet("WAYLAND_DISPLAY") || isSet("QT_QPA_PLATFORM");
#endif
}

} // namespace mpcc::platform
