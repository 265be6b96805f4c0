// Whether a point of the KKT form is a true reply: one at which each follower is at its global minimum.
#pragma once

#include "core/bilevel/follower.h"
#include "core/study/probe.h"

namespace mpcc {

/// A follower counts as optimal within this of its minimum, relative to that minimum or to its objective's scale.
inline constexpr double replyTolerance = 1e-7;

struct ReplyCheck {
    Answer optimal; ///< undecided when the search ran out, or held only in a box

    // When it is not
    int follower = 0;
    Vector better;          ///< the point with that follower's better reply, if one is known
    double value = 0;       ///< its objective now, in its own sense
    double betterValue = 0; ///< infinite when its problem is unbounded

    /// A follower whose active constraints are not affine and fail MFCQ, or −1. Its minimiser need not be a KKT point.
    int withoutQualification = -1;
    /// If the point is a local minimiser of the MPCC only because of the multipliers chosen: the same decisions with
    /// other multipliers, from which the leader can do better.
    Vector otherMultipliers;
};

inline bool isRefuted(const ReplyCheck* reply) {
    return reply != nullptr && reply->optimal == false;
}

class ReplyChecker {
public:
    /// The problem must outlive the checker.
    explicit ReplyChecker(const Problem& problem);

    const FollowerForm& form(int follower) const { return forms_[follower]; }
    /// Every KKT point is a true reply.
    bool areAllConvex() const;
    /// By the global search. Fills in `optimal`, and what goes with it. z must meet the followers' constraints; with
    /// `isKktPoint`, convex followers need no search.
    ReplyCheck check(const Vector& z, bool isKktPoint, const Stop& stop) const;

private:
    const Problem& problem_;
    std::vector<FollowerForm> forms_;
};

/// Gives the run or the finding its `reply`, if the problem has followers.
void checkReply(const Model& model, Run& run, const Stop& stop);
void checkReply(const Model& model, Finding& finding, const Stop& stop);

} // namespace mpcc
