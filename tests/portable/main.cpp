// Checks of files and numbers, whose code differs between systems. It needs only core/base and no Qt, so that
// scripts/check-portability can build it with other compilers and libraries. It writes into the folder it is given.
#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/base/numbers.h"
#include "core/base/platform.h"

#include <iostream>

namespace mpcc::test {
namespace {

namespace fs = std::filesystem;

int passed = 0;
int failed = 0;

void check(bool holds, const std::string& what) {
    ++(holds ? passed : failed);
    if (!holds) std::cout << "FAIL: " << what << "\n";
}

template <class Action>
bool isRefused(const Action& action) {
    try {
        action();
        return false;
    } catch (const InputError&) {
        return true;
    }
}

void checkNumbers() {
    check(parseNumber("0.1") == 0.1 && parseNumber("+2.5e3") == 2500 && parseNumber("-.5") == -0.5, "plain numbers");
    check(parseNumber("5e-324") == std::numeric_limits<double>::denorm_min(), "the smallest number");
    check(parseNumber("-inf") == -infinity, "infinity");
    for (const std::string text : {"", " 1", "1 ", "1,5", "0x10", "++1", "1e", "1.2.3", ".", "1e999", "1e-999"})
        check(!parseNumber(text), "'" + text + "' is no number");
    check(formatNumber(1e-8) == "1e-8" && formatNumber(2.0 / 3, 3) == "0.667", "printing");
    check(formatExact(0.1 + 0.2) == "0.30000000000000004", "printing exactly");
}

void checkFiles(const std::string& folder) {
    const std::string path = folder + "/ε.mpcc";
    check(!isTaken(path) && isRefused([&] { readText(path); }), "a missing file");
    writeAtomically(path, "a longer first text");
    writeAtomically(path, "x\ny\n");
    check(readText(path) == "x\ny\n", "a file is replaced");
    check(fs::file_size(platform::nativePath(folder) / u8"ε.mpcc") == 4, "its name and line ends are as given");
    check(std::distance(fs::directory_iterator(platform::nativePath(folder)), {}) == 1, "nothing is left beside it");
    check(platform::openFile(platform::nativePath(path), platform::Opening::Create) == nullptr,
          "creating never replaces");
    check(unusedPath(folder + "/ε", ".mpcc") == folder + "/ε-2.mpcc", "the next free name");

    const std::string other = folder + "/other";
    writeAtomically(other, "");
    check(readText(other).empty(), "an empty file");
    check(isSameFile(path, folder + "/./ε.mpcc"), "two paths to one file");
    check(!isSameFile(path, other) && !isSameFile(folder, folder), "other files, and folders, are not the same");
    check(isRefused([&] { writeAtomically(folder, "x"); }), "a folder is not replaced");
    check(isRefused([&] { writeAtomically(folder + "/absent/file", "x"); }), "a missing folder");
}

} // namespace
} // namespace mpcc::test

int main(int argc, char** argv) {
    using namespace mpcc::test;
    try {
        const std::string folder = std::string(argc > 1 ? argv[1] : ".") + "/portable-tests-files";
        fs::remove_all(folder);
        fs::create_directory(folder);
        checkNumbers();
        checkFiles(folder);
        fs::remove_all(folder);
    } catch (const std::exception& error) {
        check(false, error.what());
    }
    std::cout << passed << " passed, " << failed << " failed\n";
    return failed == 0 ? 0 : 1;
}
