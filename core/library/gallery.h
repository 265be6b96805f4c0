// The problems that ship with the product, and the way from a PROBLEM argument to its text.
#pragma once

#include "core/language/source.h"

namespace mpcc {

struct Example {
    std::string name;  ///< the file's, without a leading number that only orders it
    std::string group; ///< its folder: "gallery" or "table1"
    std::string title;
    std::string description;
    std::string_view text;

    Source source() const { return {name, std::string(text)}; }
};

/// The first opens first.
const std::vector<Example>& examples();
const Example* findExample(std::string_view name);

/// A gallery name, a path, or "-" for standard input. Throws InputError; `source` then holds the names to blame.
void loadSource(Source& source, const std::string& problem, const std::string& data = {});

} // namespace mpcc
