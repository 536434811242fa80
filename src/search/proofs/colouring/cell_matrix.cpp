#include "search/proofs/colouring/cell_matrix.hpp"

namespace mewc {

CellMatrix::CellMatrix(const Instance& instance) : instance_(instance) {
    const auto [low, high] = instance.edge_range();
    const std::uint64_t highest_cell =
        static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low) + 1;
    view_.cell_bytes = std::bit_ceil((static_cast<unsigned>(std::bit_width(highest_cell)) + 7) / 8);
    view_.offset = low - 1;
    view_.highest_edge = high;
}

template <class Rows>
void CellMatrix::fill(Vertex order, Rows rows) {
    bytes_.assign(std::size_t{order} * order * view_.cell_bytes, 0);
    view_.cells = bytes_.data();
    view_.stride = order;
    const auto fill_as = [&]<class Cell>(Cell) {
        const auto offset = static_cast<std::uint64_t>(view_.offset);
        for (Vertex row = 0; row < order; ++row) {
            Cell* const cells = reinterpret_cast<Cell*>(bytes_.data()) + std::size_t{row} * order;
            rows(row, [=](Vertex column, Weight weight) {
                cells[column] = static_cast<Cell>(static_cast<std::uint64_t>(weight) - offset);
            });
        }
    };
    if (view_.cell_bytes == 1) fill_as(std::uint8_t{});
    if (view_.cell_bytes == 2) fill_as(std::uint16_t{});
    if (view_.cell_bytes == 4) fill_as(std::uint32_t{});
    if (view_.cell_bytes == 8) fill_as(std::uint64_t{});
}

void CellMatrix::load_whole() {
    fill(instance_.vertices(),
         [&](Vertex row, auto put) { instance_.for_each_neighbour(row, put); });
}

void CellMatrix::load(const Neighbourhood& graph) {
    fill(graph.size(), [&](Vertex row, auto put) {
        for (Vertex column = 0; column < graph.size(); ++column) {
            if (graph.adjacency(row)[column] != 0) put(column, graph.weights(row)[column]);
        }
    });
}

}  // namespace mewc
