// A problem compiled for evaluation, with exact sparse first and second derivatives. Threads may share one.
#pragma once

#include "core/expression/tape.h"
#include "core/model/problem.h"

#include <memory>

namespace mpcc {

/// One entry of the lower triangle of one function's Hessian.
struct HessianEntry {
    int row;
    int column;
};

struct SecondDerivatives {
    std::vector<int> begin; ///< function k owns entries begin[k] … begin[k + 1] − 1
    std::vector<HessianEntry> entries;
    Tape tape;
    bool available = true; ///< false, with no entries, when they would be too many
};

/// A function that is slope · z[variable] + offset.
struct SimpleForm {
    int variable = -1;
    double slope = 0;
    double offset = 0;
};

/// A bound on one variable beyond which some function has no value, as √(x − 1) has none below 1.
struct DomainEdge {
    int variable;
    double at;
    bool isUpper;
};

class Model {
public:
    explicit Model(Problem problem);
    Model(Model&& other) noexcept;
    Model& operator=(Model&& other) noexcept;
    ~Model();

    const Problem& problem() const { return problem_; }
    int variableCount() const { return count(problem_.variables); }
    int inequalityCount() const { return count(problem_.inequalities); }
    int equalityCount() const { return count(problem_.equalities); }
    int pairCount() const { return count(problem_.pairs); }

    // Functions are numbered as in Problem::functions().
    int functionCount() const { return G(pairCount()); }
    static constexpr int f = 0;
    static int g(int i) { return 1 + i; }
    int h(int i) const { return g(inequalityCount()) + i; }
    int G(int i) const { return h(equalityCount()) + 2 * i; }
    int H(int i) const { return G(i) + 1; }

    /// The variables that a function depends on, in increasing order.
    std::span<const int> pattern(int function) const {
        return {columns_.data() + begin_[function], columns_.data() + begin_[function + 1]};
    }
    bool isAffine(int function) const { return affine_[function] != 0; }
    const SimpleForm& simpleForm(int function) const { return simple_[function]; }
    /// Whether some operation, such as abs, sqrt or log, has points without a derivative.
    bool mayHaveKinks() const { return mayHaveKinks_; }
    /// Built on first use.
    const SecondDerivatives& secondDerivatives() const;
    /// A natural length for each variable, which is 1 unless the functions agree on another. Found on first use.
    const Vector& units() const;
    /// Those that roots and fractional powers of a single variable set.
    const std::vector<DomainEdge>& domainEdges() const { return domainEdges_; }

    Vector start() const;
    /// Gives the helper variables the values that go with the user's.
    void completeHelpers(Vector& z) const;

private:
    friend class Evaluator;
    struct Deferred;

    Problem problem_;
    Tape tape_; // the functions, then their gradients
    Tape helpers_;
    std::vector<int> begin_;
    std::vector<int> columns_;
    std::vector<char> affine_;
    std::vector<SimpleForm> simple_;
    bool mayHaveKinks_ = false;
    std::vector<DomainEdge> domainEdges_;
    std::unique_ptr<Deferred> deferred_;
};

} // namespace mpcc
