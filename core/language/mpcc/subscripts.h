// The entry of a family that a name spells: x1, x_1 and x[1] are the first of x, and x_i is the i-th.
#pragma once

#include "core/language/syntax.h"

#include <functional>
#include <optional>

namespace mpcc {

struct SplitName {
    std::string stem;
    std::vector<std::string> subscripts; ///< whole numbers and indices; none for an ordinary name
};

using IsIndex = std::function<bool(std::string_view)>;

SplitName splitName(std::string_view name, const IsIndex& isIndex = {});
/// Which subscript of the name is this index alone, from 0, or −1.
int positionOfIndex(const Syntax& name, std::string_view index);
/// Whether the index occurs, alone or in a subscript.
bool mentionsIndex(const Syntax& syntax, std::string_view index);
/// Gives each Unstated set of the indexing the names in `body` that its index subscripts.
void supplyUnstated(Syntax& indexing, const Syntax& body);
/// "index in …", with a set that is Unstated.
Syntax unstatedItem(const Syntax& index);
/// The name with the subscripts that are written as numbers, as in x[1,2]. Empty when another is among them.
std::string literalName(const Syntax& name);
/// pi and infinity.
std::optional<double> builtInConstant(const std::string& name);

} // namespace mpcc
