// The parser of .mpcc statements. Its work is split by kind of statement: ../statements.cpp for the outline and the
// objective, declarations.cpp for names and settings, constraints.cpp for relations, and blocks.cpp for `for` and
// `follower`.
#pragma once

#include "core/language/grammar.h"
#include "core/language/statements.h"

#include <array>

namespace mpcc {

/// A constraint "name = value", which the rest of the text may show to be a definition.
struct Assignment {
    int constraint = 0;
    bool followsWhere = false;
    Item item;
    WrittenStatement::Entry written;
};

/// Turns those assignments that give data, such as M = [1, 2; 3, 4] or "where a = 3", into params and definitions.
void promoteAssignments(Statements& text, std::vector<Assignment> assignments);

class StatementParser {
public:
    explicit StatementParser(std::span<const Token> tokens) : tokens_(tokens), grammar_(tokens_) {}

    Statements parse(bool passesOverErrors);

private:
    /// How much has been parsed, so that a `for` can be applied to what comes after.
    struct Mark {
        std::array<std::size_t, 4> items;
        std::size_t constraints;
        std::size_t written;
        std::size_t followers;
    };
    /// What follows "in": an interval, R^n, or both.
    struct Domain {
        std::optional<Syntax> low;
        std::optional<Syntax> high;
        std::vector<Syntax> size;
    };

    bool acceptSubjectTo();
    bool acceptWord(std::string_view word);
    void statement();
    void endStatement();
    bool atObjective() const;
    void objective();
    void objectiveHead();
    void unknowns();
    void refuseOtherRelations() const;
    void refuseDecimalComma() const;
    bool acceptSeparator();

    void format();
    void declarations(const std::string& keyword);
    WrittenStatement::Entry declaration(const std::string& keyword);
    Item assignment(WrittenStatement::Entry& written);
    void valueOf(Item& item, WrittenStatement::Entry& written);
    bool atFunctionDefinition(bool isAnnounced) const;
    Syntax functionDefinition();
    void interval(Item& item);
    Domain domain();
    void variable();
    PlacedSetting setting(WrittenStatement::Entry& written);
    std::string words(std::initializer_list<std::string_view> marks);

    void constraints();
    std::string label();
    Syntax relation();
    void noteAssignment(const ConstraintStatement& constraint, bool followsWhere, const Place& value);
    void restrict(const Syntax& name, const Domain& domain, const std::string& label, bool declares);
    void shareDomain(const std::vector<Syntax>& names, const std::string& label);
    void shareBound(const std::vector<Syntax>& names, const ConstraintStatement& last);
    void refuseSharedRange() const;

    Mark mark() const;
    void loop();
    bool atFollower() const;
    void follower();
    bool acceptTrailingLoop(const Mark& since);
    bool mentionedSince(const Mark& since, const std::string& index);
    void applyLoop(const Mark& since, const Syntax& indexing);
    std::array<std::vector<Item>*, 4> itemLists();

    Tokens tokens_;
    Grammar grammar_;
    Statements result_;
    std::vector<Assignment> assignments_;
    int loops_ = 0;
    bool inFollower_ = false;
};

/// left link right
Syntax relate(Syntax left, std::string_view link, Syntax right);

} // namespace mpcc
