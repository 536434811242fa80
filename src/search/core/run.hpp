#pragma once

#include <algorithm>
#include "graph/random.hpp"
#include "search/core/team.hpp"

namespace mewc {

enum class MoveKind : std::uint64_t { add, drop, swap, peel, node, conflict_step, start, exchange };

/// One thread's search: its random numbers, its count and hash of moves, and when it stops.
/// A move is count(), then perhaps offer(), then end_move(); it is made only while running().
class Run {
public:
    Run(Team& team, unsigned thread);

    Team& team() { return team_; }
    unsigned thread() const { return thread_; }
    Random& random() { return random_; }
    bool running() const { return running_; }
    std::uint64_t moves() const { return moves_; }
    std::uint64_t signature() const { return signature_; }

    void count(MoveKind kind, Vertex v) {
        ++moves_;
        signature_ =
            sign_move(signature_, std::uint64_t{v} << 3U | static_cast<std::uint64_t>(kind));
    }
    /// For a kernel that makes many moves at once, and signs them itself.
    std::uint64_t moves_left() const { return poll_at_ - moves_; }
    void count_signed(std::uint64_t moves, std::uint64_t signature) {
        moves_ += moves;
        signature_ = signature;
    }
    /// Only a clique heavier than this is worth an offer.
    Weight threshold() const { return threshold_; }
    /// See Team::proof_threshold.
    Weight proof_threshold() const { return team_.proof_threshold(); }
    /// The clique is in the vertices of the team's instance. `best_add` is the most that one more
    /// vertex adds to it, if the caller knows.
    void offer(std::vector<Vertex> clique, Weight weight, Weight best_add = highest_weight);
    /// `effort` bounds the operations that the move took; the clock is read once enough add up.
    void end_move(std::int64_t effort) {
        effort_left_ -= effort;
        if (effort_left_ < 0 || moves_ >= poll_at_) poll();
    }
    void poll();
    /// For long work between moves. The run's first move is always made, to have an answer.
    bool still_running() {
        if (moves_ > 0) poll();
        return running_;
    }

    /// Names the strategy that gets the credit for offers.
    void credit(const char* strategy) { strategy_ = strategy; }

    /// Volatile, since a profile samples it from a signal handler.
    const volatile MovePhase& phase() const { return phase_; }
    void enter(MovePhase phase) { phase_ = phase; }

    unsigned widest_lanes() const { return widest_lanes_; }
    void note_lanes(unsigned lanes) { widest_lanes_ = std::max(widest_lanes_, lanes); }

private:
    Team& team_;
    unsigned thread_;
    Random random_;
    std::uint64_t moves_ = 0;
    std::uint64_t polled_moves_ = 0;
    std::uint64_t max_moves_ = UINT64_MAX;
    std::uint64_t poll_at_ = UINT64_MAX;  // The move at which a limit may be reached.
    std::uint64_t signature_ = 0x6d657763;
    std::int64_t effort_left_ = 0;
    Weight threshold_ = lowest_weight;
    const char* strategy_ = "";
    bool running_ = true;
    volatile MovePhase phase_ = MovePhase::bookkeeping;
    unsigned widest_lanes_ = 0;
};

}  // namespace mewc
