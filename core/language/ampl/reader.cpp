// Order of work: all data, then the commands in the order written, then the objective and the constraints.
// The problem is the one that a file's first 'solve' sees.
#include "core/language/ampl/reader.h"

#include "core/language/ampl/interpreter.h"
#include "core/language/ampl/parser.h"

#include <array>

namespace mpcc::ampl {
namespace {

class Reader {
public:
    Reader() : interpreter_(database_, builder_) {}

    Problem read(std::string_view model, std::string_view data, const std::vector<NamedValue>& parameters) {
        parseFile(model, 0, database_, builder_);
        parseFile(data, 1, database_, builder_);
        for (const NamedValue& given : parameters) setParameter(given);
        run(database_.commands());
        interpreter_.beginBuilding();
        for (const Command* command : checks_) check(*command);
        builder_.setObjective(builder_.graph().constant(0), false, {{}, {1, 1}});
        for (const Entity& entity : database_.entities()) {
            if (entity.kind == Entity::Kind::Set || entity.kind == Entity::Kind::Parameter) continue;
            if (const auto& solve = solves_.at(entity.place.file); solve && comesBefore(*solve, entity.place)) {
                builder_.note(entity.place, quote(entity.name) + " is declared after 'solve', so it is left out");
                continue;
            }
            if (entity.kind == Entity::Kind::Variable && entity.definition) boundDefinedVariable(entity);
            if (entity.kind == Entity::Kind::Objective) addObjective(entity);
            if (entity.kind == Entity::Kind::Constraint) addConstraints(entity);
        }
        builder_.problem().hasObjective = hasObjective_;
        return builder_.finish(addVariables());
    }

private:
    void setParameter(const NamedValue& given) {
        Entity* entity = database_.find(given.name);
        if (entity == nullptr || entity->kind != Entity::Kind::Parameter || entity->subscripts > 0)
            fail({}, "there is no scalar param " + quote(given.name) + " to set");
        entity->given[{}] = {{-1, given.value}, nullptr, {}};
    }

    void run(const std::vector<Command>& commands, bool nested = false) {
        for (const Command& command : commands) {
            std::optional<Place>& solve = solves_.at(command.place.file);
            if (solve)
                builder_.note(command.place,
                              "commands after the first 'solve' are skipped, so later changes do not count");
            else if (command.kind == Command::Kind::Solve)
                solve = command.place;
            else if (command.kind == Command::Kind::For)
                interpreter_.forEach(command.indexing, [&](const Tuple&) { run(command.body, true); });
            else if (command.kind == Command::Kind::If)
                run(interpreter_.truth(*command.value) ? command.body : command.otherwise, true);
            else if (command.kind != Command::Kind::Check)
                assign(command);
            else if (nested)
                check(command);
            else
                checks_.push_back(&command);
        }
    }

    void check(const Command& command) {
        interpreter_.forEach(command.indexing, [&](const Tuple& subscripts) {
            if (command.value && !interpreter_.truth(*command.value))
                fail(command.place, "this " + database_.spell("check", subscripts) + " fails");
        });
    }

    /// let, fix and unfix: every right side is evaluated before any is stored.
    void assign(const Command& command) {
        const Syntax& target = command.target;
        Entity& entity = database_.require(target.text, target.place);
        const bool isVariable = entity.kind == Entity::Kind::Variable;
        if (entity.definition)
            fail(target.place, quote(entity.name) + " is defined in the model, so it cannot be assigned");
        if (command.kind != Command::Kind::Let && !isVariable)
            fail(target.place, quote(entity.name) + " is not a variable");
        std::vector<std::pair<Tuple, Entity::Given>> changes;
        const auto change = [&](const Tuple& subscripts) {
            interpreter_.within(entity, subscripts, target.place, [] {});
            Entity::Given given{{}, nullptr, command.place};
            if (!command.value)
                given.member = interpreter_.storedValue(entity, subscripts, target.place);
            else if (entity.kind == Entity::Kind::Set)
                given.set = interpreter_.set(*command.value);
            else
                given.member = interpreter_.member(*command.value);
            changes.emplace_back(subscripts, given);
        };
        if (!command.value && !command.indexing && target.children.empty())
            interpreter_.forEach(entity.indexing, change);
        else
            interpreter_.forEach(command.indexing, [&](const Tuple&) { change(interpreter_.tuple(target.children)); });

        for (const auto& [subscripts, given] : changes) {
            const auto [entry, isNew] = entity.given.try_emplace(subscripts, given);
            // The data file and --set beat the model's own commands.
            if (!isNew && entry->second.place.line > 0 &&
                (entry->second.place.file <= command.place.file || command.kind == Command::Kind::Fix))
                entry->second = given;
            if (command.kind == Command::Kind::Fix) entity.fixed.insert(subscripts);
            if (command.kind == Command::Kind::Unfix) entity.fixed.erase(subscripts);
        }
        interpreter_.forgetComputed();
    }

