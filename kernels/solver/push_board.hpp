#pragma once

#include "kernels/core/query.hpp"

namespace mewc {

/// What it would gain to push each vertex into a clique, and its non-neighbours out, where only
/// vertices weigh. It owns nothing. The scores only steer, so they may wrap.
struct PushBoard {
    std::size_t words;             // Of a row; the arrays of lanes have 64 for each.
    const Word* rows;              // By vertex, its non-neighbours; then a row of zeros.
    const std::uint16_t* weights;  // By row.
    std::uint16_t* scores;         // Aligned.
};

struct PushKernel {
    /// Lowers the scores of `in`'s non-neighbours by its weight and raises those of `out`'s.
    /// Gives the first vertex that then has the highest score plus noise.
    Vertex (*move_and_choose)(const PushBoard& board, Vertex in, Vertex out,
                              const std::uint16_t* noise);
    /// Only raises the scores of `out`'s non-neighbours.
    void (*release)(const PushBoard& board, Vertex out);
};

}  // namespace mewc
