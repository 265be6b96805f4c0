#include "core/language/ampl/database.h"

#include "core/base/text.h"

#include <set>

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

int Database::arity(const Syntax& set) {
    const auto& children = set.children;
    int total = 0;
    switch (set.kind) {
    case Kind::Name: return isSet(set) ? find(set.text)->dimension : 1;
    case Kind::Tuple: return count(children);
    case Kind::If:
    case Kind::Iterated: return arity(children[1]);
    case Kind::SetAlgebra:
        if (children[1].link != "cross") return arity(children[0]);
        for (const Syntax& factor : children) total = std::min(100, total + arity(factor));
        return total;
    case Kind::Braces: {
        if (children.empty()) return 1;
        if (!bindsDummies(children[0]) && !isSet(children[0])) return arity(children[0]);
        std::set<std::string> dummies;
        for (const Syntax& item : children) {
            if (item.link == ":") continue;
            if (!bindsDummies(item))
                total = std::min(100, total + arity(item));
            else
                for (const Syntax& part : partsOf(item.children[0]))
                    if (part.kind == Kind::Name && part.children.empty() && dummies.insert(part.text).second) ++total;
        }
        return total;
    }
    default: return 1;
    }
}

} // namespace mpcc::ampl
