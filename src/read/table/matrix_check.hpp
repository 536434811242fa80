#pragma once

#include "read/table/grid.hpp"

namespace mewc {

/// How much speaks for reading a frame as a matrix. The reading that fits best is taken.
enum class Fit {
    none,            // A cell would be left over, or the table is likelier a list of edges.
    shape,           // It is a square or a triangle, which a few edges may also be by chance.
    cells,           // Its cells mirror each other or fill one half, which edges seldom do.
    names,           // Its rows and columns name the same items, which cells do only if symmetric.
    names_and_cells  // Both hold, so no other reading can explain more.
};

/// A frame read as a matrix, and how well that reading explains the whole table.
struct MatrixLayout {
    Frame frame;
    std::vector<std::string> names;  // The columns' first. Empty if the items have only numbers.
    std::vector<Key> row_keys;       // The item of each row.
    std::size_t order = 0;
    bool is_pivot = false;  // Some items have only a row, or only a column.

    Fit fit = Fit::none;
    std::string fault;  // Of a reading that fails, where the table is a matrix all the same.
    /// Whether its names are surely no cells, may be cells, or surely are.
    enum class Look { names, doubtful, cells } look = Look::names;
};

/// With `forced`, the right shape is enough.
MatrixLayout check_as_matrix(Frame frame, bool forced, const ReadOptions& options);

}  // namespace mewc
