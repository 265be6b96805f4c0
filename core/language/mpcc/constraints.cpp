// Constraints and pairs, and the lists in which they come.
#include "core/base/text.h"
#include "core/language/mpcc/statement_parser.h"

#include <utility>

namespace mpcc {
namespace {

/// "0 <= x", as opposed to "x >= 0".
bool endsInName(const ConstraintStatement& constraint) {
    const auto& terms = constraint.left.children;
    return !constraint.right && constraint.left.kind == Syntax::Kind::Comparison && terms.size() == 2 &&
           terms[1].kind == Syntax::Kind::Name && terms[0].kind != Syntax::Kind::Name;
}

} // namespace

Syntax relate(Syntax left, std::string_view link, Syntax right) {
    Syntax node{Syntax::Kind::Comparison, left.place};
    right.link = link;
    node.children.push_back(std::move(left));
    node.children.push_back(std::move(right));
    return node;
}

std::string StatementParser::label() {
    if (!tokens_.is(TokenKind::Name)) return {};
    Tokens ahead = tokens_.following();
    if (ahead.accept("[")) { // cap[i]: a loop numbers the label in any case
        while (ahead.is(TokenKind::Name) || ahead.is(",")) ahead.take();
        if (!ahead.accept("]")) return {};
    }
    if (!ahead.accept(":")) return {};
    return std::exchange(tokens_, ahead).current().text;
}

/// Also "g(x) = 1 - x >= 0", which defines g and bounds it.
Syntax StatementParser::relation() {
    if (!atFunctionDefinition(false)) return grammar_.comparison();
    Syntax body = functionDefinition();
    if (!tokens_.isAnyOf({"<=", ">=", "="})) return body;
    const std::string link = tokens_.take().text;
    return relate(std::move(body), link == "<=" ? "<=" : link == ">=" ? ">=" : "=", grammar_.value());
}

void StatementParser::constraints() {
    Mark since = mark();
    std::vector<Syntax> sharers; // x and y in "x, y, z >= 0"
    bool afterRelation = false;
    tokens_.acceptKeyword("and");
    const bool followsWhere = tokens_.acceptKeyword("where");
    if (followsWhere && tokens_.atStatementEnd()) return;
    std::string name;
    while (true) {
        const Place first = tokens_.place();
        if (std::string given = label(); !given.empty()) name = std::move(given);
        const bool defines = atFunctionDefinition(false);
        const Place value = tokens_.following().following().place();
        ConstraintStatement constraint{name, first, relation()};
        refuseOtherRelations();
        if (tokens_.accept("perp") || tokens_.accept("complements")) constraint.right = relation();
        constraint.place = tokens_.since(first);
        const bool isAlone = constraint.left.kind != Syntax::Kind::Comparison && !constraint.right;
        const bool endsList = tokens_.is("in") || tokens_.isKeyword("free");
        if (isAlone && !defines &&
            (endsList ||
             (constraint.left.kind == Syntax::Kind::Name && (tokens_.is(",") || tokens_.isKeyword("and"))))) {
            if (afterRelation)
                fail(first, "it is not clear which bounds this name shares",
                     "write the bounds of each variable separately");
            sharers.push_back(std::move(constraint.left));
            if (endsList) shareDomain(std::exchange(sharers, {}), name);
        } else if (!isAlone || !defines) {
            afterRelation = endsInName(constraint) && tokens_.is(",") && !tokens_.following().current().afterBreak;
            if (afterRelation) refuseSharedRange();
            shareBound(std::exchange(sharers, {}), constraint);
            noteAssignment(constraint, followsWhere, tokens_.since(value));
            result_.constraints.push_back(std::move(constraint));
            name.clear();
        }
        if (acceptTrailingLoop(since)) since = mark();
        if (!acceptSeparator()) break;
        if (tokens_.current().afterBreak && sharers.empty()) since = mark();
    }
    if (!sharers.empty())
        fail(sharers[0].place, "this is a name, not a constraint", "a list shares one bound, as in x, y >= 0");
}

void StatementParser::noteAssignment(const ConstraintStatement& constraint, bool followsWhere, const Place& value) {
    const auto& terms = constraint.left.children;
    if (constraint.right || !constraint.label.empty() || constraint.left.kind != Syntax::Kind::Comparison ||
        terms.size() != 2 || terms[1].link != "=" || terms[0].kind != Syntax::Kind::Name || !terms[0].children.empty())
        return;
    Assignment found{count(result_.constraints), followsWhere, {terms[0], terms[1]}};
    valueOf(found.item, found.written);
    found.written.value = value;
    found.written.hasRange = tokens_.is("in");
    if (found.written.hasRange) interval(found.item);
    found.written.whole = tokens_.since(constraint.place);
    assignments_.push_back(std::move(found));
}

void StatementParser::refuseSharedRange() const {
    const Tokens ahead = tokens_.following();
    if (ahead.is(TokenKind::Name) && ahead.following().isAnyOf({"<=", ">="}))
        fail(tokens_.place(), "this comma is ambiguous: the bounds could hold for one variable each, or for both",
             "write x, y in [0, 1], or one constraint a line");
}

void StatementParser::restrict(const Syntax& name, const Domain& domain, const std::string& label, bool declares) {
    if (declares && !domain.size.empty()) {
        if (name.kind != Syntax::Kind::Name) fail(name.place, "only a name can be given a size", "write x in R^2");
        result_.variables.push_back({.name = name, .size = domain.size, .mayRepeat = true});
    }
    if (!domain.low) return;
    Syntax chain = relate(*domain.low, "<=", name);
    if (domain.high) chain.children.emplace_back(*domain.high).link = "<=";
    result_.constraints.push_back({label, tokens_.since(name.place), std::move(chain)});
}

void StatementParser::shareDomain(const std::vector<Syntax>& names, const std::string& label) {
    if (tokens_.acceptKeyword("free")) return;
    const Domain shared = domain();
    for (const Syntax& name : names) restrict(name, shared, label, name.kind != Syntax::Kind::Matrix); // (x, y) in R^2
}

void StatementParser::shareBound(const std::vector<Syntax>& names, const ConstraintStatement& last) {
    for (const Syntax& name : names) {
        if (last.right || last.left.kind != Syntax::Kind::Comparison ||
            last.left.children[0].kind != Syntax::Kind::Name)
            fail(name.place, "this is a name, not a constraint", "a list shares one bound, as in x, y >= 0");
        result_.constraints.push_back(last);
        result_.constraints.back().left.children[0] = name;
    }
}

} // namespace mpcc
