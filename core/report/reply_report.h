// The check of a follower's reply, in words.
#pragma once

#include "core/bilevel/reply.h"

namespace mpcc {

/// What stands in place of the class when the point is no true reply, or nothing.
std::string replyHeadline(const ReplyCheck* reply);
/// Whether the follower is at its minimum, and if not, what it would do. Empty for a point that has no verdict.
std::string replyLine(const Problem& problem, const Finding& finding);
/// On constraint qualifications and multipliers that are not unique.
std::vector<std::string> replyCautions(const Problem& problem, const ReplyCheck& reply);

} // namespace mpcc
