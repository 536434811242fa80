#include "graph/interruption.hpp"

#include <chrono>
#include <cstdint>
#include <optional>
#include <utility>

namespace mewc {
namespace {

thread_local const std::atomic<bool>* watched_stop = nullptr;
thread_local std::optional<std::chrono::steady_clock::time_point> stop_seen_at;
thread_local std::optional<std::chrono::steady_clock::time_point> deadline;

}  // namespace

InterruptionScope::InterruptionScope(const std::atomic<bool>* stop)
    : outer_(std::exchange(watched_stop, stop)) {
    stop_seen_at.reset();
}

InterruptionScope::~InterruptionScope() {
    watched_stop = outer_;
}

Deadline::Deadline(std::optional<double> seconds) : outer_(deadline) {
    constexpr double never = 1e9;
    if (seconds && *seconds < never)
        deadline = std::chrono::steady_clock::now() +
                   std::chrono::microseconds(static_cast<std::int64_t>(*seconds * 1e6));
}

Deadline::~Deadline() {
    deadline = outer_;
}

void interruption_point() {
    if (deadline && std::chrono::steady_clock::now() > *deadline) throw Interrupted();
    if (watched_stop == nullptr || !watched_stop->load(std::memory_order_relaxed)) return;
    const auto now = std::chrono::steady_clock::now();
    if (!stop_seen_at) stop_seen_at = now;
    if (now - *stop_seen_at > std::chrono::milliseconds(50)) throw Interrupted();
}

}  // namespace mewc
