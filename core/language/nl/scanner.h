// The letters and numbers of an .nl file, as text or as binary. Every function throws InputError.
#pragma once

#include "core/base/diagnostic.h"

#include <cstdint>

namespace mpcc::nl {

/// A record is a line of text, or the same letter and numbers packed in binary.
class Scanner {
public:
    explicit Scanner(std::string_view bytes) : bytes_(bytes) {}

    /// The header is always text; what follows it may not be.
    void switchToBinary(bool isBigEndian);
    /// In binary it has only an offset.
    Place place() const;
    int bytesLeft() const;
    /// Whether only blank lines and comments are left. Ask between records.
    bool atEnd();

    // `what` says what is expected, as in "a row".
    char letter(std::string_view what);
    int whole(std::string_view what, int binaryBytes = 4);
    /// From `first` to `first` + `size` − 1.
    int index(std::string_view what, int size, int first = 0);
    /// Never NaN.
    double number(std::string_view what);
    double finiteNumber(std::string_view what);
    std::string_view name(std::string_view what);

    /// Of text only.
    bool recordGoesOn();
    void endRecord();

private:
    std::string_view word(std::string_view what);
    std::string_view take(int size, std::string_view what);
    std::uint64_t bits(int size, std::string_view what);
    void skipLine();
    [[noreturn]] void failAtEnd(std::string_view what);

    std::string_view bytes_;
    std::size_t offset_ = 0;
    std::size_t mark_ = 0; // where the last item began
    std::size_t lineStart_ = 0;
    int line_ = 1;
    bool isBinary_ = false;
    bool isBigEndian_ = false;
};

/// A binary file has no lines, so its messages name the byte.
Diagnostic withByte(Diagnostic diagnostic);

} // namespace mpcc::nl
