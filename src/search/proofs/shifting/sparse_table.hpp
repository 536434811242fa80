#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "graph/types.hpp"

namespace mewc {

/// The costs between the values of two large groups, of which nearly all pairs cost the same.
/// It is seen from one of the groups, whose values are its rows.
template <class Cost>
struct SparseTable {
    struct Cell {
        Vertex row;
        Vertex column;
        Cost cost;

        bool operator<(const Cell& other) const {
            return row != other.row ? row < other.row : column < other.column;
        }
    };

    std::vector<Cell> cells;  // Ascending. All others cost `usual`.
    Cost usual = 0;

    Cost at(Vertex row, Vertex column) const {
        const auto found = std::lower_bound(cells.begin(), cells.end(), Cell{row, column, 0});
        return found != cells.end() && found->row == row && found->column == column ? found->cost
                                                                                    : usual;
    }

    SparseTable transposed() const {
        SparseTable other = *this;
        for (Cell& cell : other.cells) std::swap(cell.row, cell.column);
        std::sort(other.cells.begin(), other.cells.end());
        return other;
    }

    /// For each of `rows`, the least sum of a cell and its column's `extra`, over `columns`. Both
    /// lists are ascending, and `extra` and the result follow them.
    std::vector<Cost> least_of_rows(std::span<const Vertex> rows, std::span<const Vertex> columns,
                                    const std::vector<Cost>& extra) const {
        // A row's cheapest usual cell is among the cheapest columns, one more than it lists.
        std::size_t longest = 0;
        for (std::size_t start = 0, end = 0; end < cells.size(); ++end) {
            if (cells[end].row != cells[start].row) start = end;
            longest = std::max(longest, end - start + 1);
        }
        std::vector<std::pair<Cost, Vertex>> cheapest;
        for (std::size_t place = 0; place < columns.size(); ++place)
            cheapest.emplace_back(extra[place], columns[place]);
        const auto enough = std::min(longest + 1, cheapest.size());
        std::partial_sort(cheapest.begin(), cheapest.begin() + enough, cheapest.end());

        std::vector<Cost> least;
        least.reserve(rows.size());
        auto end = cells.begin();
        for (const Vertex row : rows) {
            const auto start =
                std::find_if(end, cells.end(), [&](const Cell& cell) { return cell.row >= row; });
            end =
                std::find_if(start, cells.end(), [&](const Cell& cell) { return cell.row > row; });
            const auto free = std::ranges::find_if(cheapest, [&](const auto& each) {
                return !std::binary_search(start, end, Cell{row, each.second, 0});
            });
            bool has_one = free != cheapest.end();
            Cost lowest = has_one ? usual + free->first : 0;
            for (auto cell = start; cell != end; ++cell) {
                const auto place = std::ranges::lower_bound(columns, cell->column);
                if (place == columns.end() || *place != cell->column) continue;
                const Cost sum = cell->cost + extra[place - columns.begin()];
                lowest = has_one ? std::min(lowest, sum) : sum;
                has_one = true;
            }
            least.push_back(lowest);
        }
        return least;
    }
};

}  // namespace mewc
