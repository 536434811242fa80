#pragma once

#include "read/builder/graph_builder.hpp"

namespace mewc {

/// Adds a square matrix in memory, row by row, on the keys 0 .. order - 1. A float is taken as its
/// shortest decimal, and 0 and NaN make no edge. `Cell` is float, double or std::int64_t.
template <class Cell>
void read_array(const Cell* cells, Vertex order, GraphBuilder& builder);

}  // namespace mewc