    void addObjective(const Entity& entity) {
        interpreter_.forEach(entity.indexing, [&](const Tuple&) {
            if (std::exchange(hasObjective_, true))
                builder_.note(entity.place, "only the first objective counts; " + quote(entity.name) + " is left out");
            else
                builder_.setObjective(interpreter_.expression(*entity.definition), entity.maximize,
                                      {entity.name, entity.place});
        });
    }

    Relation relation(const Syntax& syntax) {
        if (syntax.kind != Syntax::Kind::Comparison) return {{interpreter_.expression(syntax)}, {}};
        Relation result;
        for (const Syntax& term : syntax.children) {
            if (!result.terms.empty()) {
                if (term.link != "<=" && term.link != ">=" && term.link != "=")
                    fail(term.place, quote(term.link) + " is not supported in a constraint", "use <=, >= or =");
                result.links.push_back(term.link);
            }
            result.terms.push_back(interpreter_.expression(term));
        }
        return result;
    }

    void addConstraints(const Entity& entity) {
        interpreter_.forEach(entity.indexing, [&](const Tuple& subscripts) {
            const Origin origin{database_.spell(entity.name, subscripts), entity.place};
            const Relation left = relation(*entity.definition);
            if (entity.complement)
                builder_.addComplementarity(left, relation(*entity.complement), origin);
            else
                builder_.addConstraint(left, origin);
        });
    }

    void boundDefinedVariable(const Entity& entity) {
        if (entity.restrictions.empty() && !entity.binary && !entity.integer) return;
        interpreter_.forEach(entity.indexing, [&](const Tuple& subscripts) {
            addBounds(entity, subscripts, interpreter_.expression(*entity.definition));
        });
    }

    void addBounds(const Entity& entity, const Tuple& subscripts, Expr variable) {
        const auto bound = [&](std::string_view link, double value) {
            const std::string label = database_.spell(entity.name, subscripts) + (link == "<=" ? ".ub" : ".lb");
            builder_.addConstraint({{variable, builder_.graph().constant(value)}, {link}}, {label, entity.place});
        };
        interpreter_.within(entity, subscripts, entity.place, [&] {
            for (const Syntax& restriction : entity.restrictions)
                bound(restriction.link, interpreter_.number(restriction));
        });
        if (entity.binary) {
            bound(">=", 0);
            bound("<=", 1);
        }
        if (entity.binary || entity.integer)
            builder_.note(entity.place, quote(entity.name) + " is relaxed: it need not be a whole number");
    }

    /// Bounds the variables that the functions use, and returns them in the order declared.
    std::vector<int> addVariables() {
        std::vector<Interpreter::UsedVariable> used = interpreter_.usedVariables();
        std::sort(used.begin(), used.end(), [](const auto& a, const auto& b) {
            return a.entity != b.entity ? a.entity->order < b.entity->order : a.subscripts < b.subscripts;
        });
        std::vector<int> order;
        for (const auto& variable : used) {
            Entity& entity = *variable.entity;
            const double start = interpreter_.toNumber(entity.computed[variable.subscripts].value.member, entity.place);
            if (variable.number < 0) {
                builder_.problem().fixed.push_back({database_.spell(entity.name, variable.subscripts), start});
                continue;
            }
            if (!std::isfinite(builder_.problem().variables[variable.number].start))
                fail(entity.place, quote(entity.name) + " needs a finite start");
            addBounds(entity, variable.subscripts, builder_.graph().variable(variable.number));
            order.push_back(variable.number);
        }
        return order;
    }

    Database database_;
    ProblemBuilder builder_;
    Interpreter interpreter_;
    std::vector<const Command*> checks_;
    std::array<std::optional<Place>, 2> solves_; ///< the first that the model runs, and its data file
    bool hasObjective_ = false;
};

} // namespace

Problem read(std::string_view model, std::string_view data, const std::vector<NamedValue>& parameters) {
    return Reader().read(model, data, parameters);
}

} // namespace mpcc::ampl
