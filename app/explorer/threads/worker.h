// Runs one job at a time off the GUI thread. A new job cancels the one before, whose results are then dropped.
#pragma once

#include "core/base/stop.h"

#include <QObject>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace mpcc {

class Worker : public QObject {
    Q_OBJECT

public:
    /// Hands a function to the GUI thread. Any thread may call it while the job runs.
    using Post = std::function<void(std::function<void()>)>;
    using Job = std::function<void(const Stop&, const Post&)>;
    /// Called on the GUI thread when a job throws. It must tell the user, and end any sign of progress.
    using OnFailure = std::function<void(const std::string& what)>;

    Worker(QObject* owner, const char* name, OnFailure onFailure);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() override;

    void start(Job job);
    /// Gives a quick job a few milliseconds, so that its result is in the very next frame.
    void awaitBriefly();
    /// Asks the job to stop, and still delivers what it posts.
    void interrupt();
    /// Stops the job, and drops what it posts.
    void discard();
    bool isBusy() const { return current_ != nullptr; }

signals:
    /// From the job's thread, when it has posted a result or has ended.
    void progressed(QPrivateSignal);

private:
    /// What one job shares with the GUI thread. Dropping the ticket drops the job's results.
    struct Ticket {
        Job job;
        std::atomic<bool> cancelled = false;
        std::vector<std::function<void()>> posted;
        bool finished = false;
    };

    void serve();
    void deliver();

    OnFailure onFailure_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::shared_ptr<Ticket> waiting_;
    std::shared_ptr<Ticket> current_; // the GUI thread's alone
    bool closing_ = false;
    std::thread thread_;
};

} // namespace mpcc
