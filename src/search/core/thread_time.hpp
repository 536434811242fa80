#pragma once

#include <algorithm>
#include <chrono>
#include <ctime>

namespace mewc {

/// How long a stretch of a thread's work took, how much of it the thread worked, and for how long
/// it was kept from working.
struct ThreadTime {
    double seconds = 0;
    double cpu_seconds = 0;
    double lost_seconds = 0;

    template <class Work>
    static ThreadTime of(Work work);

    void add(const ThreadTime& other, double sign = 1) {
        seconds += sign * other.seconds;
        cpu_seconds += sign * other.cpu_seconds;
        lost_seconds = std::max(lost_seconds + sign * other.lost_seconds, 0.0);
    }
};

/// Reads both clocks over one stretch. Reading the processor's is a system call, at which another
/// thread often takes the core, so it lies just outside the other.
class Stopwatch {
public:
    ThreadTime read() const {
        const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - before_;
        const double cpu = cpu_clock() - cpu_before_;
        return {wall.count(), cpu, std::max(wall.count() - cpu, 0.0)};
    }

private:
    static double cpu_clock() {
        timespec now{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
        return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
    }

    double cpu_before_ = cpu_clock();
    std::chrono::steady_clock::time_point before_ = std::chrono::steady_clock::now();
};

template <class Work>
ThreadTime ThreadTime::of(Work work) {
    const Stopwatch stopwatch;
    work();
    return stopwatch.read();
}

}  // namespace mewc
