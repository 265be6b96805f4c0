#include "app/explorer/threads/worker.h"

#include <utility>

namespace mpcc {

Worker::Worker(QObject* owner, const char* name, OnFailure onFailure)
    : QObject(owner), onFailure_(std::move(onFailure)), thread_([this] { serve(); }) {
    setObjectName(name);
    connect(this, &Worker::progressed, this, &Worker::deliver, Qt::QueuedConnection);
}

Worker::~Worker() {
    discard();
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void Worker::start(Job job) {
    discard();
    current_ = std::make_shared<Ticket>();
    current_->job = std::move(job);
    {
        const std::lock_guard lock(mutex_);
        waiting_ = current_;
    }
    changed_.notify_all();
}

void Worker::awaitBriefly() {
    if (!current_) return;
    {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, std::chrono::milliseconds(6), [this] { return current_->finished; });
    }
    deliver();
}

void Worker::interrupt() {
    if (current_) current_->cancelled = true;
}

void Worker::discard() {
    interrupt();
    current_.reset();
}

void Worker::deliver() {
    const std::shared_ptr<Ticket> ticket = current_;
    if (!ticket) return;
    std::vector<std::function<void()>> posted;
    {
        const std::lock_guard lock(mutex_);
        posted.swap(ticket->posted);
        if (ticket->finished) current_.reset();
    }
    const std::shared_ptr<Ticket> expected = current_;
    for (const auto& result : posted)
        if (current_ == expected) result(); // one result may start another job
}

void Worker::serve() {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [this] { return closing_ || waiting_; });
        if (closing_) return;
        const std::shared_ptr<Ticket> ticket = std::exchange(waiting_, nullptr);
        lock.unlock();
        const Post post = [&](std::function<void()> result) {
            const std::lock_guard posting(mutex_);
            ticket->posted.push_back(std::move(result));
            if (ticket->posted.size() == 1) emit progressed(QPrivateSignal()); // one delivery takes all that waits
        };
        const auto report = [&](const std::string& what) { post([this, what] { onFailure_(what); }); };
        try {
            ticket->job(Stop(&ticket->cancelled), post);
        } catch (const std::bad_alloc&) {
            report("there is not enough memory");
        } catch (const std::exception& error) {
            report(error.what());
        } catch (...) {
            report("an unknown error");
        }
        lock.lock();
        ticket->finished = true;
        emit progressed(QPrivateSignal());
        changed_.notify_all();
    }
}

} // namespace mpcc
