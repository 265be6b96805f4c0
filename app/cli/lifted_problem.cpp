#include "app/cli/lifted_problem.h"

#include "core/solver/backends/equalities.h"

#include <IpIpoptCalculatedQuantities.hpp>
#include <IpIpoptData.hpp>
#include <IpOrigIpoptNLP.hpp>
#include <IpTNLPAdapter.hpp>

namespace mpcc {

LiftedProblem::LiftedProblem(Subproblem& problem, const Request& request, Repeats repeats, Proposal& result)
    : problem_(problem), request_(request), result_(result), at_(problem.evaluator()), model_(problem.model()),
      start_(problem.clamped(request.start)), lower_(problem.lower()), upper_(problem.upper()),
      forms_(model_.functionCount()) {
    problem_.narrowToDomain(lower_, upper_);
    problem_.moveTo(start_);
    liftPairs();
    sortRows();
    if (repeats != Repeats::Kept) treatRepeats(repeats);
}

void LiftedProblem::confine(double reach) {
    for (int j = 0; j < model_.variableCount(); ++j) {
        lower_[j] = std::max(lower_[j], start_[j] - reach * problem_.units()[j]);
        upper_[j] = std::min(upper_[j], start_[j] + reach * problem_.units()[j]);
    }
}

void LiftedProblem::liftPairs() {
    for (const Row& row : problem_.rows()) {
        if (row.smooth == nullptr || forms_[row.function].variable >= 0) continue;
        for (const int function : {row.function, row.function + 1}) {
            forms_[function] = model_.simpleForm(function);
            if (forms_[function].variable >= 0) continue;
            forms_[function] = {count(start_), 1, 0};
            start_.push_back(std::isfinite(at_.value(function)) ? at_.value(function) : 0);
            lower_.push_back(-infinity);
            upper_.push_back(infinity);
            constraints_.push_back({-1, function});
        }
    }
}

void LiftedProblem::sortRows() {
    for (int r = 0; r < count(problem_.rows()); ++r) {
        const Row& row = problem_.rows()[r];
        const int slack = forms_[row.function].variable;
        if (row.isBound) {
            const SimpleForm& form = model_.simpleForm(row.function);
            bounds_.push_back({r, form.variable, row.sign * form.slope});
        } else if (row.smooth == nullptr && slack >= model_.variableCount()) {
            lower_[slack] = -row.level;
            bounds_.push_back({r, slack, -1});
        } else if (!model_.pattern(row.function).empty() || row.smooth != nullptr || problem_.violation(r) > 0) {
            constraints_.push_back({r, row.function});
        }
    }
}

void LiftedProblem::treatRepeats(Repeats repeats) {
    const std::vector<int> repeated = repeatedEqualities(problem_, problem_.clamped(request_.start));
    for (Constraint& c : constraints_) c.isBand = std::binary_search(repeated.begin(), repeated.end(), c.row);
    if (repeats == Repeats::Dropped) std::erase_if(constraints_, [](const Constraint& c) { return c.isBand; });
}

bool LiftedProblem::moveTo(const double* x) {
    at_.moveTo(std::span(x, model_.variableCount()));
    return at_.valuesAreFinite();
}

PairValue LiftedProblem::pairValue(const Constraint& constraint, const double* x) const {
    const SimpleForm& G = forms_[constraint.function];
    const SimpleForm& H = forms_[constraint.function + 1];
    const PairValue c = problem_.rows()[constraint.row].smooth->evaluate(
        G.slope * x[G.variable] + G.offset, H.slope * x[H.variable] + H.offset, problem_.eps());
    return {c.value,
            c.dG * G.slope,
            c.dH * H.slope,
            c.dGG * G.slope * G.slope,
            c.dGH * G.slope * H.slope,
            c.dHH * H.slope * H.slope};
}

template <class Visit>
void LiftedProblem::visitJacobian(const double* x, const Visit& visit) {
    for (int k = 0; k < count(constraints_); ++k) {
        const Constraint& constraint = constraints_[k];
        const int function = constraint.function;
        if (isSmooth(constraint)) {
            const PairValue c = pairValue(constraint, x);
            visit(k, forms_[function].variable, c.dG);
            visit(k, forms_[function + 1].variable, c.dH);
            continue;
        }
        const auto pattern = model_.pattern(function);
        const double sign = constraint.row < 0 ? 1 : problem_.rows()[constraint.row].sign;
        for (int e = 0; e < count(pattern); ++e) visit(k, pattern[e], sign * at_.gradient(function)[e]);
        if (constraint.row < 0) visit(k, forms_[function].variable, -1.0);
    }
}

template <class Visit>
void LiftedProblem::visitHessian(const double* x, double objectiveFactor, const double* lambda, const Visit& visit) {
    const SecondDerivatives& second = model_.secondDerivatives();
    const Vector& values = at_.hessians();
    const auto visitFunction = [&](int function, double weight) {
        for (int e = second.begin[function]; e < second.begin[function + 1]; ++e)
            visit(second.entries[e].row, second.entries[e].column, std::isfinite(values[e]) ? weight * values[e] : 0);
    };
    visitFunction(Model::f, objectiveFactor);
    for (int k = 0; k < count(constraints_); ++k) {
        const Constraint& constraint = constraints_[k];
        const double weight = lambda != nullptr ? lambda[k] : 0;
        if (!isSmooth(constraint)) {
            visitFunction(constraint.function,
                          constraint.row < 0 ? weight : weight * problem_.rows()[constraint.row].sign);
            continue;
        }
        const PairValue c = pairValue(constraint, x);
        const int G = forms_[constraint.function].variable;
        const int H = forms_[constraint.function + 1].variable;
        visit(G, G, weight * c.dGG);
        visit(H, H, weight * c.dHH);
        visit(std::max(G, H), std::min(G, H), weight * c.dGH * (G == H ? 2 : 1));
    }
}

bool LiftedProblem::get_nlp_info(Index& n, Index& m, Index& jacobianSize, Index& hessianSize, IndexStyleEnum& style) {
    n = count(start_);
    m = count(constraints_);
    jacobianSize = hessianSize = 0;
    visitJacobian(start_.data(), [&](int, int, double) { ++jacobianSize; });
    visitHessian(start_.data(), 0, nullptr, [&](int, int, double) { ++hessianSize; });
    style = C_STYLE;
    return true;
}

bool LiftedProblem::get_bounds_info(Index /*n*/, double* lower, double* upper, Index m, double* rowLower,
                                    double* rowUpper) {
    std::copy(lower_.begin(), lower_.end(), lower);
    std::copy(upper_.begin(), upper_.end(), upper);
    for (int k = 0; k < m; ++k) {
        const int row = constraints_[k].row;
        rowUpper[k] = row < 0 ? 0 : problem_.rows()[row].level;
        rowLower[k] = row < 0 || problem_.rows()[row].isEquality ? rowUpper[k] : -infinity;
        if (!constraints_[k].isBand) continue;
        rowLower[k] -= ipopt_tolerance::band;
        rowUpper[k] += ipopt_tolerance::band;
    }
    return true;
}

bool LiftedProblem::get_starting_point(Index n, bool /*wantsX*/, double* x, bool wantsBounds, double* lower,
                                       double* upper, Index m, bool wantsLambda, double* lambda) {
    std::copy(start_.begin(), start_.end(), x);
    if (!wantsBounds || !wantsLambda) return true;
    const Vector& known = request_.multipliers;
    problem_.moveTo(std::span(start_).first(model_.variableCount()));
    const Vector weights = problem_.functionWeights(known);
    std::fill_n(lower, n, 0);
    std::fill_n(upper, n, 0);
    for (const Bound& bound : bounds_) {
        const double push = bound.slope * known[bound.row];
        (push > 0 ? upper : lower)[bound.variable] += std::abs(push);
    }
    for (int k = 0; k < m; ++k)
        lambda[k] = constraints_[k].row < 0 ? weights[constraints_[k].function] : known[constraints_[k].row];
    return true;
}

bool LiftedProblem::eval_f(Index /*n*/, const double* x, bool /*isNew*/, double& value) {
    const bool defined = moveTo(x);
    value = at_.value(Model::f);
    return defined;
}

bool LiftedProblem::eval_grad_f(Index n, const double* x, bool /*isNew*/, double* gradient) {
    moveTo(x);
    std::fill_n(gradient, n, 0);
    at_.addGradient(Model::f, 1, std::span(gradient, n));
    std::transform(gradient, gradient + n, gradient, usableSlope);
    return true;
}

bool LiftedProblem::eval_g(Index /*n*/, const double* x, bool /*isNew*/, Index m, double* values) {
    if (!moveTo(x)) return false;
    for (int k = 0; k < m; ++k) {
        const Constraint& c = constraints_[k];
        if (isSmooth(c))
            values[k] = pairValue(c, x).value;
        else
            values[k] = c.row < 0 ? at_.value(c.function) - x[forms_[c.function].variable]
                                  : problem_.rows()[c.row].sign * at_.value(c.function);
    }
    return true;
}

bool LiftedProblem::eval_jac_g(Index /*n*/, const double* x, bool /*isNew*/, Index /*m*/, Index /*size*/, Index* rows,
                               Index* columns, double* values) {
    if (values == nullptr) {
        visitJacobian(start_.data(), [&](int row, int column, double) {
            *rows++ = row;
            *columns++ = column;
        });
        return true;
    }
    moveTo(x);
    visitJacobian(x, [&](int, int, double value) { *values++ = usableSlope(value); });
    return true;
}

bool LiftedProblem::eval_h(Index /*n*/, const double* x, bool /*isNew*/, double objectiveFactor, Index /*m*/,
                           const double* lambda, bool /*isNewLambda*/, Index /*size*/, Index* rows, Index* columns,
                           double* values) {
    if (values == nullptr) {
        visitHessian(start_.data(), 0, nullptr, [&](int row, int column, double) {
            *rows++ = row;
            *columns++ = column;
        });
        return true;
    }
    moveTo(x);
    visitHessian(x, objectiveFactor, lambda,
                 [&](int, int, double value) { *values++ = std::isfinite(value) ? value : 0; });
    return true;
}

void LiftedProblem::record(const double* x) {
    Vector z(x, x + model_.variableCount());
    if (!allFinite(z) || z == (result_.path.empty() ? request_.start : result_.path.back())) return;
    result_.diverged = maxNorm(z) > divergence;
    result_.path.push_back(std::move(z));
}

bool LiftedProblem::intermediate_callback(Ipopt::AlgorithmMode /*mode*/, Index /*iteration*/, double /*objective*/,
                                          double /*primal*/, double /*dual*/, double /*mu*/, double /*stepNorm*/,
                                          double /*regularisation*/, double /*dualStep*/, double /*primalStep*/,
                                          Index /*trials*/, const Ipopt::IpoptData* data,
                                          Ipopt::IpoptCalculatedQuantities* quantities) {
    // During restoration the cast fails, and the iterates are not this problem's.
    auto* original = dynamic_cast<Ipopt::OrigIpoptNLP*>(GetRawPtr(quantities->GetIpoptNLP()));
    auto* adapter = original != nullptr ? dynamic_cast<Ipopt::TNLPAdapter*>(GetRawPtr(original->nlp())) : nullptr;
    if (adapter != nullptr) {
        Vector x(start_.size());
        adapter->ResortX(*data->curr()->x(), x.data());
        record(x.data());
    }
    return !result_.diverged && !request_.stop.requested();
}

/// Each bound takes up what is left of the Lagrangian's gradient, which also serves for fixed variables.
void LiftedProblem::recoverBoundMultipliers(const double* x) {
    Vector rest(start_.size());
    eval_grad_f(count(rest), x, true, rest.data());
    visitJacobian(x, [&](int k, int column, double value) { rest[column] += usableSlope(value) * lambda_[k]; });
    problem_.moveTo(std::span(x, model_.variableCount()));
    std::vector<const Bound*> tightest(rest.size());
    const auto slack = [&](const Bound& bound) { return -problem_.value(bound.row) / std::abs(bound.slope); };
    const auto unitOf = [&](int j) { return j < model_.variableCount() ? problem_.units()[j] : 1; };
    for (const Bound& bound : bounds_) {
        const Bound*& chosen = tightest[bound.variable];
        const bool canHold = problem_.rows()[bound.row].isEquality || bound.slope * rest[bound.variable] < 0;
        if (canHold && slack(bound) < unitOf(bound.variable) && (chosen == nullptr || slack(bound) <= slack(*chosen)))
            chosen = &bound;
    }
    for (const Bound* bound : tightest)
        if (bound != nullptr) result_.multipliers[bound->row] = -rest[bound->variable] / bound->slope;
}

void LiftedProblem::finalize_solution(Ipopt::SolverReturn /*status*/, Index /*n*/, const double* x,
                                      const double* /*lower*/, const double* /*upper*/, Index m,
                                      const double* /*values*/, const double* lambda, double /*objective*/,
                                      const Ipopt::IpoptData* /*data*/,
                                      Ipopt::IpoptCalculatedQuantities* /*quantities*/) {
    if (x == nullptr || !moveTo(x)) return;
    record(x);
    lambda_.assign(lambda, lambda + m);
    result_.multipliers.assign(problem_.rows().size(), 0);
    for (int k = 0; k < m; ++k)
        if (constraints_[k].row >= 0) result_.multipliers[constraints_[k].row] = lambda[k];
    recoverBoundMultipliers(x);
}

} // namespace mpcc
