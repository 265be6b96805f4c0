// The interpreter's ordered and circular sets, and the functions that walk along them.
#include "core/base/text.h"
#include "core/language/ampl/interpreter.h"

namespace mpcc::ampl {

SetPointer Interpreter::sorted(const Entity& entity, const Set& members) {
    const Syntax& by = *entity.orderedBy;
    const bool isBuiltIn = by.kind == Syntax::Kind::Name && database_.find(by.text) == nullptr &&
                           (by.text == "Reals" || by.text == "Integers" || by.text == "ASCII" || by.text == "Display");
    const SetPointer ruler = isBuiltIn ? nullptr : set(by);
    const bool byText = isBuiltIn && by.text == "ASCII";
    spend(members.size(), by.place);
    // Numbers come before symbols, except in ASCII order.
    std::vector<std::tuple<bool, double, std::string, int>> keys;
    for (int i = 0; i < members.size(); ++i) {
        const Member& first = members[i][0];
        const bool isSymbol = first.symbol >= 0;
        const double position = ruler ? ruler->find(members[i]) : first.number;
        const bool belongs = ruler                   ? position >= 0
                             : by.text == "Reals"    ? !isSymbol
                             : by.text == "Integers" ? !isSymbol && position == std::floor(position)
                                                     : true;
        if (!belongs)
            fail(by.place, "the member " + database_.spell("", members[i]) + " of " + quote(entity.name) +
                               " is not in the set that orders it");
        if (!ruler && (isSymbol || byText))
            keys.emplace_back(true, 0, isSymbol ? database_.text(first) : formatNumber(first.number, 15), i);
        else
            keys.emplace_back(false, position, "", i);
    }
    std::sort(keys.begin(), keys.end());
    if (entity.reversed) std::reverse(keys.begin(), keys.end());
    auto result = std::make_shared<Set>();
    for (const auto& key : keys) result->append(members[std::get<int>(key)]);
    return result;
}

bool Interpreter::isCircular(const Syntax& set) {
    const auto& children = set.children;
    if (set.kind == Syntax::Kind::SetAlgebra)
        return isCircular(children[0]) && std::all_of(children.begin() + 1, children.end(),
                                                      [](const Syntax& next) { return next.link == "diff"; });
    if (set.kind == Syntax::Kind::If) return children.size() > 2 && isCircular(children[truth(children[0]) ? 1 : 2]);
    return set.kind == Syntax::Kind::Name && entityOf(set).circular;
}

/// ord, ord0, next, prev, nextw and prevw of (member, set, steps). Without a set, it is the one the dummy runs over.
Value Interpreter::neighbour(const Syntax& syntax) {
    const std::string& name = syntax.text;
    const auto& arguments = syntax.children;
    const bool isOrd = name.starts_with("ord");
    const bool hasSet = arguments.size() > 1 && database_.isSet(arguments[1]) && findDummy(arguments[1]) == nullptr;
    const std::size_t stepsAt = hasSet ? 2 : 1;
    if (arguments.size() > stepsAt + (isOrd ? 0 : 1))
        fail(syntax.place, name + (isOrd ? " takes a member and a set" : " takes a member, a set and a number"));
    const Dummy* dummy = findDummy(arguments[0]) != nullptr ? dummyNamed(arguments[0].text) : nullptr;
    if (!hasSet && (dummy == nullptr || dummy->over == nullptr))
        fail(syntax.place, quote(name) + " needs a set here", "write " + name + "(member, set)");
    const Syntax& over = hasSet ? arguments[1] : *dummy->over;
    const SetPointer members = !hasSet && dummy->members ? dummy->members : set(over);

    const int found = members->find(tuple(partsOf(arguments[0])));
    if (name == "ord0" || (isOrd && found >= 0)) return {{-1, found + 1.0}};
    const double steps = arguments.size() > stepsAt ? number(arguments[stepsAt]) : 1;
    if (steps != std::floor(steps)) fail(arguments[stepsAt].place, name + " takes a whole number of steps");
    double position = found + (name.starts_with("next") ? steps : -steps);
    const double size = members->size();
    if (name.ends_with('w') || isCircular(over)) position = std::fmod(std::fmod(position, size) + size, size);
    return memberAt(*members, found < 0 ? -1 : position, syntax);
}

Value Interpreter::memberAt(const Set& members, double position, const Syntax& call) {
    if (!(position >= 0 && position < members.size()) || members.arity() != 1)
        fail(call.place, quote(call.text) + " finds no such member");
    return {members[static_cast<int>(position)][0]};
}

Value Interpreter::setFunction(const Syntax& syntax) {
    const std::string& name = syntax.text;
    const auto& arguments = syntax.children;
    for (const std::string_view walker : {"ord", "ord0", "next", "nextw", "prev", "prevw"})
        if (name == walker) return neighbour(syntax);
    const bool takesSet = name == "card" || name == "first" || name == "last";
    if (!(takesSet && arguments.size() == 1) && !(name == "member" && arguments.size() == 2))
        fail(syntax.place, "the function " + quote(name) + " with " + std::to_string(arguments.size()) +
                               " argument(s) is not supported");
    const SetPointer members = set(arguments.back());
    if (name == "card") return {{-1, static_cast<double>(members->size())}};
    const double position = name == "first" ? 1 : name == "last" ? members->size() : number(arguments[0]);
    return memberAt(*members, position - 1, syntax);
}

} // namespace mpcc::ampl
