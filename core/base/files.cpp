#include "core/base/files.h"

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "core/base/platform.h"
#include "core/base/text.h"

#include <array>
#include <atomic>
#include <cerrno>
#include <memory>

namespace mpcc {
namespace {

namespace fs = std::filesystem;
using platform::nativePath;
using platform::Opening;

[[noreturn]] void failWith(const std::string& action, int error) {
    fail({}, action + ": " + std::generic_category().message(error));
}

/// Returns 0 or the error number, and closes the file either way.
int writeAndClose(std::FILE* file, std::string_view bytes, bool regular) {
    const bool written = (bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size()) &&
                         std::fflush(file) == 0 && (!regular || platform::syncToDisk(file));
    const int error = written ? 0 : errno;
    return std::fclose(file) != 0 && written ? errno : error;
}

} // namespace

std::string readBytes(const std::string& path) {
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> opened(
        path == "-" ? nullptr : platform::openFile(nativePath(path), Opening::Read));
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
    std::error_code ignored;
    const fs::path named = nativePath(path);
    const fs::file_status old = fs::status(named, ignored);
    const bool exists = fs::exists(old);
    if (exists && !platform::mayWrite(named)) failWith(action, errno);
    if (exists && !fs::is_regular_file(old)) { // a pipe or a device must not be replaced
        std::FILE* file = platform::openFile(named, Opening::Write);
        if (const int error = file == nullptr ? errno : writeAndClose(file, bytes, false)) failWith(action, error);
        return;
    }
    static std::atomic<int> serial = 0;
    const fs::path target = exists ? fs::canonical(named, ignored) : named;
    const fs::path temporary = target.parent_path() / (".mpcc-" + std::to_string(platform::processId()) + "-" +
                                                       std::to_string(serial++) + ".part");
    std::FILE* file = platform::openFile(temporary, Opening::Create);
    if (file == nullptr) failWith(action, errno);
    if (exists) fs::permissions(temporary, old.permissions() & fs::perms::all, ignored);
    std::error_code error(writeAndClose(file, bytes, true), std::generic_category());
    if (!error) fs::rename(temporary, target, error);
    if (error) {
        fs::remove(temporary, ignored);
        fail({}, action + ": " + error.message());
    }
}

bool isSameFile(const std::string& first, const std::string& second) {
    if (first == "-") return second == "-" || isSameFile(second, first);
    std::error_code ignored;
    const fs::path file = nativePath(first);
    return fs::is_regular_file(file, ignored) &&
           (second == "-" ? platform::isStandardInput(file) : fs::equivalent(file, nativePath(second), ignored));
}

void requireNotAnInput(const std::string& output, const std::vector<std::string>& inputs) {
    for (const std::string& input : inputs)
        if (isSameFile(output == "-" ? "./-" : output, input))
            fail({},
                 "the output " + quote(output) + " is also an input, and writing it would replace " +
                     (input == "-" ? "the file on standard input" : quote(input)),
                 "choose another name for the output");
}

bool isTaken(const std::string& path) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(nativePath(path), ignored));
}

std::string unusedPath(const std::string& stem, const std::string& ending) {
    std::string path = stem + ending;
    for (int number = 2; isTaken(path); ++number)
        path = std::string(stem).append("-").append(std::to_string(number)).append(ending);
    return path;
}

} // namespace mpcc
