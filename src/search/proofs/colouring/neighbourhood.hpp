#pragma once

#include <span>

#include "graph/bitset.hpp"
#include "graph/degeneracy.hpp"
#include "search/core/run.hpp"

namespace mewc {

/// A root and its later neighbours in degeneracy order, as a small matrix. Every clique lies in
/// the neighbourhood of its earliest vertex, so these cover the graph between them.
class Neighbourhood {
public:
    Neighbourhood(const Instance& instance, const DegeneracyOrder& order);

    /// Whether a clique that starts at `root` might be heavier than `threshold`, by bounds
    /// that grow in cost. If so, the matrix is loaded. Also false if the run stops meanwhile.
    bool load_if_promising(Vertex root, Weight threshold, Run& run);

    /// The later neighbours, ascending; the matrix is indexed like this list.
    std::span<const Vertex> vertices() const { return vertices_; }
    Vertex size() const { return static_cast<Vertex>(vertices_.size()); }
    Weight root_edge(Vertex index) const { return root_edges_[index]; }
    Weight gain(Vertex index) const {
        return root_edges_[index] + instance_.vertex_weight(vertices_[index]);
    }
    const std::uint8_t* adjacency(Vertex index) const {
        return adjacent_.data() + std::size_t{index} * size();
    }
    /// 0 where there is no edge.
    const Weight* weights(Vertex index) const {
        return weights_.data() + std::size_t{index} * size();
    }
    /// The operations that the last call took.
    std::int64_t effort() const { return effort_; }

private:
    struct Arc {
        Vertex to;
        Weight weight;
    };

    bool size_allows(std::uint64_t vertices, Weight threshold) const;
    std::span<const Arc> later(Vertex v);
    void prefetch_later(Vertex v) const;
    template <bool FillsMatrix>
    std::optional<Weight> scan(Run& run);

    const Instance& instance_;
    const DegeneracyOrder& order_;
    // A hub's few later neighbours are filtered out of its long list only once.
    AlignedVector<Arc> arcs_;
    AlignedVector<std::pair<std::uint32_t, std::uint32_t>> cached_;  // Start + 1, and count.
    AlignedVector<Vertex> index_of_;
    Bitset is_inside_;  // Asked first, since it stays in the cache.
    std::vector<Vertex> vertices_;
    std::vector<Weight> root_edges_;
    std::vector<std::uint8_t> adjacent_;
    std::vector<Weight> weights_;
    std::int64_t effort_ = 0;
};

/// The move that looks at a root: it is peeled, or else it opens a neighbourhood.
void count_root(Run& run, Vertex root, bool is_open, std::int64_t effort);

}  // namespace mewc
