#pragma once

#include "graph/edge_list.hpp"
#include "graph/instance.hpp"

namespace mewc {

/// The instance on `vertices` alone, which are ascending. It has the same integer weights.
/// Each vertex also weighs its edges to `taken`, which are adjacent to all of them.
Instance induced(const Instance& whole, std::span<const Vertex> vertices,
                 std::span<const Vertex> taken = {});

/// The instance with these integer weights: one for each vertex, and one for each edge. The
/// edges are as for graph_from_sorted.
Instance instance_from_sorted(std::span<const Edge> edges, const WeightColumn& edge_weights,
                              WeightColumn vertex_weights);

}  // namespace mewc
