#pragma once

#include "graph/instance.hpp"

namespace mewc {

/// A set of vertices among listed pairs, with each vertex's kept sum and its count of conflicts. A
/// flip costs the vertex's listed pairs, and the set may hold conflicts on the way.
class ListedSums {
public:
    explicit ListedSums(const Instance& instance)
        : instance_(instance),
          conflicts_(instance.topology().listed()->conflicts),
          usual_(instance.unlisted_weight().value()),
          is_member_(instance.vertices()),
          clashes_(instance.vertices()) {
        for (Vertex v = 0; v < instance.vertices(); ++v) sums_.push_back(instance.vertex_weight(v));
    }

    bool holds(Vertex v) const { return is_member_[v] != 0; }
    Vertex size() const { return size_; }
    Weight weight() const { return weight_; }
    /// A vertex's own weight and its listed ones to the members.
    Weight sum(Vertex v) const { return sums_[v]; }
    /// What each member adds to that.
    Weight usual() const { return usual_; }
    /// The members that it is in conflict with.
    Vertex clashes(Vertex v) const { return clashes_[v]; }
    std::int64_t all_clashes() const { return all_clashes_; }
    std::span<const Vertex> conflicts_of(Vertex v) const { return conflicts_.list_of(v); }

    /// Calls changed(u) for each vertex whose sum or count has changed.
    template <class Changed>
    void flip(Vertex v, Changed changed) {
        const int sign = holds(v) ? -1 : 1;
        is_member_[v] ^= 1U;
        size_ += sign;
        weight_ += sign * (sums_[v] + usual_ * (size_ - is_member_[v]));
        all_clashes_ += sign * std::int64_t{clashes_[v]};
        instance_.for_each_listed(v, [&](Vertex u, Weight weight) {
            sums_[u] += sign * weight;
            changed(u);
        });
        for (const Vertex u : conflicts_of(v)) {
            clashes_[u] += sign;
            changed(u);
        }
    }

private:
    const Instance& instance_;
    const Topology& conflicts_;
    Weight usual_;
    std::vector<std::uint8_t> is_member_;
    std::vector<Weight> sums_;
    std::vector<Vertex> clashes_;
    Vertex size_ = 0;
    Weight weight_ = 0;
    std::int64_t all_clashes_ = 0;
};

}  // namespace mewc
