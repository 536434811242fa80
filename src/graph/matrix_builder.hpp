#pragma once

#include "graph/bitset.hpp"
#include "graph/topology.hpp"

namespace mewc {

/// Collects the edges of a dense graph, a bit for each pair.
class MatrixBuilder {
public:
    /// Refuses more vertices than limits::matrix_vertices.
    explicit MatrixBuilder(std::uint64_t vertices);

    void connect(Vertex u, Vertex v) {
        bits_.set(u * row_bits_ + v);
        bits_.set(v * row_bits_ + u);
    }
    /// Joins exactly the pairs that were not joined.
    void invert();
    Topology finish() &&;

private:
    Vertex vertices_;
    std::size_t row_bits_;
    Bitset bits_;
};

}  // namespace mewc
