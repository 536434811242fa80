#pragma once

#include <functional>

#include "graph/instance.hpp"

namespace mewc {

/// Whether a pair of this weight is good enough.
using PairTest = std::function<bool(Vertex u, Vertex v, Weight weight)>;

struct ThresholdGraph {
    Graph graph;            // Of the pairs that pass, without weights.
    Weight heaviest_other;  // Of those that do not.
};

/// Whether threshold_graph() visits only the listed pairs.
bool thresholds_keep_to_lists(const Instance& instance);

/// Pairs of two `required` vertices, which are ascending and a clique, always pass.
ThresholdGraph threshold_graph(const Instance& instance, std::span<const Vertex> required,
                               const PairTest& passes);

}  // namespace mewc
