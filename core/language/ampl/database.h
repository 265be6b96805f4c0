// Everything that an AMPL text declares, with the data it has been given.
#pragma once

#include "core/language/ampl/sets.h"
#include "core/language/builder.h"
#include "core/language/indexing.h"

#include <deque>
#include <unordered_set>

namespace mpcc::ampl {

using mpcc::bindsDummies;
using mpcc::partsOf;

/// A member, or an expression in the variables when `node` is set.
struct Value {
    Member member;
    Expr node = -1;
};

struct Entity {
    enum class Kind { Set, Parameter, Variable, Objective, Constraint };

    // As declared
    Kind kind = Kind::Set;
    std::string name;
    Place place;
    int order = 0;
    int subscripts = 0;
    int dimension = 1; ///< of a set's tuples
    std::optional<Syntax> indexing;
    std::optional<Syntax> definition; ///< also the body of an objective or a constraint
    std::optional<Syntax> complement;
    std::optional<Syntax> fallback;   ///< a default, or a variable's initial value
    std::vector<Syntax> restrictions; ///< each with its relation as the link
    bool integer = false;
    bool binary = false;
    bool maximize = false;

    // Given by data and commands
    struct Given {
        Member member;
        SetPointer set;
        Place place;
    };
    TupleMap<Given> given;
    std::optional<Member> dataDefault;
    std::unordered_set<Tuple, TupleHash> fixed;

    // Worked out, and forgotten when a command changes the data
    struct Computed {
        Value value;
        SetPointer set;
        bool finished = false;
    };
    TupleMap<Computed> computed;
    bool checked = false;
    bool filled = false;

    // The order of a set, as declared
    bool circular = false;
    bool reversed = false;
    std::optional<Syntax> orderedBy;
};

struct Command {
    enum class Kind { Let, Fix, Unfix, For, If, Check, Solve };

    Kind kind = Kind::Let;
    Place place;
    std::optional<Syntax> indexing;
    Syntax target;
    std::optional<Syntax> value; ///< also the condition of If and Check
    std::vector<Command> body;
    std::vector<Command> otherwise;
};

class Database {
public:
    Entity& declare(Entity entity);
    Entity* find(const std::string& name);
    Entity& require(const std::string& name, const Place& place);
    std::deque<Entity>& entities() { return entities_; }
    std::vector<Command>& commands() { return commands_; }

    Member symbol(const std::string& text);
    const std::string& text(const Member& symbol) const { return symbols_[symbol.symbol]; }
    /// x[1,'a']
    std::string spell(const std::string& name, TupleView subscripts) const;

    /// How many members each tuple of a set or indexing expression has, from its form alone.
    int arity(const Syntax& set);
    /// The same where these dummies are bound already, so that they slice.
    int arity(const Syntax& set, std::vector<std::string_view> bound);
    /// Whether the expression is the name of a scalar param that is declared before it.
    bool isEarlierScalar(const Syntax& syntax);
    /// Whether the expression is a set, from its form alone.
    bool isSet(const Syntax& syntax);

private:
    std::deque<Entity> entities_;
    std::unordered_map<std::string, Entity*> byName_;
    std::vector<Command> commands_;
    std::vector<std::string> symbols_;
    std::unordered_map<std::string, int> symbolIndex_;
};

/// Whether `a` is read before `b`. The model is read before its data file.
inline bool comesBefore(const Place& a, const Place& b) {
    return std::pair(a.file, a.offset) < std::pair(b.file, b.offset);
}

/// The names that stand before "in" in an indexing.
std::vector<std::string_view> dummyNames(const Syntax& indexing);

} // namespace mpcc::ampl
