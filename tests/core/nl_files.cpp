#include "tests/core/nl_files.h"

#include "core/base/text.h"

#include <bit>

namespace mpcc::test {

/// Every function counts as nonlinear in every variable, which lets rows and columns stand in any order.
std::string NlSketch::text() const {
    const auto number = [](std::size_t value) { return " " + std::to_string(value); };
    const std::string n = number(columns.size());
    const auto pairs = std::ranges::count_if(rows, [](const NlFunction& row) { return row.bounds[0] == '5'; });
    std::string all = "g3 1 1 0\n" + n + number(rows.size()) + number(objectives.size()) + " 0 0\n" +
                      number(rows.size()) + number(objectives.size()) + " 0" + number(pairs) + " 0 0\n 0 0\n" + n + n +
                      n + "\n 0 0 0 1\n " + integers + "\n" + number(rows.size() * columns.size()) +
                      number(objectives.size() * columns.size()) + "\n 0 0\n" + number(definedVariables) +
                      " 0 0 0 0\n" + segments;
    const auto addLines = [&](const std::string& head, const NlFunction& function) {
        all += head + "\n" + join(split(function.nonlinear, ' '), "\n") + "\n";
    };
    for (int i = 0; i < count(rows); ++i) addLines("C" + std::to_string(i), rows[i]);
    for (int i = 0; i < count(objectives); ++i)
        addLines("O" + std::to_string(i) + " " + objectives[i].bounds, objectives[i]);
    if (!rows.empty()) all += "r\n";
    for (const NlFunction& row : rows) all += row.bounds + "\n";
    all += "b\n" + join(columns, "\n") + "\nk" + std::to_string(columns.size() - 1) + "\n";
    for (int column = 1; column < count(columns); ++column) all += std::to_string(column * count(rows)) + "\n";
    for (const auto& [letter, functions] : {std::pair('J', &rows), {'G', &objectives}}) {
        for (int i = 0; i < count(*functions); ++i) {
            all += letter + std::to_string(i) + n + "\n";
            std::map<int, double> terms = (*functions)[i].terms;
            for (int column = 0; column < count(columns); ++column)
                all += std::to_string(column) + " " + formatExact(terms[column]) + "\n";
        }
    }
    return all;
}

std::string binaryNl(const std::string& text, bool isBigEndian) {
    constexpr int headerLines = 10;
    std::vector<std::string> lines = split(trim(text), '\n');
    lines[0][0] = 'b';
    lines[5] = isBigEndian ? " 0 0 2 1" : " 0 0 1 1";
    std::string bytes = join({lines.begin(), lines.begin() + headerLines}, "\n") + "\n";
    const auto put = [&](std::uint64_t bits, int size) {
        for (int i = 0; i < size; ++i) bytes += static_cast<char>(bits >> 8 * (isBigEndian ? size - 1 - i : i));
    };
    std::string body; // the fields of the current segment's unlettered lines: i is an int and d a double
    for (int at = headerLines; at < count(lines); ++at) {
        std::string line = lines[at];
        char letter = line[0];
        std::string fields = body;
        if (std::isalpha(letter) != 0 || body == "bounds") {
            const double value = parseNumber(line.erase(0, 1)).value_or(undefined);
            if (letter == 'n' && value == std::floor(value) && std::abs(value) < 100) letter = 's';
            bytes += letter;
            fields = letter == 's' ? "s" : letter == 'S' ? "iin" : letter < '5' || letter == 'n' ? "dd" : "iii";
        }
        if (letter == 'r' || letter == 'b') body = "bounds";
        if (letter == 'o' || letter == 'k') body = "i";
        if (std::string_view("JGVxdS").find(letter) != std::string_view::npos)
            body = letter == 'S' && line[0] < '4' ? "ii" : "id";
        int field = 0;
        for (const std::string& word : trim(line).empty() ? std::vector<std::string>() : split(trim(line), ' ')) {
            const char kind = fields[field++];
            const double value = kind == 'n' ? count(word) : parseNumber(word).value();
            put(kind == 'd' ? std::bit_cast<std::uint64_t>(value) : static_cast<long>(value), kind == 'd'   ? 8
                                                                                              : kind == 's' ? 2
                                                                                                            : 4);
            if (kind == 'n') bytes += word;
        }
    }
    return bytes;
}

Source nlSource(const std::string& bytes, const std::string& columnNames, const std::string& rowNames) {
    return {"m.nl", bytes, Language::Nl, {}, {}, columnNames, rowNames};
}

} // namespace mpcc::test
