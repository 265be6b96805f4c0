#include "core/language/nl/scanner.h"

#include "core/base/numbers.h"
#include "core/base/text.h"

#include <bit>
#include <charconv>

namespace mpcc::nl {
namespace {

constexpr std::string_view spaces = " \t\r";

} // namespace

void Scanner::switchToBinary(bool isBigEndian) {
    isBinary_ = true;
    isBigEndian_ = isBigEndian;
}

Place Scanner::place() const {
    const int offset = static_cast<int>(mark_);
    if (isBinary_) return {0, 0, offset};
    return {line_, static_cast<int>(mark_ - lineStart_) + 1, offset, static_cast<int>(offset_ - mark_)};
}

int Scanner::bytesLeft() const {
    return static_cast<int>(bytes_.size() - offset_);
}

void Scanner::failAtEnd(std::string_view what) {
    mark_ = offset_;
    fail(place(), "the file ends where " + std::string(what) + " should be", "it was cut short: write it again");
}

bool Scanner::recordGoesOn() {
    offset_ = std::min(bytes_.find_first_not_of(spaces, offset_), bytes_.size());
    return offset_ < bytes_.size() && bytes_[offset_] != '\n' && bytes_[offset_] != '#';
}

void Scanner::skipLine() {
    offset_ = std::min(bytes_.find('\n', offset_), bytes_.size());
    if (offset_ == bytes_.size()) return;
    mark_ = lineStart_ = ++offset_;
    ++line_;
}

bool Scanner::atEnd() {
    while (!isBinary_ && !recordGoesOn() && offset_ < bytes_.size()) skipLine();
    mark_ = offset_;
    return offset_ == bytes_.size();
}

void Scanner::endRecord() {
    if (isBinary_) return;
    if (recordGoesOn()) {
        const std::string_view extra = word("");
        fail(place(), "expected the end of the line, but found " + quote(decodeText(extra)));
    }
    if (offset_ == bytes_.size())
        fail(place(), "the last line has no line end, so the file may have been cut short",
             "write it again, or add the line end if the file is whole");
    skipLine();
}

std::string_view Scanner::take(int size, std::string_view what) {
    if (size < 0 || size > bytesLeft()) failAtEnd(what);
    mark_ = offset_;
    offset_ += size;
    return bytes_.substr(mark_, size);
}

std::string_view Scanner::word(std::string_view what) {
    if (recordGoesOn())
        return take(static_cast<int>(std::min(bytes_.find_first_of(" \t\r\n#", offset_), bytes_.size()) - offset_),
                    what);
    if (offset_ == bytes_.size()) failAtEnd(what);
    mark_ = offset_;
    fail(place(), "the line ends where " + std::string(what) + " should be");
}

std::uint64_t Scanner::bits(int size, std::string_view what) {
    const std::string_view bytes = take(size, what);
    std::uint64_t value = 0;
    for (int i = 0; i < size; ++i)
        value = value << 8U | static_cast<unsigned char>(bytes[isBigEndian_ ? i : size - 1 - i]);
    return value;
}

char Scanner::letter(std::string_view what) {
    if (atEnd()) failAtEnd(what);
    return take(1, what)[0];
}

int Scanner::whole(std::string_view what, int binaryBytes) {
    if (isBinary_)
        return binaryBytes == 2 ? static_cast<std::int16_t>(bits(2, what)) : static_cast<std::int32_t>(bits(4, what));
    const std::string_view text = word(what);
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::result_out_of_range)
        fail(place(), quote(decodeText(text)) + " is past every limit for " + std::string(what));
    if (error != std::errc{} || end != text.data() + text.size())
        fail(place(), "expected " + std::string(what) + ", but found " + quote(decodeText(text)));
    return value;
}

int Scanner::index(std::string_view what, int size, int first) {
    const int value = whole(what);
    if (value < first || value - first >= size)
        fail(place(), "expected " + std::string(what) +
                          (size > 0 ? " from " + std::to_string(first) + " to " + std::to_string(first + size - 1)
                                    : ", of which the header announces none") +
                          ", but found " + std::to_string(value));
    return value;
}

double Scanner::number(std::string_view what) {
    const std::string_view text = isBinary_ ? "NaN" : word(what);
    const double value = isBinary_ ? std::bit_cast<double>(bits(8, what)) : parseNumber(text).value_or(undefined);
    if (std::isnan(value)) fail(place(), "expected " + std::string(what) + ", but found " + quote(decodeText(text)));
    return value;
}

double Scanner::finiteNumber(std::string_view what) {
    const double value = number(what);
    if (std::isinf(value)) fail(place(), std::string(what) + " must be finite");
    return value;
}

std::string_view Scanner::name(std::string_view what) {
    return isBinary_ ? take(whole(what), what) : word(what);
}

Diagnostic withByte(Diagnostic diagnostic) {
    if (diagnostic.place.line == 0 && diagnostic.place.offset > 0)
        diagnostic.message =
            "at byte " + std::to_string(std::exchange(diagnostic.place.offset, 0)) + ", " + diagnostic.message;
    return diagnostic;
}

} // namespace mpcc::nl
