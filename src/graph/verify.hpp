#pragma once

#include <span>
#include <string>

#include "graph/graph.hpp"
#include "graph/instance.hpp"

namespace mewc {

/// Why these vertices are no clique, in their labels; empty if they are one.
std::string clique_fault(const Graph& graph, std::span<const Vertex> clique);

/// A clique's weight, summed exactly from the graph's own values. It uses neither an evaluator
/// nor the search's scaled integers, so it can check both.
std::string exact_weight(const Graph& graph, Problem problem, const WeightScheme& scheme,
                         std::span<const Vertex> clique);

/// The weight of the clique's lightest pair, or of its heaviest where the lightest is sought.
std::string worst_pair_weight(const Graph& graph, const WeightScheme& scheme, Goal goal,
                              std::span<const Vertex> clique);

/// Two vertices of that weight, of which one is not among the first `fixed`. Nothing if there are
/// no such pairs. Its time follows the listed pairs, where all others weigh the same.
std::optional<std::pair<Vertex, Vertex>> worst_pair_of(const Graph& graph,
                                                       const WeightScheme& scheme, Goal goal,
                                                       std::span<const Vertex> clique,
                                                       std::size_t fixed = 0);

/// As the file or the formula has it.
Decimal real_edge_weight(const Graph& graph, const WeightScheme& scheme, Vertex u, Vertex v);
Decimal real_edge_weight(const Graph& graph, const WeightScheme& scheme, Vertex u, Vertex v,
                         std::size_t arc);

/// Numbers whose sum is what clique[first ..] adds to the weight of the vertices before it.
std::vector<Decimal> weight_terms(const Graph& graph, Problem problem, const WeightScheme& scheme,
                                  std::span<const Vertex> clique, std::size_t first);

}  // namespace mewc
