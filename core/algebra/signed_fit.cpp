#include "core/algebra/dense.h"

#include <Eigen/Core>

namespace mpcc {

/// Keeps Qᵀ[A b], with the columns in use upper triangular.
class SignedFitter::ActiveSet {
public:
    ActiveSet(const Matrix& A, const Vector& b, double rankTolerance)
        : A_(A), b_(b), rankTolerance_(rankTolerance), last_(A.columns()), work_(A.rows(), A.columns() + 1),
          w_(A.columns()), trial_(A.columns()), state_(A.columns(), State::Unused) {
        work_.leftCols(last_) = Eigen::Map<const Eigen::MatrixXd>(A.data(), A.rows(), A.columns());
        work_.col(last_) = Eigen::Map<const Eigen::VectorXd>(b.data(), A.rows());
        negligible_ = roundingOfGain * work_.col(last_).norm();
        used_.reserve(A.columns());
    }

    /// Goes on from the last fit.
    SignedFit solve(std::span<const Sign> signs) {
        signs_ = signs;
        changes_ = 0;
        for (int position = count(used_) - 1; position >= 0; --position)
            if (signs_[used_[position]] == Sign::Zero || allowed(used_[position], w_[used_[position]]) < 0)
                remove(position);
        if (changes_ > 0) moveToFit();
        for (int round = 0; round < 4 * last_ + 4 && count(used_) < work_.rows(); ++round) {
            const int column = mostPromising();
            if (column < 0) break;
            if (add(column)) moveToFit();
        }
        SignedFit fit{w_, b_};
        Eigen::Map<Eigen::VectorXd> residual(fit.residual.data(), A_.rows());
        for (const int column : used_)
            residual -= w_[column] * Eigen::Map<const Eigen::MatrixXd>(A_.data(), A_.rows(), last_).col(column);
        fit.residualNorm = norm(fit.residual);
        return fit;
    }

    double work() const { return (changes_ + 2) * static_cast<double>(work_.size()); }

private:
    /// Of ‖b‖: a few roundings of the product of b with a column of length 1.
    static constexpr double roundingOfGain = 1e-15;

    enum class State : std::uint8_t { Unused, Used, Barred };

    auto below(int column) { return work_.col(column).tail(work_.rows() - count(used_)); }
    /// Positive when the value has the sign that the column allows.
    double allowed(int column, double value) const {
        return signs_[column] == Sign::Free ? std::abs(value) : signs_[column] == Sign::NonPositive ? -value : value;
    }

    int mostPromising() {
        int best = -1;
        double bestGain = negligible_;
        for (int column = 0; column < last_; ++column) {
            if (state_[column] != State::Unused || signs_[column] == Sign::Zero) continue;
            const double gain = allowed(column, below(column).dot(below(last_)));
            if (gain <= bestGain) continue;
            best = column;
            bestGain = gain;
        }
        return best;
    }

    /// A Householder reflection clears the column below the diagonal.
    bool add(int column) {
        auto v = below(column);
        const double length = v.norm();
        state_[column] = length > rankTolerance_ ? State::Used : State::Barred;
        if (state_[column] == State::Barred) return false;
        const double diagonal = v[0] > 0 ? -length : length;
        v[0] -= diagonal;
        const double factor = 1 / (diagonal * v[0]);
        for (int other = 0; other <= last_; ++other)
            if (other == last_ || state_[other] != State::Used)
                if (const double along = v.dot(below(other)); along != 0) below(other) += factor * along * v;
        v.setZero();
        v[0] = diagonal;
        used_.push_back(column);
        ++changes_;
        return true;
    }

    /// Givens rotations restore the triangle.
    void remove(int position) {
        ++changes_;
        w_[used_[position]] = 0;
        state_[used_[position]] = State::Unused;
        std::replace(state_.begin(), state_.end(), State::Barred, State::Unused);
        used_.erase(used_.begin() + position);
        for (int row = position; row < count(used_); ++row) {
            const double length = std::hypot(work_(row, used_[row]), work_(row + 1, used_[row]));
            const double cosine = work_(row, used_[row]) / length;
            const double sine = work_(row + 1, used_[row]) / length;
            for (int column = 0; column <= last_; ++column) {
                const double upper = work_(row, column);
                work_(row, column) = cosine * upper + sine * work_(row + 1, column);
                work_(row + 1, column) = cosine * work_(row + 1, column) - sine * upper;
            }
            work_(row + 1, used_[row]) = 0;
        }
    }

    /// Moves towards the fit on the columns in use, dropping each whose sign would turn.
    void moveToFit() {
        for (int blocking = 0; blocking >= 0;) {
            blocking = -1;
            double fraction = 1;
            for (int row = count(used_) - 1; row >= 0; --row) {
                const int column = used_[row];
                double rest = work_(row, last_);
                for (int later = row + 1; later < count(used_); ++later)
                    rest -= work_(row, used_[later]) * trial_[used_[later]];
                trial_[column] = rest / work_(row, column);
                if (allowed(column, trial_[column]) >= 0) continue;
                const double reach = std::max(0.0, w_[column] / (w_[column] - trial_[column]));
                if (reach > fraction) continue;
                fraction = reach;
                blocking = row;
            }
            for (const int column : used_)
                w_[column] = blocking < 0 ? trial_[column] : w_[column] + fraction * (trial_[column] - w_[column]);
            if (blocking >= 0) remove(blocking);
        }
    }

    const Matrix& A_;
    const Vector& b_;
    std::span<const Sign> signs_;
    double rankTolerance_;
    int last_;
    Eigen::MatrixXd work_;
    Vector w_;
    Vector trial_;
    std::vector<State> state_;
    std::vector<int> used_;
    double negligible_ = 0;
    int changes_ = 0;
};

double Matrix::columnDot(int column, const Vector& v) const {
    double sum = 0;
    for (int row = 0; row < rows_; ++row) sum += (*this)(row, column) * v[row];
    return sum;
}

SignedFit fitWithSigns(const Matrix& A, const Vector& b, std::span<const Sign> signs, double rankTolerance) {
    return SignedFitter(A, b, rankTolerance).fit(signs);
}

SignedFitter::SignedFitter(const Matrix& A, const Vector& b, double rankTolerance)
    : set_(std::make_unique<ActiveSet>(A, b, rankTolerance)) {}

SignedFitter::SignedFitter(const SignedFitter& other) : set_(std::make_unique<ActiveSet>(*other.set_)) {}

SignedFitter::~SignedFitter() = default;

SignedFit SignedFitter::fit(std::span<const Sign> signs) {
    return set_->solve(signs);
}

double SignedFitter::work() const {
    return set_->work();
}

} // namespace mpcc
