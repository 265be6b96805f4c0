// The ten lines with which every .nl file begins.
#pragma once

#include "core/language/nl/file.h"
#include "core/language/nl/scanner.h"

namespace mpcc::nl {

/// A count that the header gives, and the segments must bear out.
struct Promise {
    int count = 0;
    Place place;
};

struct Header {
    int definedVariables = 0;
    Promise pairs; ///< at least: writers differ in how they part the linear from the nonlinear
    Promise rowTerms;
    Promise objectiveTerms;
};

/// Gives the file its options and its empty rows, columns and objectives, and leaves the scanner at the first segment.
/// Throws InputError.
Header readHeader(Scanner& scanner, File& file);

} // namespace mpcc::nl
