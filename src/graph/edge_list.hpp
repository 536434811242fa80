#pragma once

#include <span>
#include <vector>

#include "graph/graph.hpp"

namespace mewc {

struct Edge {
    Vertex u;
    Vertex v;
};

/// A graph on the vertices 1 .. n from distinct edges with u < v, sorted by (u, v).
/// `weights` has one value for each edge, or none.
Graph graph_from_sorted(Vertex vertices, std::span<const Edge> edges,
                        const WeightColumn& weights = {});

/// The narrowest exact column for `count` weights, given by weight_at(index).
template <class WeightAt>
WeightColumn make_column(std::size_t count, int decimals, WeightAt&& weight_at) {
    WeightColumn column;
    column.decimals = decimals;
    column.scaled.reserve(count);
    for (std::size_t index = 0; index < count; ++index) {
        const auto scaled = weight_at(index).scaled(decimals);
        if (!scaled) break;
        column.scaled.push_back(*scaled);
    }
    if (column.scaled.size() == count) return column;
    column.scaled = {};
    column.unscaled.reserve(count);
    for (std::size_t index = 0; index < count; ++index) column.unscaled.push_back(weight_at(index));
    return column;
}

}  // namespace mewc
