#include "core/language/rewrite.h"

#include "core/base/text.h"
#include "core/language/lexer.h"
#include "core/language/mpcc/subscripts.h"
#include "core/language/statements.h"

#include <utility>

namespace mpcc {
namespace {

using Entry = WrittenStatement::Entry;

int endOf(const Place& place) {
    return place.offset + place.length;
}

std::string stemOf(const std::string& name) {
    return splitName(name.substr(0, name.find('['))).stem;
}

std::string rangeText(double low, double high, int digits) {
    return " in [" + formatNumber(low, digits) + ", " + formatNumber(high, digits) + "]";
}

/// Whether a further line would continue the last. After a trailing comma the reader sees a new statement by itself.
bool endsOpen(std::string_view text) {
    Lexer lexer(text, Dialect::Mpcc);
    std::string last;
    Token token = lexer.next();
    for (; token.kind != TokenKind::End; token = lexer.next())
        if (token.kind != TokenKind::Comment) last = token.text;
    return token.afterBreak && (last == "..." || last == "•");
}

/// Collects changes at the positions that the parser recorded, and makes them all at once.
class Rewriter {
public:
    explicit Rewriter(std::string text) : text_(std::move(text)), statements_(locateStatements(text_)) {}

    bool has(std::string_view keyword) const { return !with(keyword).empty(); }

    void set(const std::string& keyword, const Setting& setting, const std::string& missingRange = {}) {
        const Entry* owner = nullptr;
        Place value;
        const auto statements = with(keyword);
        for (const WrittenStatement* statement : statements) {
            for (const Entry& entry : statement->entries) {
                const auto part = std::find_if(entry.parts.begin(), entry.parts.end(),
                                               [&](const auto& each) { return each.first == setting.name; });
                if (entry.name == setting.name || part != entry.parts.end()) {
                    owner = &entry;
                    value = entry.name == setting.name ? entry.value : part->second;
                } else if (keyword == "start" &&
                           (statement->isIndexed || entry.name.empty() || entry.name == stemOf(setting.name))) {
                    owner = nullptr; // it may set this variable too, and the last word counts
                }
            }
        }
        const std::string whole = setting.name + " = " + setting.value;
        if (owner != nullptr) {
            if (!owner->hasRange) edits_.push_back({endOf(owner->whole), 0, missingRange});
            edits_.push_back({value.offset, value.length, (value.length == 0 ? " = " : "") + setting.value});
        } else if (!statements.empty() && !statements.back()->isIndexed) {
            additions_ += ", " + whole;
            additionsAt_ = endOf(statements.back()->entries.back().whole);
        } else if (lines_.empty()) {
            lines_.push_back(keyword + " " + whole);
        } else {
            lines_.back() += ", " + whole;
        }
    }

    /// Leaves one statement with these items in place of all that begin with the keyword, or none when there are no
    /// items.
    void replaceAll(const std::string& keyword, const std::vector<std::string>& items) {
        std::string line = items.empty() ? "" : keyword + " " + join(items, ", ");
        for (const WrittenStatement* statement : with(keyword)) replace(statement->place, std::exchange(line, {}));
        addLine(line);
    }

    void remove(const std::string& keyword, const std::string& name) {
        for (const WrittenStatement* statement : with(keyword)) {
            std::vector<std::string> kept;
            for (const Entry& entry : statement->entries)
                if (entry.name != name) kept.push_back(text_.substr(entry.whole.offset, entry.whole.length));
            if (kept.size() < statement->entries.size() && !statement->isIndexed)
                replace(statement->place, kept.empty() ? "" : keyword + " " + join(kept, ", "));
        }
    }

    void addLine(const std::string& line) {
        if (!line.empty()) lines_.push_back(line);
    }

    std::string finish() {
        edits_.insert(edits_.begin(), {additionsAt_, 0, additions_});
        std::stable_sort(edits_.begin(), edits_.end(),
                         [](const Edit& a, const Edit& b) { return a.offset > b.offset; });
        for (const Edit& edit : edits_) text_.replace(edit.offset, edit.length, edit.text);
        if (!lines_.empty() && !text_.empty() && text_.back() != '\n') text_ += '\n';
        if (!lines_.empty() && endsOpen(text_)) text_ += ";\n";
        for (const std::string& line : lines_) text_ += line + "\n";
        return std::move(text_);
    }

private:
    struct Edit {
        int offset;
        int length;
        std::string text;
    };

    std::vector<const WrittenStatement*> with(std::string_view keyword) const {
        std::vector<const WrittenStatement*> found;
        for (const WrittenStatement& statement : statements_)
            if (statement.keyword == keyword) found.push_back(&statement);
        return found;
    }

    /// A statement that goes takes its line with it.
    void replace(const Place& place, const std::string& replacement) {
        const bool emptiesLine = replacement.empty() && (place.offset == 0 || text_[place.offset - 1] == '\n') &&
                                 text_[endOf(place)] == '\n';
        edits_.push_back({place.offset, place.length + (emptiesLine ? 1 : 0), replacement});
    }

    std::string text_;
    std::vector<WrittenStatement> statements_;
    std::vector<Edit> edits_;
    std::string additions_;
    int additionsAt_ = 0;
    std::vector<std::string> lines_;
};

} // namespace

std::string withStart(std::string text, const std::vector<NamedValue>& start) {
    Rewriter rewriter(std::move(text));
    for (auto item = start.begin(); item != start.end(); ++item)
        if (std::none_of(item + 1, start.end(), [&](const NamedValue& later) { return later.name == item->name; }))
            rewriter.set("start", {item->name, formatExact(item->value)});
    return rewriter.finish();
}

std::string withOption(std::string text, const Setting& option) {
    Rewriter rewriter(std::move(text));
    rewriter.set("option", {canonicalOptionName(option.name), option.value});
    return rewriter.finish();
}

std::string withParameter(std::string text, const Parameter& parameter) {
    Rewriter rewriter(std::move(text));
    rewriter.set("param", {parameter.name, formatExact(parameter.value)}, rangeText(parameter.low, parameter.high, 6));
    return rewriter.finish();
}

std::string withSlider(std::string text, const NamedValue& variable) {
    Rewriter rewriter(std::move(text));
    for (const char* keyword : {"var", "start", "view"}) rewriter.remove(keyword, variable.name);
    const double reach = std::max(1.0, std::abs(variable.value));
    rewriter.addLine("param " + variable.name + " = " + formatNumber(variable.value) +
                     rangeText(variable.value - reach, variable.value + reach, 6));
    return rewriter.finish();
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
    Rewriter rewriter(std::move(text));
    rewriter.replaceAll("view", ranges);
    rewriter.replaceAll("show", items);
    return (rewriter.has("format") ? "" : "format " + std::to_string(formatVersion) + "\n") + rewriter.finish();
}

} // namespace mpcc
