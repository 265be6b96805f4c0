// Data statements: lists, templates such as [1,*], and tables.
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/ampl/parser.h"

namespace mpcc::ampl {
namespace {

/// A tuple in which the empty places are filled from the data that follows.
using Template = std::vector<std::optional<Member>>;

int holes(const Template& pattern) {
    return static_cast<int>(std::count(pattern.begin(), pattern.end(), std::nullopt));
}

Tuple fill(const Template& pattern, const Tuple& members) {
    Tuple tuple;
    auto next = members.begin();
    for (const auto& place : pattern) tuple.push_back(place ? *place : *next++);
    return tuple;
}

class DataParser {
public:
    DataParser(Tokens& tokens, Database& database) : tokens_(tokens), database_(database) {}

    void statement() {
        if (tokens_.take().text == "set") return setData();
        const auto fallback = readDefault();
        if (tokens_.accept(":"))
            columns(fallback);
        else
            parameterData();
    }

private:
    bool isAt(std::string_view symbol) {
        while (tokens_.accept(",")) {
        }
        return tokens_.is(symbol);
    }

    Member member() {
        if (!isAt(";") && tokens_.is(TokenKind::Number)) return {-1, tokens_.take().number};
        if (!tokens_.is(TokenKind::Name) && !tokens_.is(TokenKind::String))
            tokens_.unexpected(
                "a value",
                "each row needs all its entries, with '.' for a missing one, and the statement ends with ';'");
        return database_.symbol(tokens_.take().text);
    }

    Tuple members(int size) {
        Tuple tuple;
        while (count(tuple) < size) tuple.push_back(member());
        return tuple;
    }

    std::optional<Member> readDefault() { return tokens_.accept("default") ? std::optional(member()) : std::nullopt; }

    Entity& target(bool wantSet) {
        const Token name = tokens_.takeName("a name");
        Entity& entity = database_.require(name.text, name.place);
        const bool takesValues = entity.kind == Entity::Kind::Parameter || entity.kind == Entity::Kind::Variable;
        if (wantSet ? entity.kind != Entity::Kind::Set : !takesValues)
            fail(name.place, quote(name.text) + (wantSet ? " is not a set" : " is not a param or a var"));
        if (entity.definition) fail(name.place, quote(name.text) + " is defined in the model, so it cannot take data");
        return entity;
    }

    Template readTemplate(std::string_view closing, int size) {
        const Place place = tokens_.take().place;
        Template pattern;
        while (!isAt(closing)) pattern.push_back(tokens_.accept("*") ? std::nullopt : std::optional(member()));
        tokens_.take();
        if (count(pattern) != size)
            fail(place, "expected " + counted(size, "member") + " in these brackets, but found " +
                            std::to_string(pattern.size()));
        return pattern;
    }

    /// Whether a table begins here. Reads its "(tr)", if any.
    bool atTable(bool& transposed) {
        if (!tokens_.is("(") || !tokens_.following().is("tr")) return tokens_.is(":");
        transposed = true;
        tokens_.take();
        tokens_.take();
        tokens_.expect(")");
        return true;
    }

    /// One block ": columns := rows". `readCell` is called at each cell, with its tuple.
    template <class ReadCell>
    void table(const Template& pattern, bool transposed, const ReadCell& readCell) {
        if (holes(pattern) < 2)
            fail(tokens_.place(), "a table needs two free subscripts", "for several params, write param: a b := …");
        tokens_.accept(":");
        Tuple heads;
        while (!isAt(":=")) heads.push_back(member());
        tokens_.take();
        while (!isAt(";") && !tokens_.isAnyOf({":", "[", "("})) {
            const Tuple row = members(holes(pattern) - 1);
            for (const Member& head : heads) {
                Tuple key = row;
                key.insert(transposed ? key.begin() : key.end(), head);
                readCell(fill(pattern, key));
            }
        }
    }

    void addTo(Set& set, const Tuple& tuple) {
        if (!set.insert(tuple)) fail(tokens_.place(), "the member " + database_.spell("", tuple) + " is listed twice");
        if (set.size() > limits::setSize)
            fail(tokens_.place(), "this set has more members than the limit of " + std::to_string(limits::setSize));
    }

