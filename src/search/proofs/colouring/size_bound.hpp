#pragma once

#include "search/proofs/colouring/colouring_bound.hpp"

namespace mewc {

/// The bound for a clique that takes a limited number of candidates. Each brings at most its
/// gain and half of that many of its heaviest edges, and the clique the highest of those.
class SizeBound {
public:
    /// For cliques that take at most `most` of the neighbourhood.
    void load(const Neighbourhood& graph, Vertex most);
    /// Reorders `candidates`, of which a clique takes `least` to `most`, and fills in their
    /// bounds. It leaves out those that cannot be among so many.
    void apply(Vertex least, Vertex most, std::vector<Candidate>& candidates);

private:
    struct Edges {
        std::size_t start;  // In sums_.
        Vertex count;
        Vertex positive;
    };

    std::vector<Edges> edges_;
    std::vector<Weight> sums_;  // For each vertex, of its 0, 1, 2 ... heaviest edges.
    std::vector<Weight> row_;
    std::vector<__int128_t> before_;
};

}  // namespace mewc
