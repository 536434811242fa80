#pragma once

#include <mutex>

#include "search/core/ledger.hpp"
#include "search/core/thread_time.hpp"
#include "search/core/top_list.hpp"

namespace mewc {

/// What the threads of one solve share: the clock, the stop, the best clique and the top list.
class Team : public Ledger {
public:
    /// `earlier` is as for a Scope.
    Team(const Instance& whole, const Options& options, std::span<const Clique> earlier = {});
    Team(std::shared_ptr<const Scope> scope, const Options& options);

    const Scope& scope() const { return scope_; }
    const std::shared_ptr<const Scope>& shared_scope() const { return shared_scope_; }
    /// The scope's part. The team's cliques and weights are in it.
    const Instance& instance() const { return scope_.part(); }
    const std::vector<Vertex>& start() const { return start_; }
    const CliqueOrder& clique_order() const { return clique_order_; }

    void start_clock() {
        started_ = Clock::now();
        excused_ = {};
    }
    /// For building a table that other seeds share. Several threads have one clock, which runs on.
    template <class Work>
    void off_the_clock(Work work) {
        if (options_.threads > 1) return work();
        // The first reading of the processor clock may cost the core, and must not count either.
        const double before = seconds();
        ThreadTime time = ThreadTime::of(work);
        time.seconds = seconds() - before;
        time.lost_seconds = std::max(time.seconds - time.cpu_seconds, 0.0);
        advance_clock(-time.seconds);
        excused_.add(time);
    }
    const ThreadTime& excused() const { return excused_; }

    /// Looks at the clock and the stop flag, and takes note of moves made since the last call.
    void poll(std::uint64_t new_moves);
    /// The moves that Options::patience still allows, as of the last polls.
    std::uint64_t patience_left() const {
        return patience_after(moves_.load(std::memory_order_relaxed));
    }
    void stop(Stop reason);
    bool stopped() const { return stopped_.load(std::memory_order_relaxed); }
    Stop stop_reason() const { return result_.stop; }
    /// No clique is left that could pass proof_threshold().
    void conclude() { stop(conclusion()); }
    /// Only once the threads have ended.
    bool is_concluded() const {
        return result_.stop == Stop::optimal || result_.stop == Stop::infeasible;
    }
    /// No clique is heavier than both this and the best. Once the two meet, the search ends.
    void offer_bound(Weight bound);
    /// The highest share counts, of whichever proof.
    void note_proof_done(double share);
    bool has_bound() const { return bound_ != highest_weight; }

    /// A clique matters only if it is heavier: the best weight, or the last of a full top list.
    Weight threshold() const { return threshold_.load(std::memory_order_relaxed); }
    /// Lower where the weights are rounded, since a lighter clique may then be the heavier one.
    Weight proof_threshold() const { return proof_threshold_.load(std::memory_order_relaxed); }
    Weight best_weight() const { return best_weight_.load(std::memory_order_relaxed); }
    Clique best_clique();
    /// How often the best clique has changed.
    std::uint64_t improvements() const { return improvements_.load(); }
    /// `pending_moves` are the caller's moves that poll() has not been told of.
    void offer(std::vector<Vertex> clique, Weight weight, std::uint64_t pending_moves,
               const char* strategy, Weight best_add = highest_weight);

    /// The cliques, the traces and the stop reason, in the whole graph.
    Result take_result();

private:
    bool reaches_target(Clique& clique) const;
    void raise_threshold(Weight weight);
    Weight bound_in_whole() const;
    bool bound_is_met() const {
        return (best_weight() != lowest_weight || scope_.floor() != lowest_weight) &&
               bound_ <= proof_threshold();
    }
    Stop conclusion() const;

    std::shared_ptr<const Scope> shared_scope_;
    const Scope& scope_;
    CliqueOrder clique_order_;
    TopList top_;
    std::vector<Vertex> start_;
    ThreadTime excused_;
    std::optional<Weight> target_;

    alignas(64) std::atomic<bool> stopped_ = false;
    std::atomic<Weight> threshold_ = lowest_weight;
    std::atomic<Weight> proof_threshold_ = lowest_weight;
    std::atomic<Weight> best_weight_ = lowest_weight;
    alignas(64) std::atomic<std::uint64_t> moves_ = 0;
    std::atomic<std::uint64_t> improvements_ = 0;
    std::atomic<Weight> bound_ = highest_weight;
    std::atomic<double> proof_done_ = 0;
    std::mutex mutex_;
};

}  // namespace mewc
