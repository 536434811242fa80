#pragma once

#include "graph/bitset.hpp"
#include "graph/instance.hpp"
#include "kernels/core/dense_view.hpp"

namespace mewc {

/// What an evaluator wants beyond plain rows.
enum class TableExtra { none, missing_lists, no_cells };

/// Owns the tables behind a DenseView. Read-only once built, so threads share it.
class DenseTables {
public:
    DenseTables(const Instance& instance, LaneWidth width, TableExtra extra);

    /// The narrowest lanes of `least_bits` or more that are exact for cliques of up to
    /// `clique_size` vertices.
    static LaneWidth narrowest(const Instance& instance, Vertex clique_size,
                               unsigned least_bits = 0);
    static double bytes_needed(const Instance& instance, LaneWidth width, TableExtra extra);

    const DenseView& view() const { return view_; }

private:
    template <class Cell>
    void fill(const Instance& instance);
    void list_missing();

    AlignedVector<std::uint64_t> cells_;
    Bitset missing_;
    std::vector<Weight> vertex_weights_;
    std::vector<std::size_t> missing_offsets_;
    AlignedVector<Vertex> missing_lists_;
    DenseView view_{};
};

}  // namespace mewc
