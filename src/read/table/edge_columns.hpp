#pragma once

#include "read/table/table.hpp"

namespace mewc {

/// What the columns of an edge list mean.
struct EdgeColumns {
    std::size_t source = 0;
    std::size_t target = 1;
    std::optional<std::size_t> weight;
    std::optional<std::size_t> vertex_weight;  // With it, a row without a target is a vertex.
    bool has_dictionary = false;               // NetworkX's {'weight': 3} is the third cell.
    bool has_numeric_ids = false;
    std::size_t width = 0;
    std::size_t first_line = 0;  // Of the data.
};

EdgeColumns find_edge_columns(const Table& table, const Reading& reading);

}  // namespace mewc
