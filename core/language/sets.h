// Members, tuples and ordered sets of tuples.
#pragma once

#include "core/base/numbers.h"

#include <compare>
#include <map>
#include <memory>
#include <span>
#include <unordered_map>

namespace mpcc::indexing {

/// A number, or a symbol by its index in the database.
struct Member {
    int symbol = -1;
    double number = 0;

    auto operator<=>(const Member&) const = default;
};

using Tuple = std::vector<Member>;
using TupleView = std::span<const Member>;

struct TupleHash {
    std::size_t operator()(TupleView tuple) const;
};

template <class Mapped>
using TupleMap = std::unordered_map<Tuple, Mapped, TupleHash>;

class Set {
public:
    int size() const { return arity_ == 0 ? 0 : count(members_) / arity_; }
    /// 0 while the set is empty.
    int arity() const { return arity_; }
    TupleView operator[](int index) const {
        return TupleView(members_).subspan(static_cast<std::size_t>(index) * arity_, arity_);
    }

    /// The position of a tuple, or −1.
    int find(TupleView tuple) const;
    bool contains(TupleView tuple) const { return find(tuple) >= 0; }
    /// Returns false when the tuple is there already.
    bool insert(TupleView tuple);
    /// Adds a tuple that is known to be new.
    void append(TupleView tuple);
    /// The positions of the tuples that have the members of `key` in the places marked by the bits of `mask`.
    const std::vector<int>& slice(unsigned mask, const Tuple& key) const;

private:
    int& slotOf(TupleView tuple) const;

    int arity_ = 0;
    std::vector<Member> members_;
    mutable std::vector<int> table_; // open addressing over the first `indexed_` tuples
    mutable int indexed_ = 0;
    mutable std::map<unsigned, TupleMap<std::vector<int>>> slices_;
};

using SetPointer = std::shared_ptr<const Set>;

} // namespace mpcc::indexing
