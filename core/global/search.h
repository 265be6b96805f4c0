// Branch and bound, lowest bound first. A box is dropped only when it is proved to hold no point that is feasible and
// better than the best by the gap.
#pragma once

#include "core/global/branching.h"
#include "core/global/incumbent.h"
#include "core/global/proof.h"

namespace mpcc::rigorous {

class Search {
public:
    /// The request's boxes are not read: limits must be among the model's constraints.
    Search(const Model& model, const ProofRequest& request);

    /// It ends early if unbounded variables defeat it.
    Proof run();
    /// After giving up: those variables.
    const std::vector<int>& runaways() const { return runaways_; }
    /// What the constraints alone say of a variable.
    Range derivedRange(int variable) const { return derived_[variable]; }

private:
    struct Node {
        double bound;
        int depth;
        Split split;
        Ranges box;

        bool operator<(const Node& other) const {
            return bound != other.bound ? bound > other.bound : depth > other.depth;
        }
    };

    double cut() const;
    bool tighten(Ranges& box, Vector& point, Vector& reliance, int depth);
    void lookForPoints(const Vector& point);
    void examine(Ranges box, int depth);
    void divide(Node node);
    void countEffortAtInfinity(const Node& node);
    Proof state() const;
    void report();

    const Model& model_;
    const ProofRequest& request_;
    Terms terms_;
    Incumbent incumbent_;
    Ranges derived_;
    std::optional<Branching> branching_;
    std::vector<Node> open_;   // a heap
    double floor_ = -infinity; // no box is below this
    double stuck_ = infinity;  // the least bound of the boxes that are too small to split
    bool isRelaxable_ = true;
    long nodes_ = 0;
    long descents_ = 0;
    long promises_ = 0;
    Vector effortAtInfinity_; // by variable
    std::vector<int> runaways_;
    Stopwatch watch_;
    double reportedAt_ = 0;
    double reportedValue_ = infinity;
};

} // namespace mpcc::rigorous
