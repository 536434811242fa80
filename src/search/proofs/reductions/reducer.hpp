#pragma once

#include <deque>

#include "search/proofs/exact_weights.hpp"

namespace mewc {

/// Shrinks a graph of conflicts by rules that keep the weight of its heaviest independent set, and
/// turns a choice among what is left into one of the whole graph.
class Reducer {
public:
    Reducer(const Topology& topology, const ExactWeights& weights);

    /// Goes on for about `effort`, and says whether a rule applied.
    bool advance(std::int64_t effort);
    /// What the last advance() took.
    std::int64_t effort() const { return effort_; }
    bool is_done() const { return waiting_.empty(); }

    /// What the rules have secured, beyond the weight of a choice among the vertices that are left.
    Wide secured() const { return secured_; }
    Vertex vertices() const { return static_cast<Vertex>(weight_.size()); }
    bool is_left(Vertex v) const { return weight_[v] > 0; }
    Wide weight(Vertex v) const { return weight_[v]; }
    /// Among the vertices that are left.
    std::span<const Vertex> conflicts_of(Vertex v);

    /// `is_taken` has a flag for each vertex that is left.
    std::vector<Vertex> lift(std::vector<std::uint8_t> is_taken) const;

private:
    /// How to decide on `vertex`, once its former neighbours are decided.
    struct Step {
        Vertex vertex;
        std::size_t neighbours;  // Where they start in `remembered_`.
        // Of a fold: if `leader` is taken, so is `follower`.
        Vertex leader = no_vertex;
        Vertex follower = no_vertex;
    };

    bool reduce(Vertex v);
    bool fold(Vertex v);
    bool use_domination(Vertex v);
    bool meets_all_others(Vertex u, Vertex v);
    bool are_in_conflict(Vertex u, Vertex v);
    void set_aside(Vertex v, Vertex leader = no_vertex, Vertex follower = no_vertex);
    void lighten(Vertex v, Wide amount);
    void remove(Vertex v);
    void wake(Vertex v);
    void mark_conflicts_of(Vertex v);

    std::vector<Wide> weight_;                    // 0 once a vertex has gone.
    std::vector<std::vector<Vertex>> conflicts_;  // They may hold vertices that have gone.
    std::deque<Vertex> waiting_;
    std::vector<std::uint8_t> is_waiting_;
    std::vector<std::uint64_t> mark_;
    std::uint64_t stamp_ = 0;
    std::vector<Step> steps_;
    std::vector<Vertex> remembered_;
    Wide secured_ = 0;
    std::int64_t effort_ = 0;
};

}  // namespace mewc
