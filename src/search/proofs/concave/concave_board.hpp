#pragma once

#include <limits>
#include <mutex>

#include "search/core/team.hpp"
#include "search/proofs/concave/lowering.hpp"
#include "search/proofs/node_stack.hpp"

namespace mewc {

/// A part of the choices: some items are taken, some are still free, and the rest are left out.
struct Subproblem {
    std::vector<Vertex> taken;
    std::vector<Vertex> free;
    std::vector<double> gains;  // By place in `free`, as is `point`.
    std::vector<double> point;  // Where its parent's relaxation ended.
    double held = 0;            // The weight of `taken`.
    Vertex size = 0;            // Of a whole choice.
    double lowering = 0;
    std::size_t lowered_order = 0;  // The number of free items for which the lowering was found.
    double bound = std::numeric_limits<double>::infinity();
    double share = 0;  // Of the whole proof, as a guess.

    std::size_t lacking() const { return size - taken.size(); }
};

/// What the threads of a proof by the concave bound share: the matrix and the open subproblems.
class ConcaveBoard : NodeStack<Subproblem> {
public:
    explicit ConcaveBoard(const Team& team);

    /// Each thread calls it before matrix(). False if it was given up.
    bool fill_matrix(const MayGoOn& may_go_on);
    SquareView matrix() const { return {cells_.data(), instance_.vertices()}; }
    double widest_cell() const { return widest_cell_; }
    /// What a choice of this size weighs on average.
    double mean_weight(Vertex size) const;
    Vertex largest_size() const { return last_size_; }

    /// The thread that gets true finds the whole matrix's lowering, and nothing is open before.
    bool claim_first_lowering() { return !is_claimed_.exchange(true); }
    void set_first_lowering(double lowering);
    bool has_first_lowering() const { return has_first_lowering_; }

    /// These two also know of the roots that are not made yet.
    std::optional<Subproblem> take(unsigned thread);
    Bound bound();
    using NodeStack::replace;
    using NodeStack::share_done;

private:
    Subproblem root(Vertex size) const;

    const Instance& instance_;
    double widest_cell_;
    std::mutex filling_;
    AlignedVector<double> cells_;
    double mean_edge_ = 0;
    double mean_vertex_ = 0;
    std::atomic<bool> is_claimed_ = false;
    std::atomic<bool> has_first_lowering_ = false;
    double first_lowering_ = 0;

    std::mutex rooting_;
    Vertex next_size_;  // Each size is a root of its own.
    Vertex last_size_;
    double share_of_a_root_ = 1;
};

}  // namespace mewc
