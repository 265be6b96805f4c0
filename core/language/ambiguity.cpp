#include "core/language/ambiguity.h"

#include "core/base/text.h"
#include "core/expression/operation.h"

#include <unordered_map>
#include <unordered_set>

namespace mpcc {
namespace {

using KnownNames = std::unordered_set<std::string_view>;

/// The name as a product of two or more known names, such as "x*y", or empty.
std::string asProduct(std::string_view name, const KnownNames& known) {
    constexpr std::size_t longest = 24;
    if (name.size() > longest) return {};
    std::vector<std::string> upTo(name.size() + 1);
    for (std::size_t end = 1; end <= name.size(); ++end) {
        for (std::size_t begin = 0; begin < end && upTo[end].empty(); ++begin) {
            const std::string_view part = name.substr(begin, end - begin);
            if (part.size() < name.size() && (begin == 0 || !upTo[begin].empty()) && known.contains(part))
                upTo[end] = (begin == 0 ? "" : upTo[begin] + "*") + std::string(part);
        }
    }
    return upTo.back();
}

void refuseSlip(const NameUse& use, const KnownNames& known) {
    const std::string& name = use.name;
    const std::string declare = ", or declare it with 'var " + shorten(name, 40) + "'";
    if (const std::string product = asProduct(name, known); !product.empty())
        fail(use.place, quote(name) + " is ambiguous: it could be a new variable or the product " + product,
             "write " + product + declare);
    for (std::size_t length = 2; length <= 5 && length < name.size(); ++length)
        if (functionNamed(name.substr(0, length)) && known.contains(std::string_view(name).substr(length)))
            fail(use.place, quote(name) + " is ambiguous: it could be a new variable or a function",
                 "write " + name.substr(0, length) + "(" + name.substr(length) + ")" + declare);
    const bool looksLikeVariable =
        characterCount(name.substr(0, name.find_first_of("0123456789_["))) == 1 && name.find_first_of("fghFGH") != 0;
    if (use.touchesBracket && !looksLikeVariable)
        fail(use.place, "unknown function " + quote(name),
             "the functions are sin cos tan asin acos atan sinh cosh tanh exp log ln log10 sqrt abs min max; for a "
             "product, write a '*'");
    if (name == "e" && use.isPowerBase)
        fail(use.place, "'e' is ambiguous: it could be a variable or Euler's number", "write exp(x) for e^x" + declare);
}

} // namespace

void refuseAmbiguousNames(const std::vector<NameUse>& uses) {
    KnownNames known{"pi"};
    for (const NameUse& use : uses) known.insert(use.name);
    std::unordered_map<std::string, const NameUse*> spellings;
    for (const NameUse& use : uses) {
        if (!use.declared) refuseSlip(use, known);
        std::string bare = use.name;
        std::erase_if(bare, [](char c) { return c == '_' || c == '[' || c == ']'; });
        const auto [other, isNew] = spellings.emplace(bare, &use);
        if (!isNew && !use.declared)
            fail(use.place, quote(use.name) + " is ambiguous beside " + quote(other->second->name),
                 "spell one variable one way, or declare both with 'var'");
    }
}

} // namespace mpcc
