// Evaluates AMPL expressions against the database. The work is split by kind of result:
// interpreter.cpp for names, arithmetic.cpp for numbers and conditions, set_algebra.cpp for sets and indexing,
// ordering.cpp for ordered sets.
#pragma once

#include "core/language/ampl/database.h"

namespace mpcc::ampl {

class Interpreter : public Indexing {
public:
    Interpreter(Database& database, ProblemBuilder& builder) : database_(database), builder_(builder) {}

    /// A variable that some function of the problem uses.
    struct UsedVariable {
        Entity* entity;
        Tuple subscripts;
        int number; ///< in the builder; −1 when the variable is fixed
    };

    /// From now on the data is final, and variables stand for themselves rather than for their current values.
    void beginBuilding();
    void forgetComputed();
    const std::vector<UsedVariable>& usedVariables() const { return used_; }

    Value evaluate(const Syntax& syntax);
    Expr expression(const Syntax& syntax) { return toExpression(evaluate(syntax), syntax.place); }
    Member member(const Syntax& syntax) override;
    double number(const Syntax& syntax) override { return toNumber(member(syntax), syntax.place); }
    bool truth(const Syntax& syntax) override;
    SetPointer set(const Syntax& syntax) override;
    Tuple tuple(std::span<const Syntax> parts);
    double toNumber(const Member& member, const Place& place) const;

    /// Calls `visit` for each tuple of the indexing, with its dummies bound; once, with no tuple, when there is none.
    void forEach(const std::optional<Syntax>& indexing, const Visitor& visit);
    /// Runs `work` with the entity's own dummies bound to these subscripts, which must be valid, and no others.
    void within(const Entity& entity, const Tuple& subscripts, const Place& place, const std::function<void()>& work);
    /// The value of a param, or the current value of a variable.
    Member storedValue(Entity& entity, const Tuple& subscripts, const Place& place);

private:
    Entity& entityOf(const Syntax& name);
    Value reference(const Syntax& syntax);
    Value variable(Entity& entity, const Tuple& subscripts, const Place& place);
    SetPointer namedSet(const Syntax& syntax);
    const Entity::Computed& compute(Entity& entity, const Tuple& subscripts, const Syntax& formula, const Place& place);
    void checkData(Entity& entity);
    void checkRestrictions(const Entity& entity, const Tuple& subscripts, const Entity::Given& given);
    [[noreturn]] void missing(const Entity& entity, const Tuple& subscripts, const Place& place) const;

    Expr toExpression(const Value& value, const Place& place);
    Value fromExpression(Expr node);
    Value combine(Op op, const Value& a, const Value& b, const Place& place);
    Value arithmetic(const Syntax& syntax);
    Value call(const Syntax& syntax);
    Value reduce(const Syntax& syntax);
    bool compare(const Member& a, std::string_view link, const Member& b, const Place& place) const;
    bool comparison(const Syntax& syntax);

    bool isNewDummy(const Syntax& part) override;
    bool contains(const Syntax& set, TupleView tuple);
    bool bind(const Syntax& indexing, TupleView tuple);
    bool isIndexing(const Syntax& braces);
    void add(Set& set, TupleView tuple, const Place& place);
    SetPointer combine(const Set& a, std::string_view link, const Set& b, const Place& place);
    SetPointer collect(const Syntax& syntax);

    SetPointer sorted(const Entity& entity, const Set& members);
    bool isCircular(const Syntax& set);
    Value setFunction(const Syntax& syntax);
    Value neighbour(const Syntax& syntax);
    static Value memberAt(const Set& members, double position, const Syntax& call);

    Database& database_;
    ProblemBuilder& builder_;
    std::vector<UsedVariable> used_;
    std::vector<Entity*> withComputed_;
    bool building_ = false;
};

} // namespace mpcc::ampl
