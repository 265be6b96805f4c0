// What the two readers share: dummy indices, ranges, loops over sets, and the limits on the work that they cause.
#pragma once

#include "core/language/sets.h"
#include "core/language/syntax.h"

#include <functional>

namespace mpcc {

/// Whether an item of an indexing reads "dummies in set".
inline bool bindsDummies(const Syntax& item) {
    return item.kind == Syntax::Kind::Comparison && item.children.size() == 2 && item.children[1].link == "in";
}

/// The parts of a tuple, or the expression alone.
inline std::span<const Syntax> partsOf(const Syntax& syntax) {
    return syntax.kind == Syntax::Kind::Tuple ? std::span(syntax.children) : std::span(&syntax, 1);
}

class Indexing {
public:
    using Visitor = std::function<void(const indexing::Tuple&)>;

    Indexing() = default;
    Indexing(const Indexing&) = default;
    Indexing& operator=(const Indexing&) = delete;
    virtual ~Indexing() = default;

    virtual indexing::Member member(const Syntax& syntax) = 0;
    virtual indexing::SetPointer set(const Syntax& syntax) = 0;
    virtual bool truth(const Syntax& syntax) = 0;
    virtual double number(const Syntax& syntax) = 0;

protected:
    class Deeper;
    struct Dummy {
        std::string_view name;
        indexing::Member member;
        const Syntax* over = nullptr;           ///< the set that it runs over, as written
        indexing::SetPointer members = nullptr; ///< that set, if it has been built
    };

    /// The innermost visible dummy of this name, or null.
    const Dummy* dummyNamed(std::string_view name) const;
    const indexing::Member* findDummy(std::string_view name) const;
    const indexing::Member* findDummy(const Syntax& syntax) const;
    /// Whether a part of the tuple before "in" names a new dummy. Any other part slices the set.
    virtual bool isNewDummy(const Syntax& part);

    void spend(long evaluations, const Place& place);
    void step(const Place& place);
    static void limitSize(double size, const Place& place);

    indexing::SetPointer range(const Syntax& syntax);
    /// Calls `visit` for each tuple of the items, appended to `tuple` and with its dummies bound. An item is a set,
    /// "dummies in set", or a last condition with the link ":".
    void iterate(std::span<const Syntax> items, indexing::Tuple& tuple, const Visitor& visit);

    std::vector<Dummy> dummies_;
    std::size_t firstVisible_ = 0;

private:
    void iterateItem(std::span<const Syntax> items, indexing::Tuple& tuple, const Visitor& visit);

    int depth_ = 0;
    long steps_ = 0;
    long evaluations_ = 0;
};

/// Counts one level of recursion for as long as it lives.
class Indexing::Deeper {
public:
    Deeper(Indexing& owner, const Place& place);
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;
    ~Deeper() { --depth_; }

private:
    int& depth_;
};

} // namespace mpcc
