#pragma once

#include "search/exact/neighbourhood.hpp"

namespace mewc {

struct Candidate {
    Vertex index;  // In the neighbourhood.
    Weight gain;
    Weight bound;  // On what it and the candidates before it can add together.
};

/// The bound of Shimizu, Yamaguchi and Masuda's MECQ. Candidates are split into independent
/// sets, of which a clique takes one vertex each. A vertex is charged its gain and its heaviest
/// edge to each earlier set, and a set the highest charge among its vertices.
class ColouringBound {
public:
    /// Reorders `candidates` set by set and fills in their bounds.
    void apply(const Neighbourhood& graph, std::vector<Candidate>& candidates);

private:
    std::vector<Candidate> left_;  // Their bound is their charge so far.
    std::vector<Vertex> fitting_;  // Places in left_ that may still join the set.
};

/// The whole neighbourhood, as the candidates of its root.
void list_candidates(const Neighbourhood& graph, std::vector<Candidate>& candidates);

}  // namespace mewc
