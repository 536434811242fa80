#pragma once

#include <span>
#include <vector>

#include "graph/random.hpp"
#include "graph/topology.hpp"

namespace mewc {

/// Each vertex's non-neighbours, for a graph in which they are few.
struct Conflicts {
    std::vector<std::size_t> starts{0};
    std::vector<Vertex> others;
    std::vector<Weight> weights;  // By vertex, and all above 0.

    std::span<const Vertex> of(Vertex v) const {
        return {others.data() + starts[v], others.data() + starts[v + 1]};
    }
    /// No clique is heavier.
    Weight upper_bound() const;
};

bool has_few_conflicts(const Topology& topology);

/// Improves a clique under vertex weights, one patch of conflicting vertices at a time. It shakes
/// the patch by exchanges that may lose, repairs it by those that gain, and then undoes each
/// connected piece of the change that did not pay. Nothing outside the patch is looked at.
class PatchAnnealer {
public:
    static constexpr double effort_of_a_try = 10;

    /// It begins from `clique`, and adds greedily.
    PatchAnnealer(const Conflicts& conflicts, Random& random, std::span<const Vertex> clique = {});

    /// Works on one patch, and gives the number of vertices that it tried.
    std::int64_t improve();
    void start_from(std::span<const Vertex> clique);
    Weight weight() const { return weight_; }
    std::vector<Vertex> members() const;
    bool holds(Vertex v) const { return is_member_[v] != 0; }

private:
    void flip(Vertex v);
    void flip_and_log(Vertex v);
    void push_in(Vertex v);
    void grow_patch(std::size_t size);
    void pass_over_patch(double temperature);
    void undo_losing_pieces();

    const Conflicts& conflicts_;
    Random& random_;
    std::vector<std::uint8_t> is_member_;
    std::vector<Weight> gain_;  // A vertex's weight, less those of the members that it misses.
    Weight weight_ = 0;

    std::vector<Vertex> patch_;
    std::vector<std::uint8_t> is_in_patch_;
    std::vector<Vertex> flipped_;
    std::vector<std::uint8_t> is_changed_;
    std::vector<Vertex> piece_;
    std::vector<float> noise_;  // Exponentially distributed.
};

}  // namespace mewc
