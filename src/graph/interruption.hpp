#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <optional>

namespace mewc {

/// Thrown out of the building of a table, so that a stop need not wait for it.
class Interrupted : public std::exception {};

/// While it lives, interruption_point() on this thread watches `stop`, which may be null.
class InterruptionScope {
public:
    explicit InterruptionScope(const std::atomic<bool>* stop);
    InterruptionScope(const InterruptionScope&) = delete;
    InterruptionScope& operator=(const InterruptionScope&) = delete;
    ~InterruptionScope();

private:
    const std::atomic<bool>* outer_;
};

/// While it lives, interruption_point() on this thread also watches the clock, if `seconds` is set.
class Deadline {
public:
    explicit Deadline(std::optional<double> seconds);
    Deadline(const Deadline&) = delete;
    Deadline& operator=(const Deadline&) = delete;
    ~Deadline();

private:
    std::optional<std::chrono::steady_clock::time_point> outer_;
};

/// Throws Interrupted at the deadline, or a moment after the stop, so that small tables are always
/// finished.
void interruption_point();

}  // namespace mewc
