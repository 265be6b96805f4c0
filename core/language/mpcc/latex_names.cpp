// In LaTeX, letters side by side are a product. They are split where the rest of the text bears that out.
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/mpcc/latex_stages.h"

#include <algorithm>
#include <unordered_set>

namespace mpcc::latex {
namespace {

using NameSet = std::unordered_set<std::string>;

/// Each letter with the digits and accents that follow it.
std::vector<std::string> lettersOf(std::string_view word) {
    if (word == "pi" || word == "inf") return {std::string(word)};
    std::vector<std::string> letters;
    for (std::size_t at = 0; at < word.size();) {
        const char32_t c = nextCharacter(word, at);
        if (letters.empty() || !((c >= '0' && c <= '9') || (c >= 0x300 && c < 0x370))) letters.emplace_back();
        appendCharacter(letters.back(), c);
    }
    return letters;
}

/// Lines that the window rewrites are left out, so that moving the start cannot change the problem.
void collectPlainNames(std::string_view line, NameSet& names) {
    line = trim(line.substr(0, line.find('#')));
    if (listed(lowerCase(line.substr(0, line.find(' '))), "start view show option format title")) return;
    std::string word;
    for (std::size_t at = 0; at < line.size();) {
        const char32_t c = nextCharacter(line, at);
        if (isNameCharacter(c) || (!word.empty() && c >= '0' && c <= '9'))
            appendCharacter(word, c);
        else if (!word.empty() && (c == '-' || c == '+') && word == "e")
            word.clear(); // of 1e-3
        else if (!word.empty())
            names.insert(std::exchange(word, {}));
    }
    names.insert(word);
}

bool isRaised(const std::vector<Atom>& atoms, int at) {
    return atoms[at].subscript.empty() && at + 2 < count(atoms) && atoms[at + 1].text == "^" &&
           atoms[at + 2].text == "(";
}

NameSet knownNames(const std::vector<Atom>& atoms) {
    NameSet names;
    bool declaring = false;
    for (int at = 0; at < count(atoms); ++at) {
        const Atom& atom = atoms[at];
        if (atom.kind == Atom::Kind::Plain) collectPlainNames(atom.text, names);
        const bool declared = declaring && atom.kind == Atom::Kind::Name;
        declaring = (atom.kind == Atom::Kind::Word && listed(atom.text, "var param let")) ||
                    (declaring && (declared || atom.kind == Atom::Kind::Comma));
        if (atom.kind != Atom::Kind::Name || (atom.text == "e" && (isRaised(atoms, at) || !atom.subscript.empty())))
            continue;
        if (declared || lettersOf(atom.text).size() == 1) names.insert(atom.text);
    }
    return names;
}

} // namespace

std::vector<Atom> separateNames(std::vector<Atom> atoms) {
    const NameSet known = knownNames(atoms);
    std::vector<Atom> result;
    result.reserve(atoms.size());
    for (int at = 0; at < count(atoms); ++at) {
        Atom& atom = atoms[at];
        if (atom.kind != Atom::Kind::Name || known.contains(atom.text)) {
            result.push_back(std::move(atom));
            continue;
        }
        const std::vector<std::string> letters = lettersOf(atom.text);
        const bool endsInExp = letters.back() == "e" && isRaised(atoms, at) && !known.contains("e");
        const auto strangers = std::count_if(letters.begin(), letters.end() - (endsInExp ? 1 : 0),
                                             [&](const std::string& letter) { return !known.contains(letter); });
        // A coefficient may stand nowhere else, as in Ax.
        if (strangers > (letters.size() == 2 && atom.math ? 1 : 0)) {
            result.push_back(std::move(atom));
            continue;
        }
        Extent rest = atom.from;
        for (const std::string& letter : letters) {
            const int length = &letter == &letters.back() || rest.length <= count(letter) ? rest.length : count(letter);
            result.push_back({Atom::Kind::Name, letter, {rest.offset, length}, std::exchange(atom.spaced, false)});
            if (length < rest.length) rest = {rest.offset + length, rest.length - length};
        }
        result.back().subscript = atom.subscript;
        if (!endsInExp) continue;
        result.back().kind = Atom::Kind::Open;
        result.back().text = "exp(";
        at += 2;
    }
    return result;
}

} // namespace mpcc::latex
