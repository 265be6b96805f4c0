// A model taken apart into terms that are each a sum or one nonlinear operation. A box gives a range to every term, so
// a constraint, a side of a pair that is held at zero and a bound on the objective are all just narrower ranges.
#pragma once

#include "core/global/curve.h"
#include "core/model/model.h"

namespace mpcc::rigorous {

struct Part {
    int term = 0;
    Range factor; ///< one number, known to lie in this range
};

struct Term {
    enum class Kind : std::uint8_t { Variable, Sum, Product, Quotient, Larger, Power, Curve };

    Kind kind = Kind::Variable;
    int a = -1; ///< operands, which are earlier terms
    int b = -1;
    Curve curve;
    std::vector<Part> parts; ///< of a sum, with `offset`
    Range offset;
    Ranges polynomial; ///< of a sum of powers of term `a`: the factors again, by degree

    bool isNonlinear() const { return kind > Kind::Sum; }
};

using Kind = Term::Kind;

class Terms {
public:
    explicit Terms(const Model& model);

    const Model& model() const { return *model_; }
    int size() const { return count(terms_); }
    /// The variables are the first terms.
    int variableCount() const { return model_->variableCount(); }
    const Term& operator[](int term) const { return terms_[term]; }
    /// The term that is one of the model's functions.
    int of(int function) const { return functions_[function]; }
    int objective() const { return of(Model::f); }
    int G(int pair) const { return of(model_->G(pair)); }
    int H(int pair) const { return of(model_->H(pair)); }
    bool isConstraint(int term) const { return std::count(functions_.begin() + 1, functions_.end(), term) > 0; }
    /// Where a function must lie, complementarity apart.
    Range allowed(int function) const;
    /// The box that only the constraints limit.
    Ranges wholeBox() const;

    /// The range of a term, from those of its operands.
    Range image(int term, const Ranges& box) const;
    bool isDefinedOn(int term, const Ranges& box) const;
    /// Fills in every term from the variables. False if one may be undefined somewhere.
    bool evaluate(Ranges& box) const;
    /// Holds the slopes of all terms along one variable, over a box that has been evaluated.
    Ranges slopes(const Ranges& box, int variable) const;

private:
    const Model* model_;
    std::vector<Term> terms_;
    std::vector<int> functions_;
    std::vector<int> identities_;
};

} // namespace mpcc::rigorous
