#include "core/base/table.h"

#include "core/base/numbers.h"
#include "core/base/text.h"

namespace mpcc {
namespace {

std::string csvCell(std::string text) {
    if (text.find_first_of("=+-@\t\r") == 0 && !parseNumber(text)) text.insert(0, "'");
    if (text.find_first_of(",;\"\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + "\"";
}

std::vector<std::string> csvCells(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == '"' && !(quoted && line.substr(at, 2) == "\"\""))
            quoted = !quoted;
        else if (line[at] == separator && !quoted)
            cells.emplace_back();
        else
            cells.back() += line[line[at] == '"' ? at++ : at];
    }
    for (std::string& cell : cells) cell = std::string(trim(cell));
    return cells;
}

} // namespace

std::string Table::cell(int row, std::string_view heading) const {
    for (int column = 0; column < std::min(count(header), count(rows[row])); ++column)
        if (lowerCase(header[column]) == heading) return rows[row][column];
    return {};
}

std::string toText(const Table& table) {
    std::vector<std::vector<std::string>> lines{table.header};
    lines.insert(lines.end(), table.rows.begin(), table.rows.end());
    std::vector<int> widths;
    for (const auto& line : lines) {
        widths.resize(std::max(widths.size(), line.size()));
        for (int column = 0; column < count(line); ++column)
            widths[column] = std::max(widths[column], characterCount(line[column]));
    }
    std::string text;
    for (const auto& line : lines) {
        std::string padded;
        for (int column = 0; column < count(line); ++column)
            padded += line[column] + std::string(widths[column] + 2 - characterCount(line[column]), ' ');
        text += padded.substr(0, padded.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

std::string toCsv(const Table& table) {
    const auto line = [](std::vector<std::string> cells) {
        std::transform(cells.begin(), cells.end(), cells.begin(), csvCell);
        return join(cells, ",") + "\n";
    };
    std::string text = line(table.header);
    for (const auto& row : table.rows) text += line(row);
    return text;
}

Table parseCsv(std::string_view text) {
    Table table;
    const std::size_t first = text.find_first_of(",;\t");
    for (const std::string& line : split(text, '\n')) {
        if (line.find_first_not_of(" ,;\t") == std::string::npos) continue;
        (table.header.empty() ? table.header : table.rows.emplace_back()) =
            csvCells(line, first == std::string_view::npos ? ',' : text[first]);
    }
    return table;
}

} // namespace mpcc
