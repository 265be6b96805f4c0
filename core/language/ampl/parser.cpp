#include "core/language/ampl/parser.h"

#include "core/base/limits.h"
#include "core/language/grammar.h"

namespace mpcc::ampl {
namespace {

class Parser {
public:
    Parser(std::string_view text, int file, Database& database, ProblemBuilder& builder)
        : tokens_(text, Dialect::Ampl, file), grammar_(tokens_), database_(database), builder_(builder),
          inData_(file == 1) {}

    void parse() {
        while (!tokens_.is(TokenKind::End) && !(tokens_.isAnyOf({"end", "quit", "exit"}) && !atConstraintName())) {
            if (tokens_.accept(";")) continue;
            if (inData_ && tokens_.isAnyOf({"set", "param", "var"})) {
                if (solved_) builder_.note(tokens_.place(), "data after 'solve' is read as if it stood before it");
                tokens_.setDialect(Dialect::AmplData);
                parseDataStatement(tokens_, database_);
                tokens_.setDialect(Dialect::Ampl);
            } else if (tokens_.isAnyOf({"data", "model"}) && tokens_.following().is(";")) {
                inData_ = tokens_.take().text == "data";
            } else if (!declaration()) {
                command(database_.commands());
            }
        }
    }

private:
    bool atConstraintName() const { return tokens_.is(TokenKind::Name) && tokens_.following().is(":"); }

    bool atCommand() const {
        if (tokens_.is("check")) return true;
        return !atConstraintName() && (atSkippedCommand() || atUnsupportedStatement() ||
                                       tokens_.isAnyOf({"let", "fix", "unfix", "for", "if"}));
    }

    bool atSkippedCommand() const {
        return tokens_.isAnyOf({"solve", "display",    "option",   "options", "print",  "printf",   "expand",   "show",
                                "xref",  "write",      "shell",    "close",   "cd",     "remove",   "solution", "model",
                                "data",  "csvdisplay", "_display", "load",    "unload", "solexpand"}) ||
               (tokens_.is("reset") && database_.entities().empty());
    }

    bool atUnsupportedStatement() const {
        return tokens_.isAnyOf({"node",    "arc",     "function",  "table",     "problem", "suffix",
                                "environ", "repeat",  "break",     "continue",  "include", "commands",
                                "drop",    "restore", "objective", "redeclare", "delete",  "purge",
                                "read",    "update",  "call",      "reset"});
    }

    bool declaration() {
        if (atCommand()) return false;
        inData_ = false;
        if (tokens_.accept("set"))
            attributes(begin(Entity::Kind::Set));
        else if (tokens_.accept("param"))
            attributes(begin(Entity::Kind::Parameter));
        else if (tokens_.accept("var"))
            attributes(begin(Entity::Kind::Variable));
        else if (tokens_.isAnyOf({"minimize", "maximize"}))
            objective();
        else
            constraint();
        return true;
    }

    Entity begin(Entity::Kind kind) {
        Entity entity;
        entity.kind = kind;
        entity.place = tokens_.place();
        entity.name = tokens_.takeName("a declaration or a command").text;
        if (tokens_.is(TokenKind::String)) tokens_.take(); // an alias
        entity.indexing = indexing();
        if (entity.indexing) entity.subscripts = database_.arity(*entity.indexing);
        return entity;
    }

    std::optional<Syntax> indexing() { return tokens_.is("{") ? std::optional(grammar_.braces()) : std::nullopt; }

    void attributes(Entity entity) {
        int dimension = 0;
        while (!tokens_.accept(";")) {
            if (tokens_.accept(",") || tokens_.accept("symbolic")) continue;
            if (tokens_.isAnyOf({"ordered", "circular"}))
                order(entity);
            else if (tokens_.accept("integer"))
                entity.integer = true;
            else if (tokens_.accept("binary") || tokens_.accept("logical"))
                entity.binary = true;
            else if (tokens_.accept("dimen"))
                dimension = readDimension();
            else if (tokens_.accept("default"))
                entity.fallback = grammar_.value();
            else if (tokens_.accept(":="))
                (entity.kind == Entity::Kind::Variable ? entity.fallback : entity.definition) = grammar_.value();
            else if (tokens_.accept("="))
                entity.definition = grammar_.value();
            else
                restriction(entity);
        }
        if (entity.kind == Entity::Kind::Set) {
            const auto& given = entity.definition ? entity.definition : entity.fallback;
            const auto bound = entity.indexing ? dummyNames(*entity.indexing) : std::vector<std::string_view>();
            if (dimension == 0 && !entity.restrictions.empty())
                dimension = database_.arity(entity.restrictions[0], bound);
            entity.dimension = dimension > 0 ? dimension : given ? database_.arity(*given, bound) : 1;
        }
        database_.declare(std::move(entity));
    }

    void order(Entity& entity) {
        if (entity.kind != Entity::Kind::Set) fail(tokens_.place(), "only a set can be " + tokens_.current().text);
        entity.circular = tokens_.take().text == "circular";
        if (!tokens_.accept("by")) return;
        entity.reversed = tokens_.accept("reversed");
        entity.orderedBy = grammar_.value();
    }

