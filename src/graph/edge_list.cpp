#include "graph/edge_list.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace mewc {
namespace {

/// An edge's arc from u lies next to the last one, but its arc back from v would be a cache miss.
/// So back arcs are first appended to their block of rows, which is then put in order in the cache.
template <class Value>
class RowBuilder {
public:
    RowBuilder(Vertex vertices, std::span<const Edge> edges, const AlignedVector<Value>& weights,
               AlignedVector<Value>& arc_weights)
        : vertices_(vertices),
          edges_(edges),
          weights_(weights),
          arc_weights_(arc_weights),
          row_bits_(row_bits_for(vertices, edges.size())),
          offsets_(std::size_t{vertices} + 1),
          targets_(2 * edges.size()) {
        arc_weights_.resize(2 * weights.size());
    }

    Topology build() && {
        const std::vector<std::size_t> ends = append_back_arcs();
        for (Vertex block = 0; block < ends.size(); ++block) arrange(block, ends[block]);
        return {std::move(offsets_), std::move(targets_)};
    }

private:
    /// A waiting arc holds its target and its row within the block in one Vertex.
    static unsigned row_bits_for(Vertex vertices, std::size_t edges) {
        constexpr std::size_t edges_in_a_block = 16'384;
        const std::size_t rows = edges_in_a_block * vertices / (edges + 1);
        return std::min<unsigned>(std::bit_width(rows / 2), std::countl_zero(vertices | 1U));
    }
    Vertex row_mask() const { return (Vertex{1} << row_bits_) - 1; }

    /// Gives where each block's waiting arcs end. They start where its first row will.
    std::vector<std::size_t> append_back_arcs() {
        const unsigned bits = row_bits_;
        const Vertex mask = row_mask();
        std::vector<std::size_t> next((std::size_t{vertices_} + mask) >> bits);
        for (const Edge edge : edges_) {
            ++next[edge.u >> bits];
            ++next[edge.v >> bits];
        }
        std::exclusive_scan(next.begin(), next.end(), next.begin(), std::size_t{0});
        for (std::size_t index = 0; index < edges_.size(); ++index) {
            const auto [u, v] = edges_[index];
            const std::size_t arc = next[v >> bits]++;
            targets_[arc] = u << bits | (v & mask);
            if (!weights_.empty()) arc_weights_[arc] = weights_[index];
        }
        return next;
    }

    void arrange(Vertex block, std::size_t waiting_end) {
        const unsigned bits = row_bits_;
        const Vertex mask = row_mask();
        const Vertex first = block << bits;
        const Vertex rows = std::min(mask + 1, vertices_ - first);
        const std::size_t start = offsets_[first];
        waiting_.assign(targets_.data() + start, targets_.data() + waiting_end);
        if (!weights_.empty())
            waiting_weights_.assign(arc_weights_.data() + start, arc_weights_.data() + waiting_end);

        next_arc_.assign(rows, 0);
        for (const Vertex arc : waiting_) ++next_arc_[arc & mask];
        std::size_t edge = placed_edges_;
        std::size_t arc = start;
        for (Vertex row = 0; row < rows; ++row) {
            arc += std::exchange(next_arc_[row], arc);
            for (; edge < edges_.size() && edges_[edge].u == first + row; ++edge, ++arc) {
                targets_[arc] = edges_[edge].v;
                if (!weights_.empty()) arc_weights_[arc] = weights_[edge];
            }
            offsets_[first + row + 1] = arc;
        }
        placed_edges_ = edge;
        for (std::size_t index = 0; index < waiting_.size(); ++index) {
            const std::size_t back = next_arc_[waiting_[index] & mask]++;
            targets_[back] = waiting_[index] >> bits;
            if (!weights_.empty()) arc_weights_[back] = waiting_weights_[index];
        }
    }

    Vertex vertices_;
    std::span<const Edge> edges_;
    std::span<const Value> weights_;
    AlignedVector<Value>& arc_weights_;
    unsigned row_bits_;
    AlignedVector<std::size_t> offsets_;
    AlignedVector<Vertex> targets_;
    std::size_t placed_edges_ = 0;
    std::vector<Vertex> waiting_;
    std::vector<Value> waiting_weights_;
    std::vector<std::size_t> next_arc_;
};

}  // namespace

Graph graph_from_sorted(Vertex vertices, std::span<const Edge> edges, const WeightColumn& weights) {
    Graph graph;
    WeightColumn& arcs = graph.edge_weights;
    arcs.decimals = weights.decimals;
    graph.topology = weights.unscaled.empty()
                         ? RowBuilder(vertices, edges, weights.scaled, arcs.scaled).build()
                         : RowBuilder(vertices, edges, weights.unscaled, arcs.unscaled).build();
    return graph;
}

}  // namespace mewc
