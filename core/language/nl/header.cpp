#include "core/language/nl/header.h"

#include "core/base/limits.h"

#include <bit>

namespace mpcc::nl {
namespace {

/// Later writers add counts at the end of a line, so those past `least` are 0 when they are left out.
std::vector<Promise> readCounts(Scanner& scanner, int least, std::string_view what) {
    constexpr int most = 8;
    std::vector<Promise> counts(most);
    for (int i = 0; i < least || (i < most && scanner.recordGoesOn()); ++i) {
        counts[i] = {scanner.whole(what), scanner.place()};
        if (counts[i].count < 0) fail(counts[i].place, "a count cannot be negative");
    }
    scanner.endRecord();
    return counts;
}

void requireWithin(const Promise& promise, int limit, const std::string& things) {
    if (promise.count > limit)
        fail(promise.place, "the header announces " + std::to_string(promise.count) + " " + things +
                                ", more than the limit of " + std::to_string(limit));
}

/// Each takes some bytes, so a short file need not be given memory for a large count.
void requireRoom(const Promise& promise, const Scanner& scanner, const std::string& things) {
    if (promise.count > scanner.bytesLeft())
        fail(promise.place,
             "the file is too short for the " + std::to_string(promise.count) + " " + things +
                 " that its header announces",
             "it was cut short: write it again");
}

/// Returns whether the file is binary.
bool readFirstLine(Scanner& scanner, File& file) {
    constexpr int mostOptions = 9;
    const char format = scanner.letter("the header");
    if (format != 'g' && format != 'b')
        fail(scanner.place(), "this is not an .nl file, which begins with 'g' for text or 'b' for binary");
    file.options.resize(scanner.recordGoesOn() ? scanner.index("the number of options", mostOptions + 1) : 0);
    for (int& option : file.options) option = scanner.whole("an option");
    if (file.options.size() > 1 && file.options[1] == 3) file.vbtol = scanner.finiteNumber("a tolerance");
    while (scanner.recordGoesOn()) scanner.name("");
    scanner.endRecord();
    return format == 'b';
}

/// The columns come in groups: nonlinear in rows and objectives, in rows, in objectives, and linear. Each group ends
/// with its integers.
void markIntegers(File& file, const std::vector<Promise>& nonlinear, const std::vector<Promise>& discrete) {
    const auto mark = [&](long end, const Promise& integers) {
        if (integers.count > 0 && (integers.count > end || end > count(file.columns)))
            fail(integers.place, "these integer variables do not fit among the variables that the header announces");
        for (int back = 1; back <= integers.count; ++back) file.columns[end - back].isInteger = true;
    };
    mark(nonlinear[2].count, discrete[2]);
    mark(nonlinear[0].count, discrete[3]);
    mark(nonlinear[1].count, discrete[4]);
    mark(count(file.columns), discrete[1]);
    mark(count(file.columns) - discrete[1].count, discrete[0]);
}

} // namespace

Header readHeader(Scanner& scanner, File& file) {
    const bool isBinary = readFirstLine(scanner, file);
    const auto sizes = readCounts(scanner, 3, "the number of variables, constraints or objectives");
    requireWithin(sizes[0], limits::variables, "variables");
    requireWithin(sizes[1], limits::setSize, "constraints");
    requireWithin(sizes[2], limits::setSize, "objectives");
    if (sizes[0].count == 0) fail(sizes[0].place, "the problem has no variables");
    if (sizes[5].count > 0) fail(sizes[5].place, "logical constraints are not supported");
    const auto kinds = readCounts(scanner, 2, "the number of nonlinear constraints or objectives");
    readCounts(scanner, 2, "the number of network constraints");
    const auto nonlinear = readCounts(scanner, 2, "the number of nonlinear variables");
    const auto machine = readCounts(scanner, 2, "the number of network variables or functions");
    const auto discrete = readCounts(scanner, 2, "the number of integer variables");
    const auto terms = readCounts(scanner, 2, "the number of nonzeros");
    readCounts(scanner, 2, "the length of names");
    const auto defined = readCounts(scanner, 3, "the number of defined variables");

    if (machine[1].count > 0) fail(machine[1].place, "imported functions are not supported");
    Header header{0, kinds[kinds[2].count >= kinds[3].count ? 2 : 3], terms[0], terms[1]};
    for (const Promise& promise : terms) requireWithin(promise, limits::operations, "nonzeros");
    for (const Promise& promise : defined) {
        requireWithin(promise, limits::setSize, "defined variables");
        requireRoom(promise, scanner, "defined variables");
        header.definedVariables += promise.count;
    }
    for (const Promise& promise : {kinds[0], kinds[2], kinds[3]})
        if (promise.count > sizes[1].count) fail(promise.place, "this count is larger than that of all constraints");
    for (const Promise& promise : nonlinear)
        if (promise.count > sizes[0].count) fail(promise.place, "this count is larger than that of all variables");
    requireRoom(sizes[0], scanner, "variables");
    requireRoom(sizes[1], scanner, "constraints");
    requireRoom(sizes[2], scanner, "objectives");
    file.columns.resize(sizes[0].count);
    file.rows.resize(sizes[1].count);
    file.objectives.resize(sizes[2].count);
    markIntegers(file, nonlinear, discrete);

    // 1 is little-endian IEEE, 2 is big-endian, and 0 is the reader's own.
    const Promise& arithmetic = machine[2];
    if (isBinary && arithmetic.count > 2) fail(arithmetic.place, "the numbers of this binary file are not IEEE");
    if (isBinary)
        scanner.switchToBinary(arithmetic.count == 0 ? std::endian::native == std::endian::big : arithmetic.count == 2);
    return header;
}

} // namespace mpcc::nl
