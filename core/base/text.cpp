#include "core/base/text.h"

#include <algorithm>

namespace mpcc {
namespace {

constexpr char32_t replacement = 0xFFFD;

char32_t byteAt(std::string_view text, std::size_t offset) {
    return static_cast<unsigned char>(text[offset]);
}
bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

std::u32string decodeWide(std::string_view bytes, std::size_t width, bool bigEndian) {
    std::u32string result;
    for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i) unit = unit << 8U | byteAt(bytes, at + (bigEndian ? i : width - 1 - i));
        const bool completesPair = unit >> 10U == 0x37 && !result.empty() && result.back() >> 10U == 0x36;
        if (completesPair)
            result.back() = 0x10000 + ((result.back() & 0x3FFU) << 10U) + (unit & 0x3FFU);
        else
            result += unit;
    }
    return result;
}

/// UTF-8, in which each byte that is not UTF-8 reads as Windows-1252.
std::string decodeNarrow(std::string_view bytes) {
    constexpr std::u32string_view high = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    std::string result;
    result.reserve(bytes.size());
    for (std::size_t at = 0; at < bytes.size();) {
        const std::size_t begin = at;
        char32_t character = nextCharacter(bytes, at);
        if (character == replacement && at == begin + 1) {
            character = byteAt(bytes, begin);
            if (character < 0xA0) character = high[character - 0x80];
        }
        appendCharacter(result, character);
    }
    return result;
}

std::string toUtf8(std::string_view bytes) {
    using namespace std::string_view_literals;
    const std::string_view head = bytes.substr(0, 400);
    std::size_t evenZeros = 0;
    std::size_t oddZeros = 0;
    for (std::size_t at = 0; at < head.size(); ++at)
        if (head[at] == '\0') ++(at % 2 == 0 ? evenZeros : oddZeros);

    std::u32string wide;
    const bool mostlyZeros =
        std::min(evenZeros, oddZeros) > head.size() / 5 && bytes.size() % 4 == 0 && head.find_first_not_of('\0') < 4;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv) || mostlyZeros)
        wide = decodeWide(bytes, 4, bytes[0] == '\0');
    else if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        wide = decodeWide(bytes, 2, bytes[0] == '\xFE');

    else if (std::max(evenZeros, oddZeros) > head.size() / 4)
        wide = decodeWide(bytes, 2, evenZeros > oddZeros);
    else
        return decodeNarrow(bytes);
    std::string result;
    for (const char32_t character : wide) appendCharacter(result, character);
    return result;
}

} // namespace

std::string decodeText(std::string_view bytes) {
    const std::string text = toUtf8(bytes);
    std::string result;
    result.reserve(text.size());
    char32_t previous = 0;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t character = nextCharacter(text, at);
        const bool endsLine = character == '\r' || character == 0x85 || character == 0x2028 || character == 0x2029;
        const bool dropped = character == 0xFEFF || (character == '\n' && previous == '\r') ||
                             (character == 0x1A && at == text.size()); // the end-of-file mark of DOS
        if (!dropped) appendCharacter(result, endsLine ? U'\n' : character);
        previous = character;
    }
    return result;
}

char32_t nextCharacter(std::string_view text, std::size_t& offset) {
    const char32_t first = byteAt(text, offset++);
    if (first < 0x80) return first;
    if (first < 0xC2 || first > 0xF4) return replacement;
    const std::size_t more = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    char32_t character = first & (0x3FU >> more);
    for (std::size_t i = 0; i < more; ++i) {
        if (offset + i >= text.size() || byteAt(text, offset + i) >> 6U != 2) return replacement;
        character = character << 6U | (byteAt(text, offset + i) & 0x3FU);
    }
    offset += more;
    return character;
}

void appendCharacter(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    if (character > 0x10FFFF || character >> 11U == 0x1B) character = replacement;
    unsigned more = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text += static_cast<char>(0xFF80U >> more | character >> (6 * more));
    while (more-- > 0) text += static_cast<char>(0x80U | (character >> (6 * more) & 0x3FU));
}

int characterCount(std::string_view text) {
    int characters = 0;
    for (std::size_t at = 0; at < text.size(); ++characters) nextCharacter(text, at);
    return characters;
}

std::size_t byteOffset(std::string_view text, int characters) {
    std::size_t at = 0;
    for (; characters > 0 && at < text.size(); --characters) nextCharacter(text, at);
    return at;
}

std::string shorten(std::string_view text, int characters) {
    if (byteOffset(text, characters) == text.size()) return std::string(text);
    return std::string(text.substr(0, byteOffset(text, characters - 1))) + "…";
}

bool isBlank(char32_t c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\f' || c == '\v' || c == 0xA0 || c == 0xAD ||
           (c >= 0x2000 && c <= 0x200F) || c == 0x202F || (c >= 0x205F && c <= 0x2062) || c == 0x3000 || c == 0xFEFF;
}

std::string_view greekName(char32_t letter) {
    static const std::vector<std::string> names =
        split("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma "
              "tau upsilon phi chi psi omega",
              ' ');
    return letter >= U'α' && letter <= U'ω' ? names[letter - U'α'] : std::string_view();
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    return result;
}

std::string_view trim(std::string_view text) {
    std::size_t begin = text.size();
    std::size_t end = begin;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t here = at;
        const char32_t character = nextCharacter(text, at);
        if (isBlank(character) || character == '\n') continue;
        begin = std::min(begin, here);
        end = at;
    }
    return text.substr(begin, end - begin);
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t begin = 0; begin <= text.size();) {
        const std::size_t end = std::min(text.find(separator, begin), text.size());
        parts.emplace_back(text.substr(begin, end - begin));
        begin = end + 1;
    }
    return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < parts.size(); ++i) result.append(i > 0 ? separator : "").append(parts[i]);
    return result;
}

bool naturalLess(std::string_view a, std::string_view b) {
    while (!a.empty() && !b.empty()) {
        std::size_t length = 1;
        if (isDigit(a[0]) && isDigit(b[0])) {
            length = std::find_if_not(a.begin(), a.end(), isDigit) - a.begin();
            const std::size_t other = std::find_if_not(b.begin(), b.end(), isDigit) - b.begin();
            if (length != other) return length < other;
        }
        if (const int order = a.compare(0, length, b, 0, length); order != 0) return order < 0;
        a.remove_prefix(length);
        b.remove_prefix(length);
    }
    return a.size() < b.size();
}

std::string counted(long number, std::string_view noun) {
    return std::to_string(number) + " " + std::string(noun) + (number == 1 ? "" : "s");
}

} // namespace mpcc
