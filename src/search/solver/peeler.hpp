#pragma once

#include "search/proofs/colouring/colouring_bound.hpp"

namespace mewc {

/// Marks the vertices with the heaviest edges: a heavy clique outside the densest core shows by
/// them. Empty if all edges weigh the same.
std::vector<bool> ends_of_heaviest_edges(const Instance& instance);

/// The search of large sparse graphs. Pass after pass, it peels the roots whose bound cannot
/// beat the best clique and runs a local search, on a matrix, in each neighbourhood
/// that is left. Each pass gives them twice the moves.
class Peeler {
public:
    /// The roots in `heavy_ends` go first.
    Peeler(Run& run, const DegeneracyOrder& order, const std::vector<bool>& heavy_ends,
           Algorithm algorithm, Parameters parameters, EvaluatorKind kind, Isa isa);

    /// Goes on for about `effort` operations. Returns true once no root of its share is left.
    bool advance(std::int64_t effort);

private:
    bool is_promising(Vertex root);
    std::int64_t search(Vertex root);
    Instance subgraph(Vertex root) const;

    Run& run_;
    Algorithm algorithm_;
    Parameters parameters_;
    EvaluatorKind kind_;
    Isa isa_;
    Neighbourhood graph_;
    ColouringBound bound_;
    std::vector<Candidate> candidates_;
    std::vector<Vertex> roots_;
    std::size_t next_ = 0;
    std::size_t kept_ = 0;  // roots_[0 .. kept_) stay for the next pass.
    unsigned pass_ = 0;
};

}  // namespace mewc
