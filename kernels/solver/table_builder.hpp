#pragma once

#include <type_traits>

#include "kernels/solver/shape.hpp"

namespace mewc::MEWC_ISA {

/// Lays out a table for the first `count` of the state's list, and the pending node on it.
class TableBuilder {
public:
    /// `parent` is the table that the candidates come from, or null under a root.
    TableBuilder(ProofState& state, const ProofTable* parent, Vertex count)
        : state_(state),
          parent_(parent),
          count_(count),
          next_(parent == nullptr ? state.tables : parent->end),
          sorted_(state.list + count) {}

    ProofTable& build() {
        ProofNode& node = state_.nodes[state_.open];
        ProofTable& table = *take<ProofTable>(1);
        if (parent_ == nullptr) count_degrees();
        const bool has_rows = parent_ == nullptr ? wants_rows() : parent_->lane_bytes > 0;
        sort_by_degree();
        if (parent_ == nullptr) peel_from_the_end();

        const Vertex unit = count_ <= 128 && has_rows ? lane_block : word_bits;
        table = {.count = count_,
                 .stride = (count_ + unit - 1) / unit * unit,
                 .words = (count_ + word_bits - 1) / word_bits,
                 .depth = state_.open};
        if (has_rows) choose_lanes(table, gap_of(state_, node.weight));
        table.id = take<Vertex>(count_);
        table.gain = take<Weight>(count_);
        table.apart = take<Word>(std::size_t{count_} * table.words);
        table.rows = take<char>(std::size_t{count_} * table.stride * table.lane_bytes);
        table.end = next_;
        for (Vertex v = 0; v < count_; ++v) {
            table.id[v] = sorted_[v].id;
            table.gain[v] = sorted_[v].gain;
        }
        if (table.lane_bytes == 0) fill_bits(table);
        if (table.lane_bytes == 2) fill_rows<std::int16_t>(table, node);
        if (table.lane_bytes == 4) fill_rows<std::int32_t>(table, node);

        auto* const candidates =
            reinterpret_cast<Word*>(node.memory + std::size_t{table.stride} * table.lane_bytes);
        for (Vertex word = 0; word < table.words; ++word) candidates[word] = ~Word{0};
        candidates[table.words - 1] >>= table.words * word_bits - count_;
        node.table = &table;
        state_.effort_left -=
            100 + std::int64_t{count_} * (count_ + 20) * (parent_ == nullptr ? 3 : 1) / 2;
        return table;
    }

private:
    template <class T>
    T* take(std::size_t count) {
        T* const taken = reinterpret_cast<T*>(next_);
        next_ += (count * sizeof(T) + 63) / 64 * 64;
        return taken;
    }

    void count_degrees() {
        with_cells(state_.matrix, [&](const auto* cells) {
            ProofCandidate* const list = state_.list;
            for (Vertex u = 0; u < count_; ++u) {
                const auto* const row = cells + list[u].id * state_.matrix.stride;
                Vertex degree = 0;
                for (Vertex v = 0; v < count_; ++v) degree += row[list[v].id] != 0 ? 1 : 0;
                list[u].degree = degree;
            }
        });
    }

    /// Among few edges, sets are large and spreading a vertex's weight over them costs more than
    /// it prunes. The bound for edges serves there too, with rows of zeros.
    bool wants_rows() const {
        if (state_.weights != ProofWeights::vertices) return state_.weights != ProofWeights::size;
        std::size_t arcs = 0;
        for (Vertex v = 0; v < count_; ++v) arcs += state_.list[v].degree;
        return 100 * arcs < std::size_t{45} * count_ * count_;
    }

    /// Descending, so that the branches, which come from the end, have few candidates.
    void sort_by_degree() {
        std::uint16_t starts[ProofState::most_candidates + 1];
        for (Vertex slot = 0; slot <= count_; ++slot) starts[slot] = 0;
        for (Vertex v = 0; v < count_; ++v) ++starts[count_ - state_.list[v].degree];
        for (Vertex slot = 1; slot <= count_; ++slot) starts[slot] += starts[slot - 1];
        for (Vertex v = 0; v < count_; ++v)
            sorted_[starts[count_ - 1 - state_.list[v].degree]++] = state_.list[v];
    }

    /// Smallest-last order: each vertex has the fewest neighbours among those before it. It saves
    /// a tenth of the nodes, and takes too long to pay below a root.
    void peel_from_the_end() {
        with_cells(state_.matrix, [&](const auto* cells) {
            for (Vertex left = count_, lowest = count_ - 1; left-- > 1;) {
                const ProofCandidate last = sorted_[lowest];
                // Among nearly all edges, the order of the ids often pairs the few missing ones up.
                if (last.degree * 100 >= left * 95) return;
                for (Vertex v = lowest; v < left; ++v) sorted_[v] = sorted_[v + 1];
                sorted_[left] = last;
                const auto* const row = cells + last.id * state_.matrix.stride;
                Vertex lowest_key = no_vertex;
                for (Vertex v = 0; v < left; ++v) {
                    sorted_[v].degree -= row[sorted_[v].id] != 0 ? 1 : 0;
                    const Vertex key = sorted_[v].degree << 16U | (left - v);
                    lowest_key = key < lowest_key ? key : lowest_key;
                }
                lowest = left - (lowest_key & UINT16_MAX);
            }
        });
    }

    static unsigned shift_for(Weight weight, unsigned bits) {
        const unsigned needed =
            bits_to_hold(static_cast<std::uint64_t>(weight > 0 ? weight : 0) + 1);
        return needed > bits ? needed - bits : 0;
    }

