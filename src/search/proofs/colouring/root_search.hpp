#pragma once

#include "search/proofs/colouring/proof_board.hpp"

namespace mewc {

/// Branch and bound over the cliques of one root and its later neighbours. It can be run in
/// turns, and prunes against whatever the other searches have found meanwhile. Effort is counted
/// in work, of about a nanosecond a unit.
class RootSearch {
public:
    explicit RootSearch(Run& run) : run_(run) {}
    RootSearch(const RootSearch&) = delete;
    RootSearch& operator=(const RootSearch&) = delete;
    virtual ~RootSearch() = default;

    /// Makes one move, and gives its effort; nothing if the run stopped before the move.
    virtual std::optional<std::int64_t> open(Vertex root) = 0;
    virtual bool is_open() const = 0;
    /// Goes on for a part of `effort`, and gives that part.
    virtual std::int64_t advance(std::int64_t effort) = 0;
    /// The share of the open root's tree that is done, if all branches were of one size.
    virtual double progress() const = 0;

    /// Looks only for cliques heavier than `floor`, which is far less work.
    void set_floor(Weight floor) { floor_ = floor; }

protected:
    Run& run() const { return run_; }
    Weight threshold() const { return std::max(floor_, run_.proof_threshold()); }

private:
    Run& run_;
    Weight floor_ = lowest_weight;
};

/// On the vector kernel.
std::unique_ptr<RootSearch> make_kernel_search(Run& run, const ProofBoard& board);
/// In plain integers, and with bounds on the size.
std::unique_ptr<RootSearch> make_sized_search(Run& run, const ProofBoard& board);

}  // namespace mewc
