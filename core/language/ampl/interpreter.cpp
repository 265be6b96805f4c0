#include "core/language/ampl/interpreter.h"

#include "core/base/text.h"

namespace mpcc::ampl {
namespace {

bool mentions(const Syntax& syntax, const std::string& name) {
    return (syntax.kind == Syntax::Kind::Name && syntax.text == name) ||
           std::any_of(syntax.children.begin(), syntax.children.end(),
                       [&](const Syntax& child) { return mentions(child, name); });
}

} // namespace

void Interpreter::beginBuilding() {
    forgetComputed();
    building_ = true;
}

void Interpreter::forgetComputed() {
    for (Entity* entity : std::exchange(withComputed_, {})) {
        entity->computed = {};
        entity->filled = false;
    }
}

Entity& Interpreter::entityOf(const Syntax& name) {
    Entity& entity = database_.require(name.text, name.place);
    if (count(name.children) != entity.subscripts)
        fail(name.place, quote(name.text) + " takes " + counted(entity.subscripts, "subscript") + ", not " +
                             std::to_string(name.children.size()));
    if (building_ && !entity.checked) checkData(entity);
    return entity;
}

void Interpreter::within(const Entity& entity, const Tuple& subscripts, const Place& place,
                         const std::function<void()>& work) {
    const std::size_t outer = std::exchange(firstVisible_, dummies_.size());
    if (count(subscripts) != entity.subscripts || (entity.indexing && !bind(*entity.indexing, subscripts)))
        fail(place, quote(database_.spell(entity.name, subscripts)) + " does not exist",
             "its subscripts are outside the set declared on line " + std::to_string(entity.place.line));
    work();
    dummies_.resize(firstVisible_);
    firstVisible_ = outer;
}

void Interpreter::missing(const Entity& entity, const Tuple& subscripts, const Place& place) const {
    throw InputError({place, quote(database_.spell(entity.name, subscripts)) + " has no value",
                      "give it in a data section or a .dat file", true});
}

const Entity::Computed& Interpreter::compute(Entity& entity, const Tuple& subscripts, const Syntax& formula,
                                             const Place& place) {
    if (entity.computed.empty()) withComputed_.push_back(&entity);
    const auto [entry, isNew] = entity.computed.try_emplace(subscripts);
    Entity::Computed& result = entry->second;
    if (!isNew && !result.finished)
        fail(place, "circular definition: " + quote(database_.spell(entity.name, subscripts)) + " depends on itself");
    if (!isNew) return result;
    within(entity, subscripts, place, [&] {
        if (entity.kind == Entity::Kind::Set) {
            const auto given = entity.given.find(subscripts);
            result.set = given != entity.given.end() ? given->second.set : set(formula);
            if (entity.orderedBy) result.set = sorted(entity, *result.set);
        } else {
            result.value = entity.kind == Entity::Kind::Variable ? evaluate(formula) : Value{member(formula)};
        }
        if (building_ && entity.kind == Entity::Kind::Parameter)
            checkRestrictions(entity, subscripts, {result.value.member, nullptr, formula.place});
    });
    result.finished = true;
    return result;
}

Member Interpreter::storedValue(Entity& entity, const Tuple& subscripts, const Place& place) {
    if (const auto given = entity.given.find(subscripts); given != entity.given.end()) return given->second.member;
    const auto& formula = entity.definition ? entity.definition : entity.fallback;
    if (entity.dataDefault || !formula || entity.kind == Entity::Kind::Variable) {
        Member result = entity.dataDefault.value_or(Member());
        within(entity, subscripts, place, [&] {
            if (!entity.dataDefault && formula) result = member(*formula);
        });
        if (!entity.dataDefault && entity.kind == Entity::Kind::Parameter) missing(entity, subscripts, place);
        return result;
    }
    // A param defined by its earlier members is filled in order, so that a long recurrence stays shallow.
    if (!std::exchange(entity.filled, true) && mentions(*formula, entity.name) && building_) {
        const std::size_t outer = std::exchange(firstVisible_, dummies_.size());
        forEach(entity.indexing, [&](const Tuple& earlier) { storedValue(entity, earlier, place); });
        firstVisible_ = outer;
    }
    return compute(entity, subscripts, *formula, place).value.member;
}

Value Interpreter::variable(Entity& entity, const Tuple& subscripts, const Place& place) {
    if (entity.definition) return compute(entity, subscripts, *entity.definition, place).value;
    if (!building_) return {storedValue(entity, subscripts, place)};
    if (const auto known = entity.computed.find(subscripts); known != entity.computed.end()) return known->second.value;
    Value value{storedValue(entity, subscripts, place)};
    within(entity, subscripts, place, [] {});
    int number = -1;
    if (!entity.fixed.contains(subscripts)) {
        number = builder_.addVariable(database_.spell(entity.name, subscripts), place);
        builder_.problem().variables[number].start = toNumber(value.member, entity.place);
        value = {{}, builder_.graph().variable(number)};
    }
    used_.push_back({&entity, subscripts, number});
    entity.computed[subscripts] = {value, nullptr, true};
    return value;
}

Value Interpreter::reference(const Syntax& syntax) {
    if (const Member* dummy = findDummy(syntax)) return {*dummy};
    if (syntax.text == "Infinity") return {{-1, infinity}};
    Entity& entity = entityOf(syntax);
    const Tuple subscripts = tuple(syntax.children);
    if (entity.kind == Entity::Kind::Parameter) return {storedValue(entity, subscripts, syntax.place)};
    if (entity.kind == Entity::Kind::Variable) return variable(entity, subscripts, syntax.place);
    fail(syntax.place, quote(syntax.text) + " is not a param or a var, so it has no value here");
}

SetPointer Interpreter::namedSet(const Syntax& syntax) {
    Entity& entity = entityOf(syntax);
    if (entity.kind != Entity::Kind::Set) fail(syntax.place, quote(syntax.text) + " is not a set");
    const Tuple subscripts = tuple(syntax.children);
    if (const auto given = entity.given.find(subscripts); given != entity.given.end())
        return entity.orderedBy ? compute(entity, subscripts, *entity.orderedBy, syntax.place).set : given->second.set;
    const auto& formula = entity.definition ? entity.definition : entity.fallback;
    if (!formula) missing(entity, subscripts, syntax.place);
    return compute(entity, subscripts, *formula, syntax.place).set;
}

void Interpreter::checkData(Entity& entity) {
    entity.checked = true;
    if (entity.kind == Entity::Kind::Variable) return;
    for (const auto& entry : entity.given)
        within(entity, entry.first, entry.second.place, [&] { checkRestrictions(entity, entry.first, entry.second); });
}

void Interpreter::checkRestrictions(const Entity& entity, const Tuple& subscripts, const Entity::Given& given) {
    const auto require = [&](bool holds, const std::string& what) {
        if (!holds)
            fail(given.place, quote(database_.spell(entity.name, subscripts)) + " breaks the condition " + quote(what) +
                                  " declared on line " + std::to_string(entity.place.line));
    };
    const double value = given.member.number;
    if (entity.integer) require(value == std::floor(value), "integer");
    if (entity.binary) require(value == 0 || value == 1, "binary");
    for (const Syntax& restriction : entity.restrictions) {
        const std::string link(restriction.link);
        if (given.set)
            for (int i = 0; i < given.set->size(); ++i) require(contains(restriction, (*given.set)[i]), link);
        else if (link == "in" || link == "within")
            require(contains(restriction, {&given.member, 1}), link);
        else
            require(compare(given.member, link, member(restriction), given.place), link);
    }
}

} // namespace mpcc::ampl