    void choose_lanes(ProofTable& table, Weight gap) const {
        table.lane_bytes = 4;
        table.shift = shift_for(gap, 28);
        if (state_.weights == ProofWeights::signed_edges) {
            // A gain that was cut at the top could later sink below the truth.
            const unsigned shift = shift_for(highest_gain(), 28);
            table.shift = shift > table.shift ? shift : table.shift;
            return;
        }
        // Each edge of a clique is rounded up, so narrow lanes must leave a heavy one many units.
        constexpr Weight fine_enough = 32;
        const unsigned shift = shift_for(gap, 15);
        if (shift > 0 && state_.matrix.highest_edge >> shift < fine_enough) return;
        table.lane_bytes = 2;
        table.shift = shift;
    }

    /// What a candidate could gain from all the others.
    Weight highest_gain() const {
        return with_cells(state_.matrix, [&](const auto* cells) {
            Weight highest = 0;
            for (Vertex u = 0; u < count_; ++u) {
                const auto* const row = cells + sorted_[u].id * state_.matrix.stride;
                Weight gain = sorted_[u].gain > 0 ? sorted_[u].gain : 0;
                for (Vertex v = 0; v < count_; ++v) {
                    const auto cell = row[sorted_[v].id];
                    const Weight weight = cell == 0 ? 0 : weight_of_cell(state_.matrix, cell);
                    gain += weight > 0 ? weight : 0;
                }
                highest = gain > highest ? gain : highest;
            }
            return highest;
        });
    }

    template <class Lane>
    static void set_apart(ProofTable& table, Vertex u, const Lane* row, Lane no_edge) {
        Word* const apart = table.apart + std::size_t{u} * table.words;
        for (std::size_t word = 0, lane = 0; word < table.words; ++word, lane += word_bits) {
            Word edges = above_bits(row + lane, splat(no_edge));
            if (lane + lane_block < table.stride)
                edges |= above_bits(row + lane + lane_block, splat(no_edge)) << lane_block;
            apart[word] = ~edges;
        }
        flip_bit(apart, u);
    }

    void fill_bits(ProofTable& table) const {
        alignas(64) std::int16_t row[ProofState::most_candidates];
        for (Vertex v = count_; v < table.stride; ++v) row[v] = 0;
        for (Vertex u = 0; u < count_; ++u) {
            gather<true>(row,
                         static_cast<const std::uint8_t*>(state_.matrix.cells) +
                             table.id[u] * state_.matrix.stride,
                         table.id, [](std::uint8_t cell) { return cell; });
            set_apart<std::int16_t>(table, u, row, 0);
        }
    }

    /// Unrolling pays only where a conversion is next to no work.
    template <bool unrolls, class Lane, class From, class Convert>
    MEWC_INLINE void gather(Lane* __restrict to, const From* from, const Vertex* places,
                            Convert convert) const {
        const std::size_t count = count_;
        if constexpr (unrolls) {
#pragma GCC unroll 8
            for (std::size_t v = 0; v < count; ++v) to[v] = convert(from[places[v]]);
        } else {
            for (std::size_t v = 0; v < count; ++v) to[v] = convert(from[places[v]]);
        }
    }

    template <class Lane>
    void fill_rows(ProofTable& table, ProofNode& node) const {
        using Limits = LaneLimits<Lane>;
        const unsigned shift = table.shift;
        auto* const gains = reinterpret_cast<Lane*>(node.memory);
        for (Vertex v = 0; v < table.stride; ++v)
            gains[v] = v < count_ ? Limits::rounded_up(table.gain[v], shift) : 0;

        const auto fill = [&](const auto* cells, std::size_t stride, const Vertex* places,
                              auto convert, auto unrolls) {
            for (Vertex u = 0; u < count_; ++u) {
                Lane* const row = static_cast<Lane*>(table.rows) + std::size_t{u} * table.stride;
                for (std::size_t lane = count_ / lane_block * lane_block; lane < table.stride;
                     lane += Lanes<Lane>::size)
                    store(row + lane, splat(Limits::no_edge));
                gather<decltype(unrolls)::value>(row, cells + places[u] * stride, places, convert);
                set_apart(table, u, row, Limits::no_edge);
            }
        };
        const ProofMatrix matrix = state_.matrix;
        const auto lane_of = [=](std::uint64_t cell) {
            return cell == 0 ? Limits::no_edge
                             : Limits::rounded_up(weight_of_cell(matrix, cell), shift);
        };
        if (parent_ != nullptr && parent_->lane_bytes == sizeof(Lane) && parent_->shift == shift) {
            Vertex places[ProofState::most_candidates];
            for (Vertex v = 0; v < count_; ++v) places[v] = sorted_[v].place;
            fill(
                static_cast<const Lane*>(parent_->rows), parent_->stride, places,
                [](Lane lane) { return lane; }, std::true_type{});
        } else if (matrix.cell_bytes == 1 && count_ > 16) {
            Lane lanes[256];
            for (unsigned cell = 0; cell < 256; ++cell) lanes[cell] = lane_of(cell);
            fill(
                static_cast<const std::uint8_t*>(matrix.cells), matrix.stride, table.id,
                [&](std::uint8_t cell) { return lanes[cell]; }, std::true_type{});
        } else {
            with_cells(matrix, [&](const auto* cells) {
                fill(cells, matrix.stride, table.id, lane_of, std::false_type{});
            });
        }
    }

    ProofState& state_;
    const ProofTable* parent_;
    Vertex count_;
    char* next_;
    ProofCandidate* sorted_;
};

}  // namespace mewc::MEWC_ISA
