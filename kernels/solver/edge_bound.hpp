// The bound of Liu, Xiao and Zhou (2024), in lanes. Candidates are coloured class by class.
// charge(v) is v's gain plus its heaviest edge into each class so far, and upper(v) bounds a
// clique of v and those classes. A vertex whose upper passes the gap joins no class, and only
// such vertices are branched on.
#pragma once

#include "kernels/solver/shape.hpp"

namespace mewc::MEWC_ISA {

template <class Lane, std::size_t Width>
class EdgeBound {
public:
    static constexpr std::size_t width = Width;
    static constexpr std::size_t lane_bytes = sizeof(Lane);

    MEWC_INLINE explicit EdgeBound(const ProofTable& table)
        : shape_{table}, rows_(static_cast<const Lane*>(table.rows)) {}

    MEWC_INLINE std::int64_t effort(Vertex candidates) const {
        return 30 +
               static_cast<std::int64_t>(candidates * (4 + shape_.lanes() * sizeof(Lane) / 48));
    }

    /// The gains under a node, once v is added to its clique.
    MEWC_INLINE void add(Vertex v, const char* gains, char* raised) const {
        for (std::size_t lane = 0; lane < shape_.lanes(); lane += step) {
            Vector sum = Limits::sum(load_aligned(reinterpret_cast<const Lane*>(gains) + lane),
                                     load_aligned(row(v) + lane));
            if constexpr (sizeof(Lane) == 4)
                sum = lesser_of<Lane>(greater_of<Lane>(sum, splat<Lane>(-Limits::cap)),
                                      splat<Lane>(Limits::cap));
            store(reinterpret_cast<Lane*>(raised) + lane, sum);
        }
    }

    MEWC_INLINE Weight exact_gain(const ProofState& state, Vertex depth, Vertex v) const {
        const ProofTable& table = shape_.table;
        const Lane held = reinterpret_cast<const Lane*>(state.nodes[depth].memory)[v];
        if (table.shift == 0 && held < Limits::cap && state.weights == ProofWeights::edges)
            return held;
        return with_cells(state.matrix, [&](const auto* cells) {
            Weight gain = table.gain[v];
            for (Vertex member = table.depth + 1; member <= depth; ++member)
                gain += weight_of_cell(
                    state.matrix, cells[state.clique[member] * state.matrix.stride + table.id[v]]);
            return gain;
        });
    }

    MEWC_INLINE void find_branches(const char* gains, const Word* candidates, Weight gap,
                                   Word* branches) const {
        const Weight units = gap >> shape_.table.shift;
        if (units < -Limits::cap) return shape_.copy(branches, candidates);
        const Vector limit =
            splat(static_cast<Lane>(units < Limits::cap ? units : Limits::cap - 1));
        alignas(64) Lane charge[Shape<Width>::most_lanes];
        alignas(64) Lane upper[Shape<Width>::most_lanes];
        Word pool[Shape<Width>::most_words];
        Word over[Shape<Width>::most_words];
        for (std::size_t lane = 0; lane < shape_.lanes(); lane += step) {
            const Vector gain = load_aligned(reinterpret_cast<const Lane*>(gains) + lane);
            store(charge + lane, gain);
            store(upper + lane, gain);
        }
        for (std::size_t word = 0; word < shape_.words(); ++word) {
            pool[word] = candidates[word];
            over[word] = 0;
        }
        while (true) {
            Word passed[Shape<Width>::most_words];
            for (std::size_t word = 0; word < shape_.words(); ++word) {
                const std::size_t lane = word * word_bits;
                passed[word] = 0;
                if (Width == 0 && pool[word] == 0) continue;
                Word bits = above_bits(upper + lane, limit);
                if (lane + lane_block < shape_.lanes())
                    bits |= above_bits(upper + lane + lane_block, limit) << lane_block;
                passed[word] = pool[word] & bits;
            }
            // As a branch that is seldom taken, it lets the next class start before the sums are
            // in.
            if (shape_.any(passed)) {
                asm volatile("");
                for (std::size_t word = 0; word < shape_.words(); ++word) {
                    over[word] |= passed[word];
                    pool[word] ^= passed[word];
                }
            }
            if (!shape_.any(pool)) return shape_.copy(branches, over);
            if constexpr (Width > 0 && Width <= 8 * step) {
                colour_in_registers(pool, charge, upper);
            } else {
                colour_by_blocks(pool, charge, upper);
            }
        }
    }

private:
    using Vector = Lanes<Lane>;
    using Limits = LaneLimits<Lane>;
    static constexpr std::size_t step = Vector::size;

    /// For each lane, the heaviest edge into a class, and the heaviest with its end's charge.
    template <std::size_t Count>
    struct Heaviest {
        struct Pair {
            Vector edge = splat<Lane>(0);
            Vector path = splat<Lane>(0);
        } pairs[Count];

        MEWC_INLINE void take(const Lane* row, Lane charge) {
            const Vector own = splat(charge);
#pragma GCC unroll 16
            for (std::size_t index = 0; index < Count; ++index) {
                const Vector weight = load_aligned(row + index * step);
                pairs[index].edge = greater_of<Lane>(pairs[index].edge, weight);
                pairs[index].path = greater_of<Lane>(pairs[index].path, Limits::sum(weight, own));
            }
        }
        MEWC_INLINE void add_to(Lane* charge, Lane* upper) const {
#pragma GCC unroll 16
            for (std::size_t index = 0; index < Count; ++index) {
                const std::size_t lane = index * step;
                store(charge + lane, Limits::sum(load_aligned(charge + lane), pairs[index].edge));
                store(upper + lane, Limits::sum(load_aligned(upper + lane), pairs[index].path));
            }
        }
    };

    MEWC_INLINE const Lane* row(std::size_t v) const {
        return rows_ + v * shape_.lanes();
    }

    MEWC_INLINE void colour_in_registers(Word* pool, Lane* charge, Lane* upper) const {
        Heaviest<Width / step> heaviest;
        shape_.take_class(
            pool, [&](std::size_t v)
                      __attribute__((always_inline)) { heaviest.take(row(v), charge[v]); });
        heaviest.add_to(charge, upper);
    }

    /// Skips the blocks of lanes that have no vertex left to colour.
    MEWC_INLINE void colour_by_blocks(Word* pool, Lane* charge, Lane* upper) const {
        constexpr std::size_t block = 4 * step < word_bits ? 4 * step : word_bits;
        constexpr std::size_t fitted = Width % block == 0 ? block : lane_block;
        struct Member {
            Vertex v;
            Lane charge;
        } members[Shape<Width>::most_lanes];
        std::size_t size = 0;
        shape_.take_class(pool, [&](std::size_t v) {
            members[size++] = {static_cast<Vertex>(v), charge[v]};
        });
        for (std::size_t lane = 0; lane < shape_.lanes(); lane += fitted) {
            if ((pool[lane / word_bits] >> lane % word_bits) << (word_bits - fitted) == 0) continue;
            Heaviest<fitted / step> heaviest;
            for (std::size_t index = 0; index < size; ++index)
                heaviest.take(row(members[index].v) + lane, members[index].charge);
            heaviest.add_to(charge + lane, upper + lane);
        }
    }

    Shape<Width> shape_;
    const Lane* rows_;
};

}  // namespace mewc::MEWC_ISA
