#include "core/language/nl/reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/language/nl/names.h"
#include "core/language/nl/parser.h"

#include <filesystem>

namespace mpcc::nl {
namespace {

std::string namesBeside(const std::string& path, const std::string& ending) {
    const std::string other = path.substr(0, path.rfind('.')) + ending;
    std::error_code ignored;
    try {
        return std::filesystem::is_regular_file(other, ignored) ? readText(other) : "";
    } catch (const InputError& error) {
        fail({}, "its " + ending + " file: " + error.diagnostic().message);
    }
}

} // namespace

bool hasEnding(std::string_view path) {
    return lowerCase(path).ends_with(".nl");
}

bool looksLike(std::string_view text) {
    if (!text.starts_with('g') && !text.starts_with('b')) return false;
    constexpr std::size_t reach = 1000;
    const std::vector<std::string> lines = split(text.substr(1, reach), '\n');
    const auto holdsCounts = [](std::string_view line) {
        line = trim(line.substr(0, line.find('#')));
        return !line.empty() && line.find_first_not_of("0123456789 \t") == std::string_view::npos;
    };
    return lines.size() > 2 && holdsCounts(lines[0].substr(0, 2)) && holdsCounts(lines[1]);
}

void load(Source& source, std::string bytes) {
    source.language = Language::Nl;
    source.text = bytes.starts_with('b') ? std::move(bytes) : decodeText(bytes);
    if (!hasEnding(source.name)) return;
    source.columnNames = namesBeside(source.name, ".col");
    source.rowNames = namesBeside(source.name, ".row");
}

File read(const Source& source) {
    File file = parse(source.text);
    giveNames(file, source.columnNames, source.rowNames);
    return file;
}

} // namespace mpcc::nl
