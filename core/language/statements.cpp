#include "core/language/statements.h"

#include "core/base/text.h"
#include "core/language/mpcc/phrases.h"
#include "core/language/mpcc/statement_parser.h"
#include "core/language/story.h"

namespace mpcc {
Statements StatementParser::parse(bool passesOverErrors) {
    while (!tokens_.is(TokenKind::End)) {
        try {
            if (tokens_.is(TokenKind::LineEnd))
                tokens_.take();
            else if (!acceptSubjectTo())
                statement();
        } catch (const InputError&) {
            if (!passesOverErrors) throw;
            inFollower_ = false;
            while (!tokens_.atStatementEnd()) tokens_.take();
        }
    }
    promoteAssignments(result_, std::move(assignments_));
    return std::move(result_);
}

bool StatementParser::acceptSubjectTo() {
    if (tokens_.accept("subject"))
        tokens_.expect("to");
    else if (!tokens_.accept("s.t.") && !tokens_.accept("st"))
        return false;
    while (tokens_.accept(":") || tokens_.accept(".") || tokens_.accept(",")) {
    }
    return true;
}

/// A statement word such as `start` is an ordinary name before a relation or an operator.
bool StatementParser::acceptWord(std::string_view word) {
    if (!tokens_.is(word) || tokens_.following().isAnyOf({"<=", ">=", "=", "+", "-", "*", "/", "^", "perp", ":"}))
        return false;
    tokens_.take();
    return true;
}

void StatementParser::statement() {
    if (tokens_.isKeyword("for")) return loop();
    if (atFollower()) {
        follower();
        return endStatement();
    }
    if (tokens_.following().is(":") && tokens_.is(TokenKind::Name) && !atObjective()) { // "objective: min …"
        const Tokens labelled = tokens_;
        tokens_ = tokens_.following().following();
        if (!atObjective()) tokens_ = labelled;
    }
    const Place first = tokens_.place();
    const std::size_t written = result_.written.size();
    const std::string word = lowerCase(tokens_.current().text);
    if (tokens_.accept("title"))
        result_.title = tokens_.is(TokenKind::String) ? tokens_.take().text : "";
    else if (atObjective())
        objective();
    else if (tokens_.acceptKeyword("find"))
        unknowns();
    else if (acceptWord("format"))
        format();
    else if (tokens_.isAnyOf({"var", "param", "let", "start", "view", "option", "show"}) && acceptWord(word))
        declarations(word);
    else if (!tokens_.acceptKeyword("end"))
        constraints();
    if (result_.written.size() > written) result_.written.back().place = tokens_.since(first);
    endStatement();
}

void StatementParser::refuseOtherRelations() const {
    if (tokens_.isAnyOf({"<", ">"}))
        fail(tokens_.place(), "a strict inequality " + quote(tokens_.current().text) + " is not allowed",
             "write " + tokens_.current().text + "=, since a minimum need not exist on an open set");
    if (tokens_.is("!=")) fail(tokens_.place(), "'not equal' is not allowed", "use <=, >= or =");
}

void StatementParser::refuseDecimalComma() const {
    const Tokens next = tokens_.following();
    if (tokens_.is(",") && !tokens_.current().spaced && tokens_.followsDigit() && next.is(TokenKind::Number) &&
        !next.current().spaced)
        fail(tokens_.place(), "a comma between digits is ambiguous",
             "write decimals with a point, as in 1.5, and put a space after a comma that separates");
}

/// A comma or "and", when more of the same statement follows.
bool StatementParser::acceptSeparator() {
    refuseDecimalComma();
    const bool hasComma = tokens_.accept(",");
    if (!tokens_.acceptKeyword("and") && !hasComma) return false;
    return !tokens_.atStatementEnd() && !tokens_.isAnyOf({"subject", "s.t.", "st", "."}) && !tokens_.isKeyword("for") &&
           !tokens_.isKeyword("where") && !(tokens_.current().afterBreak && atObjective());
}

void StatementParser::endStatement() {
    refuseDecimalComma();
    refuseOtherRelations();
    const bool isParted =
        tokens_.accept(",") || tokens_.current().afterBreak ||
        (tokens_.is(".") && (tokens_.following().atStatementEnd() || tokens_.following().current().spaced) &&
         tokens_.accept("."));
    if (isParted || tokens_.atStatementEnd() || tokens_.isAnyOf({"subject", "s.t.", "st"}) ||
        tokens_.isKeyword("where") || tokens_.isKeyword("and") || (tokens_.isKeyword("for") && tokens_.followsComma()))
        return;
    if (tokens_.isAnyOf({")", "]"}))
        fail(tokens_.place(), "this " + quote(tokens_.current().text) + " closes nothing",
             "remove it, or add the opening bracket");
    tokens_.unexpected("the end of the statement", tokens_.is(TokenKind::Number)
                                                       ? "put an operator before the number, as in x*2 or x^2"
                                                       : "write one statement a line, or separate them with ';'");
}

/// `min` begins an objective, except in a constraint such as min(x, y) >= 0.
bool StatementParser::atObjective() const {
    if (tokens_.isAnyOf({"minimize", "minimise", "maximize", "maximise"})) return true;
    const Token& word = tokens_.current();
    if (tokens_.is(TokenKind::Name) && (word.text.starts_with("min_") || word.text.starts_with("max_")) &&
        word.text.size() == 5) {
        const Tokens next = tokens_.following(); // min_x f, unless min_x is a name in a relation
        Tokens ahead = next;
        while (!ahead.atStatementEnd() && !ahead.isAnyOf({"<=", ">=", "=", "perp", ":", ",", "in", "s.t.", "subject"}))
            ahead.take();
        return next.current().spaced && !next.atStatementEnd() &&
               (ahead.atStatementEnd() || ahead.isAnyOf({"s.t.", "subject"}));
    }
    if (!tokens_.isAnyOf({"min", "max"})) return false;
    Tokens ahead = tokens_.following();
    if (!ahead.is("(")) return true;
    const bool touches = !ahead.current().spaced;
    for (int depth = 0; !ahead.atStatementEnd();) {
        if (ahead.isAnyOf({"(", "["})) ++depth;
        if (ahead.isAnyOf({")", "]"}) && --depth == 0) break;
        if (ahead.is(",") && depth == 1) return false;
        ahead.take();
    }
    return !touches || !ahead.following().isAnyOf({"<=", ">="});
}

/// Passes over the "x,y" under a pasted min, and over "cost:", "f =" or "f(x, y) =".
void StatementParser::objectiveHead() {
    Tokens ahead = tokens_;
    int names = 0;
    while (ahead.is(TokenKind::Name) &&
           (ahead.take(), ++names, ahead.is(",") && !ahead.following().current().afterBreak))
        ahead.take();
    if (names > 1 && !ahead.isAnyOf({"<=", ">=", "=", "perp", "in"})) {
        for (tokens_ = ahead; tokens_.is(TokenKind::LineEnd) || tokens_.is(":");) tokens_.take();
    }
    if (!tokens_.is(TokenKind::Name) && !tokens_.is(TokenKind::Function)) return;
    ahead = tokens_.following();
    if (ahead.accept("(")) {
        while (ahead.is(TokenKind::Name) || ahead.is(",")) ahead.take();
        if (!ahead.accept(")")) return;
    }
    if (ahead.accept(":") || ahead.accept("=") || ahead.accept(":=")) tokens_ = ahead;
}

void StatementParser::objective() {
    const Token word = tokens_.take();
    if (result_.objective)
        fail(word.place, "a second objective; the first is on line " + std::to_string(result_.objective->place.line),
             inFollower_ ? "a follower has one objective; is an 'end' missing?" : "keep one, or add them together");
    result_.maximize = lowerCase(word.text).starts_with("max");
    tokens_.accept(":");
    while (tokens_.is(TokenKind::LineEnd)) tokens_.take();
    if (!atFunctionDefinition(false)) objectiveHead();
    result_.objective = atFunctionDefinition(false) ? functionDefinition() : grammar_.value();
    if (tokens_.isKeyword("for") ||
        (tokens_.is(",") && tokens_.following().isKeyword("for") && !tokens_.following().current().afterBreak))
        fail(tokens_.place(), "an objective cannot be repeated with 'for'",
             "add the terms up, as in sum(i in 1..n) x[i]^2");
}

/// "find x, y" and "find z in R^n", before "such that".
void StatementParser::unknowns() {
    Tokens ahead = tokens_;
    while (ahead.isAnyOf({"(", ")", ","}) ||
           (ahead.is(TokenKind::Name) && !atReservedWord(ahead) && !ahead.following().is(TokenKind::Name)) ||
           (ahead.is(TokenKind::Name) && !atReservedWord(ahead) && atReservedWord(ahead.following())))
        ahead.take();
    if (ahead.atStatementEnd() || ahead.isAnyOf({"s.t.", "st", "subject"}) || ahead.isKeyword("and") ||
        ahead.accept(":")) {
        tokens_ = ahead;
        if (!tokens_.atStatementEnd() && !atReservedWord(tokens_)) constraints();
    } else {
        constraints();
    }
}

Statements parseStatements(std::string_view text) {
    SettledText settled = settleText(text);
    Statements statements = StatementParser(settled.tokens).parse(false);
    statements.description = storyOf(text).prose;
    statements.notes.insert(statements.notes.begin(), settled.notes.begin(), settled.notes.end());
    return statements;
}

std::vector<WrittenStatement> locateStatements(std::string_view text) {
    try {
        return StatementParser(settleText(text).tokens).parse(true).written;
    } catch (const InputError&) {
        return {};
    }
}

} // namespace mpcc
