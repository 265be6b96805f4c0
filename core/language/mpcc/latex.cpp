#include "core/language/mpcc/latex.h"

#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/mpcc/latex_stages.h"

#include <algorithm>

namespace mpcc {
namespace {

Place placeInSource(const Translation& translation, int offset, int length) {
    const auto before = [](const std::vector<int>& offsets, int end) {
        return static_cast<int>(std::lower_bound(offsets.begin(), offsets.end(), end) - offsets.begin());
    };
    const int line = before(translation.lineStarts, offset + 1);
    const int start = translation.lineStarts[line - 1];
    const int skipped = before(translation.continuations, offset) - before(translation.continuations, start);
    return {line, offset - start - skipped + 1, offset, length};
}

} // namespace

void latex::refuse(Extent at, std::string message, std::string hint) {
    fail({0, 0, at.offset, at.length}, std::move(message), std::move(hint));
}

Place Translation::origin(const Place& inText) const {
    if (stretches.empty()) return {1, 1};
    // Where the byte at `at` begins and ends in the source. What was put between stretches has no length there.
    const auto source = [&](int at) {
        const auto after = std::upper_bound(stretches.begin() + 1, stretches.end(), at,
                                            [](int offset, const Stretch& next) { return offset < next.offset; });
        const Stretch& stretch = after[-1];
        const int into = std::max(0, at - stretch.offset);
        const int end = stretch.sourceOffset + stretch.sourceLength;
        if (into >= stretch.length) return std::pair(end, end);
        if (stretch.length != stretch.sourceLength) return std::pair(stretch.sourceOffset, end);
        return std::pair(stretch.sourceOffset + into, stretch.sourceOffset + into + 1);
    };
    const auto [begin, firstEnd] = source(inText.offset);
    const int end = inText.length > 0 ? std::max(firstEnd, source(inText.offset + inText.length - 1).second) : begin;
    return placeInSource(*this, begin, end - begin);
}

Translation translateLatex(std::string_view text) {
    Translation translation;
    translation.lineStarts.push_back(0);
    for (int at = 0; at < count(text); ++at) {
        if (text[at] == '\n') translation.lineStarts.push_back(at + 1);
        if ((static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U) translation.continuations.push_back(at);
    }
    try {
        latex::layOut(latex::separateNames(latex::atomsOf(latex::scan(text))), translation);
    } catch (const InputError& error) {
        const Diagnostic& found = error.diagnostic();
        fail(placeInSource(translation, found.place.offset, found.place.length), found.message, found.hint);
    }
    return translation;
}

std::string plainFromLatex(std::string_view text) {
    std::string plain;
    for (const std::string& line : split(translateLatex(text).text, '\n'))
        if (!trim(line).empty() || !(plain.empty() || plain.ends_with("\n\n"))) plain += line + "\n";
    if (plain.ends_with("\n\n")) plain.pop_back();
    return plain;
}

} // namespace mpcc
