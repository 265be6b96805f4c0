// An MPCC whose feasible set holds every true reply, and the cuts that tighten it.
#pragma once

#include "core/bilevel/reply.h"

namespace mpcc {

class BilevelRelaxation {
public:
    /// Both must outlive it. It is the KKT form where every minimiser must be a KKT point. A follower with curved
    /// constraints gets Fritz John's conditions, and one that may lack gradients only its constraints.
    BilevelRelaxation(const Problem& original, const ReplyChecker& checker);

    /// It is minimised, and its first variables are the original's.
    const Problem& problem() const { return relaxed_; }
    bool isKktForm() const { return weights_.empty(); }
    /// Multipliers that do not exist come back undefined.
    Vector toOriginal(const Vector& z) const;

    /// Wherever the follower could still choose its reply in `better`, it must do at least as well. `refused` is the
    /// point that this is to cut off. Returns whether any cut was added.
    bool cut(int follower, const Vector& better, const Vector& refused, const Stop& stop);

private:
    bool addCut(int follower, const Vector& better, bool followsActiveRows);
    Vector insideReply(const Follower& follower, const Vector& better, const Vector& refused, const Stop& stop) const;

    const Problem& original_;
    const ReplyChecker& checker_;
    Problem relaxed_;
    std::vector<int> weights_; // each follower's weight on its objective: a variable, or one of the two below
    static constexpr int unweighted = -1;
    static constexpr int withoutConditions = -2;
};

} // namespace mpcc
