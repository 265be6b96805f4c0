#include "core/language/nl/names.h"

#include "core/base/text.h"

#include <unordered_map>

namespace mpcc::nl {
namespace {

/// A name that is taken becomes the first free one of name_2, name_3, …
std::vector<std::string> madeDistinct(std::vector<std::string> names) {
    std::unordered_map<std::string, int> lastNumber;
    for (std::string& name : names)
        for (const std::string wish = name; !lastNumber.emplace(name, 1).second;)
            name = wish + "_" + std::to_string(++lastNumber[wish]);
    return names;
}

/// Empty, with a note, unless there are from `least` to `most`.
std::vector<std::string> namesIn(std::string_view text, int least, int most, const std::string& ending, File& file) {
    std::vector<std::string> names;
    for (std::string& line : split(text, '\n')) {
        std::ranges::replace_if(
            line, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
        if (!trim(line).empty()) names.emplace_back(trim(line));
    }
    if (names.empty() || count(names) == least || count(names) == most) return madeDistinct(std::move(names));
    file.notes.push_back({{},
                          "the " + ending + " file has " + counted(count(names), "name") + ", not " +
                              std::to_string(most) + ", and is passed over",
                          "it may be left from an earlier model: write the files again"});
    return {};
}

} // namespace

void giveNames(File& file, std::string_view columnNames, std::string_view rowNames) {
    const int columnCount = count(file.columns);
    const int rowCount = count(file.rows);
    const auto columns = namesIn(columnNames, columnCount, columnCount, ".col", file);
    const auto rows = namesIn(rowNames, rowCount, rowCount + count(file.objectives), ".row", file);
    file.hasColumnNames = !columns.empty();
    file.hasRowNames = !rows.empty();
    for (int i = 0; i < columnCount; ++i)
        file.columns[i].name = file.hasColumnNames ? columns[i] : "x" + std::to_string(i + 1);
    for (int i = 0; i < rowCount; ++i) file.rows[i].name = file.hasRowNames ? rows[i] : "row" + std::to_string(i + 1);
    for (int i = rowCount; i < count(rows); ++i) file.objectives[i - rowCount].name = rows[i];
}

} // namespace mpcc::nl
