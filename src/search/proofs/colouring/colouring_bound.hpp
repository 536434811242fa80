#pragma once

#include "search/proofs/colouring/neighbourhood.hpp"

namespace mewc {

struct Candidate {
    Vertex index;  // In the neighbourhood.
    Weight gain;
    Weight bound;     // On what it and the candidates before it can add together.
    Vertex sets = 0;  // The most of them that a clique can hold.
};

/// The bound of Shimizu, Yamaguchi and Masuda's MECQ. Candidates are split into independent
/// sets, of which a clique takes one vertex each. A vertex is charged its gain and its heaviest
/// edge to each earlier set, and a set the highest charge among its vertices.
class ColouringBound {
public:
    /// Reorders `candidates` set by set and fills in their bounds.
    void apply(const Neighbourhood& graph, std::vector<Candidate>& candidates);

private:
    struct Charged {
        Vertex index;  // no_vertex once it is in a set.
        Weight charge;
    };

    /// Appends an independent set that starts with left_[first], with charges for bounds,
    /// ascending.
    void take_set(const Neighbourhood& graph, std::size_t first,
                  std::vector<Candidate>& candidates);
    /// Charges the vertices that are left for `set`, and gives the place of the lightest.
    std::size_t charge_for(const Neighbourhood& graph, std::span<const Candidate> set);

    std::vector<Charged> left_;
    std::vector<Vertex> fitting_;  // Places in left_ that may still join the set.
    std::vector<Weight> gains_;    // By index, as is heaviest_.
    std::vector<Weight> heaviest_;
};

/// The whole neighbourhood, as the candidates of its root.
void list_candidates(const Neighbourhood& graph, std::vector<Candidate>& candidates);

}  // namespace mewc
