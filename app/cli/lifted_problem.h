// A subproblem as Ipopt sees it. Each G or H of a smoothed pair that is not a plain variable gets a slack variable, so
// that its bound is kept strictly and the pair's Hessian has three entries however dense G and H are.
#pragma once

#include "core/solver/backend.h"

#include <IpTNLP.hpp>

namespace mpcc {

class LiftedProblem final : public Ipopt::TNLP {
public:
    /// What becomes of equalities that repeat others. Ipopt ignores f given as many equalities as variables, and gives
    /// up given more.
    enum class Repeats { Kept, Dropped, AsBands };

    LiftedProblem(Subproblem& problem, const Request& request, Repeats repeats, Proposal& result);

    /// Keeps each variable within so many units of the start.
    void confine(double reach);

    using Index = Ipopt::Index;
    bool get_nlp_info(Index& n, Index& m, Index& jacobianSize, Index& hessianSize, IndexStyleEnum& style) override;
    bool get_bounds_info(Index n, double* lower, double* upper, Index m, double* rowLower, double* rowUpper) override;
    bool get_starting_point(Index n, bool wantsX, double* x, bool wantsBounds, double* lower, double* upper, Index m,
                            bool wantsLambda, double* lambda) override;
    bool eval_f(Index n, const double* x, bool isNew, double& value) override;
    bool eval_grad_f(Index n, const double* x, bool isNew, double* gradient) override;
    bool eval_g(Index n, const double* x, bool isNew, Index m, double* values) override;
    bool eval_jac_g(Index n, const double* x, bool isNew, Index m, Index size, Index* rows, Index* columns,
                    double* values) override;
    bool eval_h(Index n, const double* x, bool isNew, double objectiveFactor, Index m, const double* lambda,
                bool isNewLambda, Index size, Index* rows, Index* columns, double* values) override;
    bool intermediate_callback(Ipopt::AlgorithmMode mode, Index iteration, double objective, double primal, double dual,
                               double mu, double stepNorm, double regularisation, double dualStep, double primalStep,
                               Index trials, const Ipopt::IpoptData* data,
                               Ipopt::IpoptCalculatedQuantities* quantities) override;
    void finalize_solution(Ipopt::SolverReturn status, Index n, const double* x, const double* lower,
                           const double* upper, Index m, const double* values, const double* lambda, double objective,
                           const Ipopt::IpoptData* data, Ipopt::IpoptCalculatedQuantities* quantities) override;

private:
    /// A row of the subproblem, or, when `row` is −1, function − slack = 0.
    struct Constraint {
        int row;
        int function;
        bool isBand = false;
    };
    /// A row that is slope · x[variable] + constant.
    struct Bound {
        int row;
        int variable;
        double slope;
    };

    void liftPairs();
    void sortRows();
    void treatRepeats(Repeats repeats);
    bool moveTo(const double* x);
    PairValue pairValue(const Constraint& constraint, const double* x) const;
    bool isSmooth(const Constraint& constraint) const {
        return constraint.row >= 0 && problem_.rows()[constraint.row].smooth != nullptr;
    }
    template <class Visit>
    void visitJacobian(const double* x, const Visit& visit);
    template <class Visit>
    void visitHessian(const double* x, double objectiveFactor, const double* lambda, const Visit& visit);
    void recoverBoundMultipliers(const double* x);
    void record(const double* x);

    Subproblem& problem_;
    const Request& request_;
    Proposal& result_;
    Evaluator& at_;
    const Model& model_;
    Vector start_;
    Vector lower_;
    Vector upper_;
    std::vector<SimpleForm> forms_; // of each lifted or plain G and H, in Ipopt's variables
    std::vector<Constraint> constraints_;
    std::vector<Bound> bounds_;
    Vector lambda_;
};

} // namespace mpcc