    int readDimension() {
        const double dimension = tokens_.current().number;
        if (!(dimension >= 1 && dimension <= 20)) tokens_.unexpected("a dimension from 1 to 20");
        tokens_.take();
        return static_cast<int>(dimension);
    }

    void restriction(Entity& entity) {
        for (const std::string_view link : {"<=", ">=", "<", ">", "!=", "in", "within"}) {
            if (!tokens_.is(link)) continue;
            if (entity.kind == Entity::Kind::Variable && link != "<=" && link != ">=")
                fail(tokens_.place(), quote(link) + " on a variable is not supported", "use <= and >=");
            tokens_.take();
            entity.restrictions.push_back(grammar_.value());
            entity.restrictions.back().link = link;
            return;
        }
        if (tokens_.isAnyOf({"coeff", "cover", "obj", "suffix"}))
            fail(tokens_.place(), "the attribute " + quote(tokens_.current().text) + " is not supported");
        tokens_.unexpected("an attribute or ';'");
    }

    void objective() {
        const bool maximize = tokens_.take().text == "maximize";
        Entity entity = begin(Entity::Kind::Objective);
        entity.maximize = maximize;
        tokens_.expect(":", "write: minimize name: expression;");
        entity.definition = grammar_.value();
        finish(std::move(entity));
    }

    void constraint() {
        if (tokens_.accept("subject") || tokens_.accept("subj"))
            tokens_.expect("to");
        else
            tokens_.accept("s.t.");
        Entity entity = begin(Entity::Kind::Constraint);
        tokens_.expect(":", "write: subject to name: constraint;");
        entity.definition = grammar_.comparison();
        if (tokens_.accept("complements")) entity.complement = grammar_.comparison();
        if (tokens_.isAnyOf({"or", "and"})) fail(tokens_.place(), "logical constraints are not supported");
        finish(std::move(entity));
    }

    void finish(Entity entity) {
        entity.place = tokens_.since(entity.place);
        tokens_.expect(";");
        database_.declare(std::move(entity));
    }

    void skipCommand(std::vector<Command>& commands) {
        const Token word = tokens_.take();
        builder_.note(word.place, "the command " + quote(word.text) + " is skipped");
        if (word.text == "solve") {
            solved_ = true;
            commands.push_back({Command::Kind::Solve, word.place});
        }
        while (!tokens_.accept(";") && !tokens_.is(TokenKind::End)) tokens_.take();
    }

    void command(std::vector<Command>& commands) {
        if (tokens_.accept(";")) return;
        if (atSkippedCommand()) return skipCommand(commands);
        if (atUnsupportedStatement())
            fail(tokens_.place(), "the statement " + quote(tokens_.current().text) + " is not supported");
        if (++depth_ > limits::nesting)
            fail(tokens_.place(), "commands are nested deeper than the limit of " + std::to_string(limits::nesting));
        Command read;
        read.place = tokens_.place();
        if (tokens_.accept("for"))
            loop(read);
        else if (tokens_.accept("if"))
            choice(read);
        else if (tokens_.accept("check"))
            check(read);
        else
            assignment(read);
        commands.push_back(std::move(read));
        --depth_;
    }

    void block(std::vector<Command>& commands) {
        if (!tokens_.accept("{")) return command(commands);
        while (!tokens_.accept("}")) command(commands);
    }

    void loop(Command& read) {
        read.kind = Command::Kind::For;
        if (tokens_.is(TokenKind::Name)) tokens_.take();
        if (!tokens_.is("{")) tokens_.unexpected("'{'");
        read.indexing = indexing();
        block(read.body);
    }

    void choice(Command& read) {
        read.kind = Command::Kind::If;
        read.value = grammar_.expression();
        tokens_.expect("then");
        block(read.body);
        if (tokens_.accept("else")) block(read.otherwise);
    }

    void check(Command& read) {
        read.kind = Command::Kind::Check;
        read.indexing = indexing();
        tokens_.accept(":");
        if (!tokens_.is(";")) read.value = grammar_.expression();
        tokens_.expect(";");
    }

    void assignment(Command& read) {
        if (!tokens_.isAnyOf({"let", "fix", "unfix"})) tokens_.unexpected("a command");
        const std::string word = tokens_.take().text;
        read.kind = word == "let" ? Command::Kind::Let : word == "fix" ? Command::Kind::Fix : Command::Kind::Unfix;
        read.indexing = indexing();
        read.target = grammar_.reference();
        if (word == "let" || tokens_.is(":=")) {
            tokens_.expect(":=");
            read.value = grammar_.value();
        }
        if (!tokens_.is("}")) tokens_.expect(";");
    }

    Tokens tokens_;
    Grammar grammar_;
    Database& database_;
    ProblemBuilder& builder_;
    bool inData_;
    bool solved_ = false;
    int depth_ = 0;
};

} // namespace

void parseFile(std::string_view text, int file, Database& database, ProblemBuilder& builder) {
    Parser(text, file, database, builder).parse();
}

} // namespace mpcc::ampl
