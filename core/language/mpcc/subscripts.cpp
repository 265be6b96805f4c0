#include "core/language/mpcc/subscripts.h"

#include "core/base/numbers.h"
#include "core/base/text.h"

namespace mpcc {
namespace {

bool isWholeNumber(std::string_view text) {
    return !text.empty() && text.size() < 10 && text.find_first_not_of("0123456789") == std::string_view::npos &&
           (text[0] != '0' || text.size() == 1);
}

/// The subscripts that one piece between underscores holds: "12" is one, and "ij" is two.
std::vector<std::string> subscriptsIn(std::string_view piece, const IsIndex& isIndex) {
    if (isWholeNumber(piece) || (isIndex && isIndex(piece))) return {std::string(piece)};
    if (!isIndex || piece.size() > 3) return {};
    std::vector<std::string> each;
    bool hasIndex = false;
    for (const char c : piece) {
        each.emplace_back(1, c);
        hasIndex = hasIndex || isIndex(each.back());
        if (!isIndex(each.back()) && !isWholeNumber(each.back())) return {};
    }
    return hasIndex ? each : std::vector<std::string>();
}

void collectSubscripted(const Syntax& syntax, Syntax& unstated) {
    if (syntax.kind == Syntax::Kind::Name && positionOfIndex(syntax, unstated.text) >= 0)
        unstated.children.push_back(syntax);
    else if (syntax.kind != Syntax::Kind::Unstated)
        for (const Syntax& child : syntax.children) collectSubscripted(child, unstated);
}

} // namespace

SplitName splitName(std::string_view name, const IsIndex& isIndex) {
    constexpr std::size_t mostSubscripts = 8;
    std::vector<std::string> subscripts;
    for (std::size_t mark = name.rfind('_');
         mark != std::string_view::npos && mark > 0 && subscripts.size() < mostSubscripts; mark = name.rfind('_')) {
        const std::vector<std::string> more = subscriptsIn(name.substr(mark + 1), isIndex);
        if (more.empty()) break;
        subscripts.insert(subscripts.begin(), more.begin(), more.end());
        name = name.substr(0, mark);
    }
    if (subscripts.empty() && name != "pi") {
        const std::size_t digits = name.find_last_not_of("0123456789") + 1;
        const std::size_t cut = digits < name.size() ? digits : byteOffset(name, 1);
        if (cut > 0) subscripts = subscriptsIn(name.substr(cut), isIndex);
        if (!subscripts.empty()) name = name.substr(0, cut);
    }
    return {std::string(name), subscripts};
}

int positionOfIndex(const Syntax& name, std::string_view index) {
    for (int at = 0; at < count(name.children); ++at)
        if (name.children[at].kind == Syntax::Kind::Name && name.children[at].text == index) return at;
    if (!name.children.empty()) return -1;
    const auto isIndex = [&](std::string_view piece) {
        return piece == index || piece == "i" || piece == "j" || piece == "k";
    };
    const std::vector<std::string> subscripts = splitName(name.text, isIndex).subscripts;
    const auto found = std::find(subscripts.begin(), subscripts.end(), index);
    return found == subscripts.end() ? -1 : static_cast<int>(found - subscripts.begin());
}

bool mentionsIndex(const Syntax& syntax, std::string_view index) {
    return (syntax.kind == Syntax::Kind::Name && (syntax.text == index || positionOfIndex(syntax, index) >= 0)) ||
           std::any_of(syntax.children.begin(), syntax.children.end(),
                       [&](const Syntax& child) { return mentionsIndex(child, index); });
}

void supplyUnstated(Syntax& indexing, const Syntax& body) {
    for (Syntax& item : indexing.children)
        if (!item.children.empty() && item.children.back().kind == Syntax::Kind::Unstated)
            collectSubscripted(body, item.children.back());
}

Syntax unstatedItem(const Syntax& index) {
    return {Syntax::Kind::Comparison,
            index.place,
            0,
            {},
            {},
            {index, {Syntax::Kind::Unstated, index.place, 0, index.text, "in"}}};
}

std::string literalName(const Syntax& name) {
    if (name.children.empty()) return name.text;
    std::vector<std::string> subscripts;
    for (const Syntax& subscript : name.children) {
        if (subscript.kind != Syntax::Kind::Number) return {};
        subscripts.push_back(formatNumber(subscript.number, 15));
    }
    return name.text + "[" + join(subscripts, ",") + "]";
}

std::optional<double> builtInConstant(const std::string& name) {
    const std::string word = name.size() <= 8 ? lowerCase(name) : "";
    if (word == "pi") return pi;
    if (word == "inf" || word == "infinity") return infinity;
    return std::nullopt;
}

} // namespace mpcc