    void store(Entity& entity, const Tuple& subscripts, Entity::Given given) {
        const Place place = given.place;
        const auto [entry, isNew] = entity.given.try_emplace(subscripts, given);
        if (!isNew && entry->second.place.file == place.file && entity.kind != Entity::Kind::Variable)
            fail(place,
                 quote(database_.spell(entity.name, subscripts)) + " already has a value, from line " +
                     std::to_string(entry->second.place.line),
                 "write decimals with a point: in data, a comma separates values");
        entry->second = std::move(given);
    }

    void readValue(Entity& entity, const Tuple& subscripts) {
        const bool missing = isAt(".");
        const Place place = tokens_.place();
        if (missing)
            tokens_.take();
        else
            store(entity, subscripts, {member(), nullptr, place});
    }

    void setData() {
        const Place place = tokens_.place();
        Entity& entity = target(true);
        if (entity.subscripts > 0 && !tokens_.is("[")) tokens_.unexpected("'['");
        const Template subscripts = entity.subscripts > 0 ? readTemplate("]", entity.subscripts) : Template();
        if (holes(subscripts) > 0) fail(place, "a set's subscripts cannot hold '*'");
        auto set = std::make_shared<Set>();
        Template pattern(entity.dimension);
        bool transposed = false; // until the next template
        while (!isAt(";")) {
            if (tokens_.accept(":=")) continue;
            if (atTable(transposed)) {
                table(pattern, transposed, [&](const Tuple& tuple) {
                    if (tokens_.accept("+"))
                        addTo(*set, tuple);
                    else
                        tokens_.expect("-");
                });
            } else if (tokens_.is("(")) {
                const Template read = readTemplate(")", entity.dimension);
                transposed = false;
                if (holes(read) == 0)
                    addTo(*set, fill(read, {}));
                else
                    pattern = read;
            } else {
                addTo(*set, fill(pattern, members(std::max(1, holes(pattern)))));
            }
        }
        store(entity, fill(subscripts, {}), {{}, set, place});
    }

    void parameterData() {
        Entity& entity = target(false);
        if (const auto fallback = readDefault()) entity.dataDefault = fallback;
        Template pattern(entity.subscripts);
        bool transposed = false; // until the next template
        while (!isAt(";")) {
            if (tokens_.accept(":=") || tokens_.accept("=")) continue;
            if (atTable(transposed)) {
                table(pattern, transposed, [&](const Tuple& tuple) { readValue(entity, tuple); });
            } else if (tokens_.is("[")) {
                pattern = readTemplate("]", entity.subscripts);
                transposed = false;
            } else {
                readValue(entity, fill(pattern, members(holes(pattern))));
            }
        }
    }

    /// param: [SET:] a b := rows
    void columns(const std::optional<Member>& fallback) {
        const Place place = tokens_.place();
        Entity* keys = tokens_.following().is(":") ? &target(true) : nullptr;
        tokens_.accept(":");
        std::vector<Entity*> targets;
        while (!isAt(":=")) targets.push_back(&target(false));
        tokens_.take();
        if (targets.empty()) fail(place, "expected the names of params");
        for (Entity* entity : targets) {
            if (entity->subscripts != (keys != nullptr ? keys->dimension : targets[0]->subscripts))
                fail(place, "the columns of one table need the same number of subscripts");
            if (fallback) entity->dataDefault = fallback;
        }
        auto set = std::make_shared<Set>();
        Template pattern(targets[0]->subscripts);
        while (!isAt(";")) {
            if (tokens_.is("[")) pattern = readTemplate("]", count(pattern));
            const Tuple key = fill(pattern, members(holes(pattern)));
            if (keys != nullptr) addTo(*set, key);
            for (Entity* entity : targets) readValue(*entity, key);
        }
        if (keys != nullptr) store(*keys, {}, {{}, set, place});
    }

    Tokens& tokens_;
    Database& database_;
};

} // namespace

void parseDataStatement(Tokens& tokens, Database& database) {
    DataParser(tokens, database).statement();
}

} // namespace mpcc::ampl
