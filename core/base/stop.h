// Cancellation and time limits for long computations.
#pragma once

#include <atomic>
#include <chrono>

namespace mpcc {

class Stopwatch {
public:
    double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count(); }

private:
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

/// Tells a computation when to give up. The default never does.
class Stop {
public:
    Stop() = default;
    /// The flag must outlive the computation.
    explicit Stop(const std::atomic<bool>* cancel) : cancel_(cancel) {}

    /// This stop, which also expires `seconds` from now.
    Stop within(double seconds) const {
        Stop sooner = *this;
        if (seconds < 1e9) {
            const auto span = std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
            const auto deadline = Clock::now() + span;
            if (deadline < deadline_) sooner.deadline_ = deadline;
        }
        return sooner;
    }

    bool cancelled() const { return cancel_ != nullptr && cancel_->load(std::memory_order_relaxed); }
    bool expired() const { return deadline_ != Clock::time_point::max() && Clock::now() >= deadline_; }
    bool requested() const { return cancelled() || expired(); }

private:
    using Clock = std::chrono::steady_clock;
    const std::atomic<bool>* cancel_ = nullptr;
    Clock::time_point deadline_ = Clock::time_point::max();
};

} // namespace mpcc
