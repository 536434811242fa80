#pragma once

#include <type_traits>

#include "graph/types.hpp"

namespace mewc {

/// Bytes in a matrix cell, and in the mates and sums that go with it: 1/1/2, 2/2/4, 4/2/4 and
/// 8/4/8.
enum class LaneWidth { bits8, bits16, bits32, bits64 };

constexpr unsigned bits_of(LaneWidth width) {
    return 8U << static_cast<unsigned>(width);
}

template <class Cell>
using SumOf =
    std::conditional_t<sizeof(Cell) == 1, std::uint16_t,
                       std::conditional_t<sizeof(Cell) == 8, std::uint64_t, std::uint32_t>>;

/// An instance as n x n tables, in raw pointers that vector code may take.
struct DenseView {
    Vertex vertices;
    Vertex capacity;  // The largest clique for which counts and sums fit their lanes.
    LaneWidth width;

    // A cell is 0 for no edge (the diagonal too) and weight - edge_bias for an edge. One row so
    // gives both adjacency and weights, and zero and negative weights need no special case.
    const void* cells;
    std::size_t stride;  // Cells in a row: a multiple of 64.
    Weight edge_bias;

    const Word* missing;    // Bit rows of the non-neighbours, the vertex itself included.
    std::size_t row_words;  // A multiple of 8.

    const Weight* vertex_weights;
    Weight vertex_bias;  // The lowest vertex weight.
    std::uint64_t vertex_spread;
    std::uint64_t highest_cell;

    // The non-neighbours as lists, without the vertex itself. Built only on request.
    const std::size_t* missing_offsets;
    const Vertex* missing_lists;

    Vertex most_missed;  // The most bits in a row of `missing`.
};

}  // namespace mewc
