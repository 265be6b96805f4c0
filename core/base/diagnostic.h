// What is wrong with an input, and where.
#pragma once

#include <stdexcept>
#include <string>

namespace mpcc {

/// A stretch of source text. Lines and columns count characters from 1; line 0 means no place.
struct Place {
    int line = 0;
    int column = 0;
    int offset = 0; ///< in bytes
    int length = 0; ///< in bytes
    int file = 0;   ///< 0 for the problem, 1 for its data file
};

struct Diagnostic {
    Place place;
    std::string message;
    std::string hint;
    bool needsData = false; ///< an AMPL model lacks values that a data file could give
};

class InputError : public std::runtime_error {
public:
    explicit InputError(Diagnostic diagnostic)
        : std::runtime_error(diagnostic.message), diagnostic_(std::move(diagnostic)) {}
    const Diagnostic& diagnostic() const { return diagnostic_; }

private:
    Diagnostic diagnostic_;
};

[[noreturn]] void fail(const Place& place, std::string message, std::string hint = {});

/// 'text' in quotes, shortened when it is long.
std::string quote(std::string_view text);
/// "file:line:column: message"
std::string headline(const Diagnostic& diagnostic, std::string_view file);
/// The headline, a short piece of the line with a caret under the place, and the hint.
std::string describe(const Diagnostic& diagnostic, std::string_view file, std::string_view text);

} // namespace mpcc
