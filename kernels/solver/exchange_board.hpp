#pragma once

#include "kernels/core/query.hpp"

namespace mewc {

/// A set of fixed size in a complete graph, with every vertex's sum of weights into it. It owns
/// nothing. Its arrays are aligned, and have `stride` lanes, a multiple of 32.
struct ExchangeBoard {
    static constexpr std::int32_t highest_sum = 1 << 28;
    /// In may_enter and may_leave, where 0 allows. Adding it takes a sum out of the running.
    static constexpr std::int32_t barred = -(1 << 30);

    std::size_t stride;
    const std::int32_t* rows;  // No weight is negative, and the diagonal is 0.
    std::int32_t reach;        // The highest weight.
    std::int32_t* sums;
    std::int32_t* may_enter;
    std::int32_t* may_leave;
    Vertex* shortlist;

    // Over the vertices that are not barred, as of the last update.
    std::int32_t highest_outside;
    std::int32_t lowest_inside;
};

struct Exchange {
    Vertex in;
    Vertex out;
    std::int32_t delta;
};

struct ExchangeKernel {
    /// Adds one row to the sums and subtracts another; the same row twice only finds the extremes.
    void (*update)(ExchangeBoard& board, Vertex in, Vertex out);
    /// The best pair that is not barred; each side has one. Ties fall by the salt.
    Exchange (*best)(const ExchangeBoard& board, std::uint32_t salt);
};

}  // namespace mewc
