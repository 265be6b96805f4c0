#include "core/language/sets.h"

#include <bit>

namespace mpcc::indexing {

std::size_t TupleHash::operator()(TupleView tuple) const {
    std::size_t hash = 0;
    for (const Member& member : tuple) {
        hash += std::bit_cast<std::size_t>(member.number + 0.0) + static_cast<std::size_t>(member.symbol);
        hash = (hash ^ hash >> 32U) * 0x9E3779B97F4A7C15ULL;
        hash ^= hash >> 32U;
    }
    return hash;
}

int& Set::slotOf(TupleView tuple) const {
    for (std::size_t hash = TupleHash()(tuple);; ++hash) {
        int& slot = table_[hash & (table_.size() - 1)];
        if (slot < 0 || std::equal(tuple.begin(), tuple.end(), (*this)[slot].begin())) return slot;
    }
}

int Set::find(TupleView tuple) const {
    if (count(tuple) != arity_ || arity_ == 0) return -1;
    if (count(table_) <= 2 * size()) {
        table_.assign(std::bit_ceil(4U * size()), -1);
        indexed_ = 0;
    }
    for (; indexed_ < size(); ++indexed_) slotOf((*this)[indexed_]) = indexed_;
    return slotOf(tuple);
}

bool Set::insert(TupleView tuple) {
    if (contains(tuple)) return false;
    append(tuple);
    return true;
}

void Set::append(TupleView tuple) {
    arity_ = count(tuple);
    members_.insert(members_.end(), tuple.begin(), tuple.end());
    slices_.clear();
}

const std::vector<int>& Set::slice(unsigned mask, const Tuple& key) const {
    static const std::vector<int> none;
    const auto [entry, isNew] = slices_.try_emplace(mask);
    for (int index = 0; isNew && index < size(); ++index) {
        Tuple marked;
        for (int place = 0; place < arity_; ++place)
            if ((mask >> static_cast<unsigned>(place) & 1U) != 0) marked.push_back((*this)[index][place]);
        entry->second[marked].push_back(index);
    }
    const auto found = entry->second.find(key);
    return found == entry->second.end() ? none : found->second;
}

} // namespace mpcc::indexing
