#include "core/base/parallel.h"

#include <algorithm>
#include <future>
#include <thread>
#include <vector>

namespace mpcc {

void parallelFor(int size, const Stop& stop, const std::function<void(int)>& body) {
    std::atomic<int> next = 0;
    const auto work = [&] {
        for (int index = next++; index < size && !stop.requested(); index = next++) body(index);
    };
    const int threads = std::min(size, static_cast<int>(std::thread::hardware_concurrency()));
    std::vector<std::future<void>> others;
    for (int thread = 1; thread < threads; ++thread) others.push_back(std::async(std::launch::async, work));
    work();
    for (auto& other : others) other.get();
}

} // namespace mpcc
