#pragma once

#include <algorithm>
#include <chrono>

#include "search/core/result.hpp"

namespace mewc {

/// The clock, the limits and the trace of one solve, be it one search or several rounds.
class Ledger {
public:
    explicit Ledger(const Options& options) : options_(options) {}

    const Options& options() const { return options_; }
    /// As if the clock had run for so long already.
    void advance_clock(double seconds) {
        started_ -=
            std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
    }
    double seconds() const {
        return std::chrono::duration<double>(Clock::now() - started_).count();
    }

protected:
    using Clock = std::chrono::steady_clock;

    std::optional<double> seconds_left(double now) const {
        if (!options_.time_limit && !options_.uses_default_limit()) return std::nullopt;
        return options_.time_limit.value_or(default_time_limit) - now;
    }
    /// The stop flag or the time limit, if either ends the search.
    std::optional<Stop> outer_stop(double now) const {
        if (options_.stop != nullptr && options_.stop->load(std::memory_order_relaxed))
            return Stop::interrupt;
        return seconds_left(now).value_or(1) <= 0 ? std::optional(Stop::time) : std::nullopt;
    }
    /// The moves that Options::patience allows after so many.
    std::uint64_t patience_after(std::uint64_t moves) const {
        const std::uint64_t end = moves_to_best_ + options_.patience.value_or(0);
        return options_.patience ? end - std::min(end, moves) : UINT64_MAX;
    }
    bool is_progress_due(double now) const {
        return options_.on_progress && now >= next_progress_.load(std::memory_order_relaxed);
    }

    void note_progress(std::uint64_t moves, double now, double proof_done = 0) {
        next_progress_ = now + 0.1;
        if (result_.trace.empty()) return;
        options_.on_progress(
            {moves, now, result_.trace.back().weight, result_.trace.back().size, proof_done});
    }
    void note_improvement(const Improvement& now, const std::vector<Vertex>& clique,
                          std::string strategy) {
        moves_to_best_ = now.moves;
        result_.found_by = std::move(strategy);
        result_.trace.push_back(now);
        if (options_.on_clique) options_.on_clique(now, clique);
        if (options_.on_improvement) options_.on_improvement(now);
    }
    void note_bound(Weight bound) {
        result_.bound_trace.push_back({seconds(), bound});
        if (options_.on_bound) options_.on_bound(bound);
    }

    const Options& options_;
    Clock::time_point started_ = Clock::now();
    Result result_{.stop = Stop::moves};

private:
    std::atomic<std::uint64_t> moves_to_best_ = 0;
    std::atomic<double> next_progress_ = 0.1;
};

}  // namespace mewc
