#include "core/base/files.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/text.h"

#include <array>
#include <atomic>
#include <cstdio>
#include <fcntl.h>
#include <filesystem>
#include <memory>
#include <sys/stat.h>
#include <unistd.h>

namespace mpcc {
namespace {

[[noreturn]] void failWith(const std::string& action, int error) {
    fail({}, action + ": " + std::generic_category().message(error));
}

/// Returns 0 or the error number, and closes the file either way.
int writeAndClose(int file, std::string_view bytes, bool regular) {
    int error = 0;
    while (!bytes.empty() && error == 0) {
        const auto written = ::write(file, bytes.data(), bytes.size());
        if (written >= 0)
            bytes.remove_prefix(written);
        else if (errno != EINTR)
            error = errno;
    }
    if (error == 0 && regular && ::fsync(file) != 0) error = errno;
    if (::close(file) != 0 && error == 0) error = errno;
    return error;
}

} // namespace

std::string readBytes(const std::string& path) {
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
    std::FILE* file = path == "-" ? stdin : opened.get();
    if (file == nullptr) failWith("cannot read the file", errno);
    std::string bytes;
    std::array<char, 65536> block{};
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), file)) {
        bytes.append(block.data(), size);
        if (bytes.size() > limits::fileBytes)
            fail({1, 1}, "the file is larger than the limit of " + std::to_string(limits::fileBytes >> 20U) + " MiB");
    }
    if (std::ferror(file) != 0) failWith("cannot read the file", errno);
    return bytes;
}

std::string readText(const std::string& path) {
    return decodeText(readBytes(path));
}

void writeAtomically(const std::string& path, std::string_view bytes) {
    const std::string action = "cannot write the file";
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (exists && ::access(path.c_str(), W_OK) != 0) failWith(action, errno);
    if (exists && !S_ISREG(old.st_mode)) { // a pipe or a device must not be replaced
        const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
        if (const int error = file < 0 ? errno : writeAndClose(file, bytes, false)) failWith(action, error);
        return;
    }
    static std::atomic<int> serial = 0;
    std::error_code ignored;
    const std::filesystem::path target = exists ? std::filesystem::canonical(path, ignored).string() : path;
    const auto temporary =
        target.parent_path() / (".mpcc-" + std::to_string(::getpid()) + "-" + std::to_string(serial++) + ".part");
    const int file = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0) failWith(action, errno);
    if (exists) ::fchmod(file, old.st_mode & 0777U);
    int error = writeAndClose(file, bytes, true);
    if (error == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) error = errno;
    if (error != 0) {
        std::filesystem::remove(temporary, ignored);
        failWith(action, error);
    }
}

bool isSameFile(const std::string& first, const std::string& second) {
    const auto find = [](const std::string& path, struct stat& file) {
        return (path == "-" ? ::fstat(STDIN_FILENO, &file) : ::stat(path.c_str(), &file)) == 0 && S_ISREG(file.st_mode);
    };
    struct stat a {};
    struct stat b {};
    return find(first, a) && find(second, b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

void requireNotAnInput(const std::string& output, const std::vector<std::string>& inputs) {
    for (const std::string& input : inputs)
        if (isSameFile(output == "-" ? "./-" : output, input))
            fail({},
                 "the output " + quote(output) + " is also an input, and writing it would replace " +
                     (input == "-" ? "the file on standard input" : quote(input)),
                 "choose another name for the output");
}

std::string unusedPath(const std::string& stem, const std::string& ending) {
    std::string path = stem + ending;
    struct stat entry {};
    for (int number = 2; ::lstat(path.c_str(), &entry) == 0; ++number)
        path = std::string(stem).append("-").append(std::to_string(number)).append(ending);
    return path;
}

} // namespace mpcc
