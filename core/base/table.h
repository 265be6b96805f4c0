// A table of text, and its plain and CSV forms.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mpcc {

struct Table {
    std::vector<std::string> header;
    std::vector<std::vector<std::string>> rows;

    /// The cell under this heading, or "" when there is none.
    std::string cell(int row, std::string_view heading) const;
};

std::string toText(const Table& table);
/// Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string toCsv(const Table& table);
/// The first line is the header. Commas, semicolons or tabs may separate, and blank lines are passed over.
Table parseCsv(std::string_view text);

} // namespace mpcc
