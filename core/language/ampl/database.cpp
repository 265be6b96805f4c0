#include "core/language/ampl/database.h"

#include "core/base/text.h"

namespace mpcc::ampl {

using Kind = Syntax::Kind;

Entity& Database::declare(Entity entity) {
    if (const Entity* known = find(entity.name))
        fail(entity.place, quote(entity.name) + " is also declared on line " + std::to_string(known->place.line));
    entity.order = count(entities_);
    Entity& stored = entities_.emplace_back(std::move(entity));
    byName_[stored.name] = &stored;
    return stored;
}

Entity* Database::find(const std::string& name) {
    const auto found = byName_.find(name);
    return found == byName_.end() ? nullptr : found->second;
}

Entity& Database::require(const std::string& name, const Place& place) {
    if (Entity* entity = find(name)) return *entity;
    fail(place, quote(name) + " is not declared", "declare it in the model with set, param or var");
}

Member Database::symbol(const std::string& text) {
    const auto [entry, isNew] = symbolIndex_.try_emplace(text, count(symbols_));
    if (isNew) symbols_.push_back(text);
    return {entry->second, 0};
}

std::string Database::spell(const std::string& name, TupleView subscripts) const {
    if (subscripts.empty()) return name;
    std::vector<std::string> parts;
    for (const Member& member : subscripts)
        parts.push_back(member.symbol < 0 ? formatNumber(member.number, 15) : "'" + text(member) + "'");
    return name + "[" + join(parts, ",") + "]";
}

bool Database::isSet(const Syntax& syntax) {
    switch (syntax.kind) {
    case Kind::Range:
    case Kind::Braces:
    case Kind::SetAlgebra: return true;
    case Kind::Iterated: return syntax.text == "setof" || syntax.text == "union" || syntax.text == "inter";
    case Kind::If: return isSet(syntax.children[1]);
    case Kind::Name: {
        const Entity* entity = find(syntax.text);
        return entity != nullptr && entity->kind == Entity::Kind::Set;
    }
    default: return false;
    }
}

bool Database::isEarlierScalar(const Syntax& syntax) {
    const Entity* entity = syntax.kind == Kind::Name ? find(syntax.text) : nullptr;
    return entity != nullptr && entity->kind == Entity::Kind::Parameter && entity->subscripts == 0 &&
           comesBefore(entity->place, syntax.place);
}

int Database::arity(const Syntax& set) {
    return arity(set, {});
}

int Database::arity(const Syntax& set, std::vector<std::string_view> bound) {
    constexpr int beyondAny = 100;
    const auto& children = set.children;
    int total = 0;
    switch (set.kind) {
    case Kind::Name: return isSet(set) ? find(set.text)->dimension : 1;
    case Kind::Tuple: return count(children);
    case Kind::Iterated:
        for (const std::string_view name : dummyNames(children[0]))
            if (count(bound) < beyondAny) bound.push_back(name);
        [[fallthrough]];
    case Kind::If: return arity(children[1], bound);
    case Kind::SetAlgebra:
        if (children[1].link != "cross") return arity(children[0], bound);
        for (const Syntax& factor : children) total = std::min(beyondAny, total + arity(factor, bound));
        return total;
    case Kind::Braces:
        if (children.empty()) return 1;
        if (!bindsDummies(children[0]) && !isSet(children[0])) return arity(children[0], bound);
        for (const Syntax& item : children) {
            if (item.link == ":") continue;
            if (!bindsDummies(item)) {
                total = std::min(beyondAny, total + arity(item, bound));
                continue;
            }
            const auto parts = partsOf(item.children[0]);
            for (const Syntax& part : parts) {
                if (part.kind != Kind::Name || !part.children.empty() || total >= beyondAny) continue;
                const bool isBound = std::find(bound.begin(), bound.end(), part.text) != bound.end();
                if (parts.size() > 1 && (isBound || isEarlierScalar(part))) continue;
                bound.emplace_back(part.text);
                ++total;
            }
        }
        return total;
    default: return 1;
    }
}

std::vector<std::string_view> dummyNames(const Syntax& indexing) {
    std::vector<std::string_view> names;
    for (const Syntax& item : indexing.children)
        if (item.link != ":" && bindsDummies(item))
            for (const Syntax& part : partsOf(item.children[0]))
                if (part.kind == Kind::Name && part.children.empty()) names.emplace_back(part.text);
    return names;
}

} // namespace mpcc::ampl
