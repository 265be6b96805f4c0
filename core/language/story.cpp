#include "core/language/story.h"

#include "core/base/text.h"
#include "core/language/lexer.h"

namespace mpcc {

Story storyOf(std::string_view text) {
    Story story;
    std::vector<std::string> comments;
    Lexer lexer(text, Dialect::Mpcc);
    int busyLine = 0;
    for (Token token = lexer.next(); token.kind != TokenKind::End; token = lexer.next()) {
        if (token.kind == TokenKind::LineEnd || token.place.line == busyLine) continue;
        const std::string word = lowerCase(token.text);
        if (token.kind == TokenKind::Comment) {
            comments.emplace_back(trim(token.text));
        } else if (word == "title" || word == "format") {
            busyLine = token.place.line;
        } else {
            if (story.firstLine > 0) story.lastLine = token.place.line - 1;
            break;
        }
        if (story.firstLine == 0) story.firstLine = token.place.line;
        story.lastLine = token.place.line;
    }
    story.prose = join(comments, " ");
    return story;
}

} // namespace mpcc
