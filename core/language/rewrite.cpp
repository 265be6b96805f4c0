#include "core/language/rewrite.h"

#include "core/base/text.h"
#include "core/language/statements.h"
#include "core/language/tokens.h"

namespace mpcc {
namespace {

struct Span {
    int begin = 0;
    int end = 0;
};

struct FoundItem {
    std::string name;
    Span value; ///< empty, at the name's end, when there is no "="
    bool hasRange = false;
};

struct FoundStatement {
    Span span;
    std::vector<FoundItem> items;
};

/// Moves to the next of these marks outside brackets, and returns the words passed.
std::string skipTo(Tokens& tokens, std::initializer_list<std::string_view> marks) {
    std::string words;
    for (int depth = 0; !tokens.atStatementEnd() && (depth > 0 || !tokens.isAnyOf(marks));
         words += tokens.take().text) {
        if (tokens.isAnyOf({"(", "["})) ++depth;
        if (tokens.isAnyOf({")", "]"})) --depth;
    }
    return words;
}

std::vector<FoundStatement> findStatements(std::string_view text, std::string_view keyword) {
    std::vector<FoundStatement> found;
    for (Tokens tokens(text, Dialect::Mpcc); !tokens.is(TokenKind::End); tokens.take()) {
        if (!tokens.is(keyword) || tokens.following().is(TokenKind::Symbol) || tokens.following().is("perp")) {
            skipTo(tokens, {});
            continue;
        }
        FoundStatement statement{{tokens.take().place.offset}};
        do {
            FoundItem item{skipTo(tokens, {"=", ":=", ",", "in"})};
            item.value = {tokens.previousEnd(), tokens.previousEnd()};
            if (tokens.accept("=") || tokens.accept(":=")) {
                item.value.begin = tokens.place().offset;
                skipTo(tokens, {",", "in"});
                item.value.end = std::max(item.value.begin, tokens.previousEnd());
            }
            item.hasRange = !skipTo(tokens, {","}).empty();
            statement.items.push_back(item);
        } while (tokens.accept(","));
        statement.span.end = tokens.previousEnd();
        found.push_back(statement);
    }
    return found;
}

void replace(std::string& text, Span span, const std::string& replacement) {
    text.replace(span.begin, span.end - span.begin, replacement);
}

void appendLine(std::string& text, const std::string& line) {
    if (!text.empty() && text.back() != '\n') text += '\n';
    text += line + "\n";
}

void setItem(std::string& text, std::string_view keyword, const Setting& setting,
             const std::string& missingRange = {}) {
    const std::vector<FoundStatement> statements = findStatements(text, keyword);
    const FoundItem* last = nullptr;
    for (const FoundStatement& statement : statements)
        for (const FoundItem& item : statement.items)
            if ((keyword == "option" ? canonicalOptionName(item.name) : item.name) == setting.name) last = &item;
    const std::string whole = setting.name + " = " + setting.value;
    if (last != nullptr)
        replace(text, last->value,
                (last->value.begin == last->value.end ? " = " : "") + setting.value +
                    (last->hasRange ? "" : missingRange));
    else if (!statements.empty())
        text.insert(statements.back().span.end, ", " + whole);
    else
        appendLine(text, std::string(keyword) + " " + whole);
}

/// Leaves one statement with these items in place of all that begin with the keyword, or none when there are no items.
void replaceStatements(std::string& text, const std::string& keyword, const std::vector<std::string>& items) {
    const std::string line = keyword + " " + join(items, ", ");
    const std::vector<FoundStatement> statements = findStatements(text, keyword);
    if (statements.empty() && !items.empty()) appendLine(text, line);
    for (int i = count(statements) - 1; i >= 0; --i) {
        Span span = statements[i].span;
        const bool keep = i == 0 && !items.empty();
        if (!keep && (span.begin == 0 || text[span.begin - 1] == '\n') && text[span.end] == '\n') ++span.end;
        replace(text, span, keep ? line : "");
    }
}

std::string rangeText(double low, double high, int digits) {
    return " in [" + formatNumber(low, digits) + ", " + formatNumber(high, digits) + "]";
}

} // namespace

std::string withStart(std::string text, const std::vector<NamedValue>& start) {
    for (const NamedValue& item : start) setItem(text, "start", {item.name, formatExact(item.value)});
    return text;
}

std::string withOption(std::string text, const Setting& option) {
    setItem(text, "option", {canonicalOptionName(option.name), option.value});
    return text;
}

std::string withParameter(std::string text, const Parameter& parameter) {
    setItem(text, "param", {parameter.name, formatExact(parameter.value)}, rangeText(parameter.low, parameter.high, 6));
    return text;
}

std::string withDisplay(std::string text, const Display& display, const std::vector<std::string>& variableNames) {
    std::vector<std::string> ranges;
    for (const AxisRange& range : display.ranges) {
        // Enough digits to place each end within a hundredth of a pixel.
        const double magnitude = std::max(std::abs(range.low), std::abs(range.high)) / (range.high - range.low);
        ranges.push_back(
            variableNames[range.variable] +
            rangeText(range.low, range.high, std::clamp(7 + static_cast<int>(std::log10(magnitude)), 7, 17)));
    }
    std::vector<std::string> items;
    for (const Setting& setting : changedSettings(display)) items.push_back(setting.name + " = " + setting.value);
    replaceStatements(text, "view", ranges);
    replaceStatements(text, "show", items);
    if (findStatements(text, "format").empty()) text.insert(0, "format " + std::to_string(formatVersion) + "\n");
    return text;
}

} // namespace mpcc
