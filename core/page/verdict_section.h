// The verdict on a page, as the window's card gives it.
#pragma once

#include "core/page/exhibit.h"

namespace mpcc::page {

/// Explains a symbol such as "M" or "maxvio". Empty for one that it does not know.
using Glossary = std::function<std::string(const std::string& symbol)>;

/// `heading` is the tag for its headline, such as "h2".
std::string verdictSection(const Exhibit& exhibit, const std::string& heading, const Glossary& glossary);
/// A folded list of those symbols that the glossary knows.
std::string meanings(const std::string& summary, const std::vector<std::string>& symbols, const Glossary& glossary);

} // namespace mpcc::page
