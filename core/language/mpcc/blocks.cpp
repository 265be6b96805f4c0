// Statements that hold others: `follower`, and `for` before or after what it repeats. A `for` repeats only the
// statements that use its index.
#include "core/base/limits.h"
#include "core/base/numbers.h"
#include "core/language/mpcc/statement_parser.h"
#include "core/language/mpcc/subscripts.h"

#include <utility>

namespace mpcc {
namespace {

using Parts = std::vector<const Syntax*>;

Parts partsOfStatement(const Item& item) {
    Parts parts{&item.name};
    if (item.value) parts.push_back(&*item.value);
    return parts;
}

Parts partsOfStatement(const ConstraintStatement& constraint) {
    Parts parts{&constraint.left};
    if (constraint.right) parts.push_back(&*constraint.right);
    return parts;
}

Parts partsOfStatement(const FollowerStatement& follower) {
    Parts parts;
    for (const Syntax& variable : follower.variables) parts.push_back(&variable);
    return parts;
}

bool anyMentions(const Parts& parts, const std::string& index) {
    return std::any_of(parts.begin(), parts.end(), [&](const Syntax* part) { return mentionsIndex(*part, index); });
}

/// Puts those indices that the statement needs outside the ones it has.
template <class Statement>
void repeat(Statement& statement, const Syntax& indexing) {
    Parts parts = partsOfStatement(statement);
    if (statement.indexing) parts.push_back(&*statement.indexing);
    const bool isConditional = indexing.children.back().link == ":";
    Syntax needed{Syntax::Kind::Braces, indexing.place};
    for (auto item = indexing.children.rbegin(); item != indexing.children.rend(); ++item) {
        if (!isConditional && !anyMentions(parts, item->children[0].text)) continue;
        needed.children.insert(needed.children.begin(), *item);
        parts.push_back(&*item);
    }
    if (needed.children.empty()) return;
    for (const Syntax* part : partsOfStatement(statement)) supplyUnstated(needed, *part);
    if (statement.indexing)
        needed.children.insert(needed.children.end() - (isConditional ? 1 : 0), statement.indexing->children.begin(),
                               statement.indexing->children.end());
    constexpr std::size_t mostIndices = 20;
    if (needed.children.size() > mostIndices)
        fail(indexing.place, "there are more indices than the limit of " + std::to_string(mostIndices));
    statement.indexing = std::move(needed);
}

} // namespace

std::array<std::vector<Item>*, 4> StatementParser::itemLists() {
    return {&result_.variables, &result_.parameters, &result_.definitions, &result_.starts};
}

StatementParser::Mark StatementParser::mark() const {
    return {{result_.variables.size(), result_.parameters.size(), result_.definitions.size(), result_.starts.size()},
            result_.constraints.size(),
            result_.written.size(),
            result_.followers.size()};
}

bool StatementParser::mentionedSince(const Mark& since, const std::string& index) {
    const auto subscripts = [&](const auto& statement) {
        Syntax probe{Syntax::Kind::Braces, {}, 0, {}, {}, {unstatedItem({Syntax::Kind::Name, {}, 0, index})}};
        for (const Syntax* part : partsOfStatement(statement)) supplyUnstated(probe, *part);
        return !probe.children[0].children[1].children.empty() ||
               (index.size() == 1 && index >= "i" && index <= "k" && anyMentions(partsOfStatement(statement), index));
    };
    for (std::size_t list = 0; list < since.items.size(); ++list)
        if (itemLists()[list]->size() > since.items[list] && subscripts(itemLists()[list]->back())) return true;
    return result_.constraints.size() > since.constraints && subscripts(result_.constraints.back());
}

void StatementParser::applyLoop(const Mark& since, const Syntax& indexing) {
    for (std::size_t list = 0; list < since.items.size(); ++list)
        for (std::size_t at = since.items[list]; at < itemLists()[list]->size(); ++at)
            repeat((*itemLists()[list])[at], indexing);
    for (std::size_t at = since.constraints; at < result_.constraints.size(); ++at)
        if (result_.constraints[at].follower < static_cast<int>(since.followers))
            repeat(result_.constraints[at], indexing);
    for (std::size_t at = since.followers; at < result_.followers.size(); ++at) repeat(result_.followers[at], indexing);
    for (std::size_t at = since.written; at < result_.written.size(); ++at) result_.written[at].isIndexed = true;
}

/// " for i in 1..n", ", i = 1, ..., n", " (i = 1, 2)" and " for all i".
bool StatementParser::acceptTrailingLoop(const Mark& since) {
    Tokens ahead = tokens_;
    const bool hasComma = ahead.accept(",");
    const bool beginsLine = ahead.current().afterBreak;
    const Token opening = ahead.current();
    const bool isBracketed = ahead.accept("(");
    const bool hasWord = ahead.acceptKeyword("for");
    const bool hasWhere = !hasWord && ahead.acceptKeyword("where");
    if (!hasWord || beginsLine) {
        const std::string index = hasWord ? ahead.current().text : Grammar::indexAt(ahead);
        if (index.empty() || !(hasComma || isBracketed || hasWhere || ahead.current().afterGap) ||
            !mentionedSince(since, index))
            return false;
    }
    const Tokens before = std::exchange(tokens_, ahead);
    const Syntax indexing = grammar_.indices();
    if (beginsLine && tokens_.is(":")) { // it belongs to what follows
        tokens_ = before;
        return false;
    }
    if (isBracketed) tokens_.expectClosing(")", opening);
    applyLoop(since, indexing);
    return true;
}

/// It repeats the rest of its line, or else the lines below that are indented further.
void StatementParser::loop() {
    const Place word = tokens_.take().place;
    if (loops_ >= limits::nesting)
        fail(word, "loops are nested deeper than the limit of " + std::to_string(limits::nesting));
    const Syntax indexing = grammar_.indices();
    const bool hasColon = tokens_.accept(":");
    if (!hasColon && !tokens_.accept(",") && !tokens_.atStatementEnd())
        tokens_.unexpected("':'", "write for i in 1..n: x[i] perp y[i]");
    const auto nextStatement = [this] {
        while (tokens_.is(TokenKind::LineEnd)) tokens_.take();
    };
    nextStatement();
    if (tokens_.is(TokenKind::End))
        fail(word, "this 'for' has nothing to repeat", "write for i in 1..n: x[i] perp y[i]");
    const bool isBlock = tokens_.place().line > word.line;
    const bool hadObjective = result_.objective.has_value();
    const Mark since = mark();
    ++loops_;
    do {
        if (!acceptSubjectTo()) statement();
        nextStatement();
    } while (!tokens_.is(TokenKind::End) &&
             (isBlock ? tokens_.place().column > word.column : tokens_.place().line == word.line) && !atObjective());
    --loops_;
    if (!hadObjective && result_.objective)
        fail(word, "an objective cannot be repeated with 'for'", "add the terms up, as in sum(i in 1..n) x[i]^2");
    if (isBlock && tokens_.place().column == word.column && !(hasColon && inFollower_)) tokens_.acceptKeyword("end");
    applyLoop(since, indexing);
}

/// The word is a name in a relation, such as follower y >= 0.
bool StatementParser::atFollower() const {
    if (!tokens_.is("follower")) return false;
    Tokens ahead = tokens_.following();
    for (; !ahead.atStatementEnd() && !ahead.isAnyOf({"min", "max", "minimize", "minimise", "maximize", "maximise"});
         ahead.take())
        if (ahead.isAnyOf({"<=", ">=", "=", "perp", "complements"})) return false;
    return !tokens_.following().isAnyOf({"in", ","});
}

void StatementParser::follower() {
    const std::string form = "write: follower y; minimize …; its constraints; end";
    FollowerStatement block{tokens_.take().place};
    if (inFollower_)
        fail(block.place, "a follower cannot stand inside another: nested blocks are not supported",
             "close the first with 'end'; followers side by side play a Nash game");
    tokens_.accept(":");
    const Mark since = mark();
    const bool isBracketed = tokens_.accept("(");
    std::size_t sized = 0;
    while (tokens_.is(TokenKind::Name) && !atObjective()) {
        block.variables.push_back(grammar_.reference());
        if (tokens_.is("in"))
            shareDomain({block.variables.begin() + std::exchange(sized, block.variables.size()), block.variables.end()},
                        {});
        if (!tokens_.accept(",")) tokens_.acceptKeyword("and");
    }
    if (isBracketed) tokens_.expect(")");
    if (block.variables.empty()) fail(block.place, "this follower names no variables", form);
    block.place = tokens_.since(block.place);
    if (!tokens_.accept(":") && !atObjective()) endStatement();

    std::swap(block.objective, result_.objective);
    std::swap(block.maximize, result_.maximize);
    inFollower_ = true;
    const auto atEnd = [this] {
        return (tokens_.isKeyword("end") || tokens_.is("end")) &&
               (tokens_.following().atStatementEnd() || tokens_.following().is("follower"));
    };
    while (!atEnd() && !tokens_.is(TokenKind::End)) {
        if (tokens_.is(TokenKind::LineEnd))
            tokens_.take();
        else if (!acceptSubjectTo())
            statement();
    }
    inFollower_ = false;
    std::swap(block.objective, result_.objective);
    std::swap(block.maximize, result_.maximize);
    if (!atEnd()) fail(block.place, "this follower's block has no 'end'", "put 'end' on a line after its constraints");
    if (!block.objective) fail(block.place, "this follower has no objective", form);
    tokens_.take();
    tokens_.accept("follower");
    for (std::size_t at = since.constraints; at < result_.constraints.size(); ++at) {
        ConstraintStatement& constraint = result_.constraints[at];
        if (constraint.right)
            fail(constraint.place, "a follower cannot have a pair, since its problem must be smooth",
                 "move the pair after 'end'");
        constraint.follower = count(result_.followers);
    }
    result_.followers.push_back(std::move(block));
}

} // namespace mpcc
