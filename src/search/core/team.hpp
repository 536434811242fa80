#pragma once

#include <chrono>
#include <mutex>

#include "search/core/result.hpp"

namespace mewc {

/// What the threads of one solve share: the clock, the stop, the best clique and the top list.
class Team {
public:
    Team(const Instance& instance, const Options& options);

    const Instance& instance() const { return instance_; }
    const Options& options() const { return options_; }

    void start_clock() { started_ = std::chrono::steady_clock::now(); }
    double seconds() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
    }

    /// Looks at the clock and the stop flag, and takes note of moves made since the last call.
    void poll(std::uint64_t new_moves);
    void stop(Stop reason);
    bool stopped() const { return stopped_.load(std::memory_order_relaxed); }
    /// Each thread calls this when its share of the graph holds nothing above threshold().
    void share_is_proved();

    /// A clique matters only if it is heavier: the best weight, or the last of a full top list.
    Weight threshold() const { return threshold_.load(std::memory_order_relaxed); }
    Weight best_weight() const { return best_weight_.load(std::memory_order_relaxed); }
    Clique best_clique();
    /// `pending_moves` are the caller's moves that poll() has not been told of.
    void offer(std::vector<Vertex> clique, Weight weight, std::uint64_t pending_moves,
               const char* strategy);

    /// The cliques, the trace and the stop reason.
    Result take_result() { return std::move(result_); }

private:
    bool reaches_target(const Clique& clique) const;
    void offer_to_top(const Clique& clique);

    const Instance& instance_;
    const Options& options_;
    std::chrono::steady_clock::time_point started_;
    double time_limit_;
    std::optional<Weight> target_;

    alignas(64) std::atomic<bool> stopped_ = false;
    std::atomic<Weight> threshold_ = lowest_weight;
    std::atomic<Weight> best_weight_ = lowest_weight;
    alignas(64) std::atomic<std::uint64_t> moves_ = 0;
    std::atomic<double> next_progress_ = 0.1;
    std::atomic<unsigned> proved_shares_ = 0;
    std::mutex mutex_;
    Result result_;
};

}  // namespace mewc
