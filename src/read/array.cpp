#include "read/array.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace mewc {
namespace {

template <class Cell>
bool is_edge(Cell cell) {
    return cell < 0 || cell > 0;
}

/// The halves of a computed correlation matrix differ in their last bits.
template <class Cell>
bool are_alike(Cell one, Cell other) {
    if constexpr (std::is_integral_v<Cell>) {
        return one == other;
    } else {
        return std::isfinite(other) &&
               std::abs(one - other) <= 16 * std::numeric_limits<Cell>::epsilon() * std::abs(one);
    }
}

template <class Cell>
Decimal decimal_of(Cell cell, Vertex row, const Reading& reading) {
    if constexpr (std::is_integral_v<Cell>) {
        return Decimal(cell);
    } else {
        if (std::isinf(cell)) reading.fail(row + 1, "the weight '{}' is not a finite number", cell);
        return shortest_decimal(cell);
    }
}

}  // namespace

template <class Cell>
void read_array(const Cell* cells, Vertex order, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    const bool combines = reading.options.duplicates != Duplicates::error;
    const std::span all(cells, std::size_t{order} * order);
    builder.reserve(std::min<std::size_t>(std::ranges::count_if(all, is_edge<Cell>),
                                          all.size() / (combines ? 1 : 2)));
    // Columns are copied a band at a time, so that each cache line is fetched once.
    constexpr Vertex band = 16;
    std::vector<Cell> columns(std::size_t{band} * order);
    std::size_t gaps = 0;
    for (Vertex v = 0; v < order; ++v) {
        for (std::size_t u = v; v % band == 0 && u < order; ++u) {
            for (std::size_t step = 0; step < std::min(band, order - v); ++step)
                columns[step * order + u] = all[u * order + v + step];
        }
        const Cell* const row = &all[std::size_t{v} * order];
        const Cell* const column = &columns[std::size_t{v % band} * order];
        for (Vertex u = v + 1; u < order; ++u) {
            gaps += (std::isnan(row[u]) ? 1 : 0) + (std::isnan(column[u]) ? 1 : 0);
            if (is_edge(row[u])) builder.add_edge(v, u, v + 1, decimal_of(row[u], v, reading));
            if (is_edge(column[u]) && (combines || !are_alike(row[u], column[u])))
                builder.add_edge(u, v, u + 1, decimal_of(column[u], u, reading));
        }
    }
    bool has_diagonal = false;
    for (std::size_t v = 0; v < order; ++v) has_diagonal |= is_edge(all[v * order + v]);
    for (Vertex v = 0; has_diagonal && v < order; ++v) {
        const Cell cell = all[std::size_t{v} * order + v];
        builder.add_diagonal(v, v + 1, is_edge(cell) ? decimal_of(cell, v, reading) : Decimal());
    }
    if (gaps > 0) reading.notice("{} cells are missing values, and make no edge", gaps);
}

template void read_array(const float*, Vertex, GraphBuilder&);
template void read_array(const double*, Vertex, GraphBuilder&);
template void read_array(const std::int64_t*, Vertex, GraphBuilder&);

}  // namespace mewc
