#include "core/base/diagnostic.h"

#include "core/base/text.h"

namespace mpcc {

void fail(const Place& place, std::string message, std::string hint) {
    throw InputError({place, std::move(message), std::move(hint)});
}

std::string quote(std::string_view text) {
    return "'" + shorten(text, 40) + "'";
}

std::string headline(const Diagnostic& diagnostic, std::string_view file) {
    const Place& place = diagnostic.place;
    std::string where(file);
    if (place.line > 0) where += ":" + std::to_string(place.line) + ":" + std::to_string(place.column);
    return where + ": " + diagnostic.message;
}

std::string describe(const Diagnostic& diagnostic, std::string_view file, std::string_view text) {
    constexpr int context = 40;
    std::string result = headline(diagnostic, file) + "\n";
    if (diagnostic.place.line > 0 && !text.empty()) {
        const auto offset = std::min<std::size_t>(diagnostic.place.offset, text.size());
        const std::size_t begin = text.substr(0, offset).rfind('\n') + 1;
        const std::string_view line = text.substr(begin, text.find('\n', offset) - begin);
        const int skipped = std::max(0, diagnostic.place.column - 1 - context);
        std::string piece = shorten(line.substr(byteOffset(line, skipped)), 2 * context);
        for (char& c : piece)
            if (static_cast<unsigned char>(c) < ' ') c = ' ';
        const int indent = diagnostic.place.column - 1 - skipped + (skipped > 0 ? 1 : 0);
        result += "  " + (skipped > 0 ? "…" + piece : piece) + "\n  " + std::string(indent, ' ') + "^\n";
    }
    if (!diagnostic.hint.empty()) result += "hint: " + diagnostic.hint + "\n";
    return result;
}

} // namespace mpcc
