#include "kernels/core/dense_tables.hpp"

#include <algorithm>
#include "graph/interruption.hpp"

namespace mewc {
namespace {

std::uint64_t spread(WeightRange range) {
    return static_cast<std::uint64_t>(range.high) - static_cast<std::uint64_t>(range.low);
}

std::size_t cell_bytes(LaneWidth width) {
    return std::size_t{1} << static_cast<unsigned>(width);
}

std::size_t round_up(std::size_t value, std::size_t step) {
    return (value + step - 1) / step * step;
}

/// The largest clique that lanes of this width hold exactly; 0 if not even a cell fits.
Vertex capacity_of(const Instance& instance, LaneWidth width) {
    // These sums may wrap: the true ones fit 63 bits, so they are right modulo 2^64.
    if (width == LaneWidth::bits64) return no_vertex;
    const std::uint64_t cell_limit = (std::uint64_t{1} << (8 * cell_bytes(width))) - 1;
    const std::uint64_t sum_limit = width == LaneWidth::bits8 ? UINT16_MAX : UINT32_MAX;
    const std::uint64_t edges = spread(instance.edge_range());
    const std::uint64_t vertices = spread(instance.vertex_range());
    if (edges >= cell_limit || vertices >= sum_limit) return 0;
    const std::uint64_t slot_limit = std::min<std::uint64_t>(cell_limit, UINT16_MAX);
    return static_cast<Vertex>(std::min(slot_limit, (sum_limit - vertices) / (edges + 1)));
}

}  // namespace

LaneWidth DenseTables::narrowest(const Instance& instance, Vertex clique_size,
                                 unsigned least_bits) {
    for (const LaneWidth width : {LaneWidth::bits8, LaneWidth::bits16, LaneWidth::bits32}) {
        if (bits_of(width) >= least_bits &&
            capacity_of(instance, width) >= std::max(clique_size, 1U))
            return width;
    }
    return LaneWidth::bits64;
}

double DenseTables::bytes_needed(const Instance& instance, LaneWidth width, TableExtra extra) {
    const double n = instance.vertices();
    const double lists = extra == TableExtra::missing_lists
                             ? (1 - instance.topology().density()) * sizeof(Vertex)
                             : 0;
    const double cells = extra == TableExtra::no_cells ? 0 : static_cast<double>(cell_bytes(width));
    return n * n * (cells + 0.125 + lists);
}

DenseTables::DenseTables(const Instance& instance, LaneWidth width, TableExtra extra) {
    const Vertex n = instance.vertices();
    view_.vertices = n;
    view_.capacity = capacity_of(instance, width);
    view_.width = width;
    view_.stride = round_up(n, word_bits);
    view_.row_words = round_up(view_.stride / word_bits, 8);
    view_.edge_bias = instance.edge_range().low - 1;
    view_.highest_cell = spread(instance.edge_range()) + 1;
    view_.vertex_bias = instance.vertex_range().low;
    view_.vertex_spread = spread(instance.vertex_range());

    for (Vertex v = 0; v < n; ++v) {
        vertex_weights_.push_back(instance.vertex_weight(v));
        view_.most_missed = std::max(view_.most_missed, n - instance.topology().degree(v));
    }
    if (extra != TableExtra::no_cells) {
        // Clearing gigabytes takes seconds, so it goes in steps.
        constexpr std::size_t step = std::size_t{1} << 21U;
        const std::size_t words = n * view_.stride * cell_bytes(width) / sizeof(std::uint64_t);
        for (cells_.reserve(words); cells_.size() < words; interruption_point())
            cells_.resize(std::min(cells_.size() + step, words));
    }
    missing_.resize(n * view_.row_words * word_bits);
    switch (width) {
        case LaneWidth::bits8:
            fill<std::uint8_t>(instance);
            break;
        case LaneWidth::bits16:
            fill<std::uint16_t>(instance);
            break;
        case LaneWidth::bits32:
            fill<std::uint32_t>(instance);
            break;
        case LaneWidth::bits64:
            fill<std::uint64_t>(instance);
            break;
    }
    missing_.flip();
    view_.cells = cells_.data();
    view_.missing = blocks(missing_);
    view_.vertex_weights = vertex_weights_.data();
    if (extra == TableExtra::missing_lists) list_missing();
}

template <class Cell>
void DenseTables::fill(const Instance& instance) {
    const auto bias = static_cast<std::uint64_t>(view_.edge_bias);
    for (Vertex v = 0; v < view_.vertices; ++v) {
        if (v % 64 == 0) interruption_point();
        Cell* row =
            cells_.empty() ? nullptr : reinterpret_cast<Cell*>(cells_.data()) + v * view_.stride;
        Word* adjacent = blocks(missing_) + v * view_.row_words;
        instance.for_each_neighbour(v, [=](Vertex u, Weight weight) {
            if (row != nullptr)
                row[u] = static_cast<Cell>(static_cast<std::uint64_t>(weight) - bias);
            adjacent[u / word_bits] |= Word{1} << (u % word_bits);
        });
    }
}

void DenseTables::list_missing() {
    missing_offsets_.push_back(0);
    for (Vertex v = 0; v < view_.vertices; ++v) {
        const std::size_t start = v * view_.row_words * word_bits;
        std::size_t bit = start == 0 ? missing_.find_first() : missing_.find_next(start - 1);
        for (; bit < start + view_.vertices; bit = missing_.find_next(bit)) {
            if (bit - start != v) missing_lists_.push_back(static_cast<Vertex>(bit - start));
        }
        missing_offsets_.push_back(missing_lists_.size());
    }
    view_.missing_offsets = missing_offsets_.data();
    view_.missing_lists = missing_lists_.data();
}

}  // namespace mewc
