#pragma once

#include "search/exact/colouring_bound.hpp"

namespace mewc {

/// Branch and bound over one neighbourhood after another, from the smallest. It can be run in
/// turns, and prunes against whatever the other searches have found meanwhile.
class Prover {
public:
    /// With several threads, each takes every so-manieth root.
    Prover(Run& run, const DegeneracyOrder& order);

    /// Goes on for about `effort` operations. Returns true once its share is exhausted.
    bool advance(std::int64_t effort);
    /// The share of the roots that is done.
    double progress() const;

private:
    struct Node {
        std::vector<Candidate> candidates;  // The untried ones; the last is next.
        Weight weight = 0;
    };

    std::int64_t open_root();
    std::int64_t branch();
    Node& push(Vertex v, Weight weight);

    Run& run_;
    const DegeneracyOrder& order_;
    Neighbourhood graph_;
    ColouringBound bound_;
    std::size_t next_root_;
    std::vector<Node> nodes_;     // Never shrinks, so that the lists keep their memory.
    std::vector<Vertex> clique_;  // One vertex for each open node.
};

}  // namespace mewc
