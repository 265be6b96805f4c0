// The way in: text in either language, or an .nl file, becomes a Problem.
#pragma once

#include "core/model/problem.h"

namespace mpcc {

enum class Language { Mpcc, Ampl, Nl };

struct Source {
    std::string name; ///< the path or gallery name, for messages
    std::string text; ///< or the bytes of a binary .nl file
    Language language = Language::Mpcc;
    std::string dataName; ///< an AMPL model's data file, if any
    std::string data;
    std::string columnNames; ///< the .col file that goes with an .nl file, if any
    std::string rowNames;    ///< and its .row file

    /// The name without its folder and extension.
    std::string stem() const;
    /// The diagnostic as the command line prints it.
    std::string describe(const Diagnostic& diagnostic) const;
    std::string headline(const Diagnostic& diagnostic) const;
};

/// What the command line may put in place of the text's own values.
struct Overrides {
    std::vector<Setting> options;
    std::vector<NamedValue> start;
    std::vector<NamedValue> parameters;
};

/// Throws InputError.
Problem readProblem(const Source& source, const Overrides& overrides = {});

/// AMPL when the name ends in .mod; for other names than .mpcc, when the text looks like it.
Language languageOf(std::string_view name, std::string_view text);

/// The index of a variable that the user named. Throws InputError.
int requireVariable(const Problem& problem, const std::string& name);

} // namespace mpcc
