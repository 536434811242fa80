#pragma once

#include "search/proofs/exact_weights.hpp"
#include "search/proofs/shifting/sparse_table.hpp"

namespace mewc {

/// Where the costs of a scope with groups lie. A group's vertices are its *values*, numbered from
/// 0.
struct NetworkShape {
    /// Two groups with a weight or a conflict between them.
    struct Link {
        Vertex one;
        Vertex other;
        std::size_t cells;  // Where its table starts, which has a row for each value of `one`.
        std::size_t
            sides;  // Where its entries for the values of `one` start; those of `other` follow.
        std::size_t listed = 0;  // Its pairs with a weight or a conflict.
        bool is_sparse = false;  // Then `cells` is its place among the sparse tables.
    };

    explicit NetworkShape(const Instance& part);

    Vertex groups() const { return static_cast<Vertex>(links_of.size()); }
    Vertex values(Vertex group) const { return first[group + 1] - first[group]; }

    std::vector<Vertex> first;      // By group: its first *slot*, among all values.
    std::vector<Vertex> vertex_at;  // By slot.
    std::vector<Vertex> value_of;   // By vertex.
    std::vector<Link> links;
    std::vector<std::vector<std::uint32_t>> links_of;  // By group.
    std::size_t cells = 0;
    std::size_t sides = 0;
    std::size_t sparse_links = 0;

private:
    void place_tables(bool may_be_sparse);
};

/// The weights as costs of 0 or more, for each value and for each pair of values of a link. A
/// choice weighs `top` less its cost over `unit`.
template <class Cost>
struct CostNetwork : NetworkShape {
    /// The unit is above 1, so that halving a cost loses little.
    CostNetwork(const Team& team, NetworkShape shape, Cost unit);

    ExactWeights weights;
    bool seeks_one;
    Cost unit;
    Wide top = 0;
    Cost conflict = 0;      // More than any allowed choice costs.
    std::vector<Cost> own;  // By slot.
    AlignedVector<Cost> table;
    std::vector<SparseTable<Cost>> sparse;  // With a row for each value of a link's `one`,
    std::vector<SparseTable<Cost>> turned;  // and of its `other`.
};

/// No two allowed choices differ by more.
Wide span_of_choices(const Team& team, const NetworkShape& shape);

}  // namespace mewc
