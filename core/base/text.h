// Text is UTF-8 with "\n" line ends everywhere past decodeText.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mpcc {

/// A file's bytes as text: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, else Windows-1252.
std::string decodeText(std::string_view bytes);

/// The character at `offset`, which moves past it. A malformed byte reads as U+FFFD.
char32_t nextCharacter(std::string_view text, std::size_t& offset);
void appendCharacter(std::string& text, char32_t character);
int characterCount(std::string_view text);
/// Where the character with this index begins, or the end.
std::size_t byteOffset(std::string_view text, int characters);
/// At most that many characters, ending in "…" when cut.
std::string shorten(std::string_view text, int characters);

bool isBlank(char32_t character);
/// "alpha" for α, and so on; empty for anything but a small Greek letter.
std::string_view greekName(char32_t letter);
std::string lowerCase(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// x2 sorts before x10.
bool naturalLess(std::string_view a, std::string_view b);
/// "1 pair", "2 pairs"
std::string counted(long number, std::string_view noun);

} // namespace mpcc
