// The bound where only vertices weigh. Independent sets are taken until their weights use up the
// gap; a heavy vertex spreads its weight over several. A vertex with weight left over is no
// branch either if unit propagation shows that it and some of the sets cannot all give a member,
// as in the solvers of Li, Jiang and Manya.
#pragma once

#include "kernels/solver/shape.hpp"

namespace mewc::MEWC_ISA {

/// With `IsUnit`, every vertex weighs 1.
template <bool IsUnit, std::size_t Width>
class VertexBound {
public:
    static constexpr std::size_t width = Width;
    static constexpr std::size_t lane_bytes = 0;

    MEWC_INLINE explicit VertexBound(const ProofTable& table) : shape_{table} {}

    MEWC_INLINE std::int64_t effort(Vertex candidates) const {
        return 30 +
               static_cast<std::int64_t>(candidates * (IsUnit ? 6 : 14) * (2 + shape_.words()) / 3);
    }
    MEWC_INLINE void add(Vertex /*v*/, const char* /*gains*/, char* /*raised*/) const {}
    MEWC_INLINE Weight exact_gain(const ProofState& /*state*/, Vertex /*depth*/, Vertex v) const {
        return shape_.table.gain[v];
    }

    MEWC_INLINE void find_branches(const char* /*gains*/, const Word* candidates, Weight gap,
                                   Word* branches) {
        shape_.copy(branches, candidates);
        if (gap < 0) return;
        colour(branches, gap);
        Word present[most_words];
        shape_.copy(present, candidates);
        for (std::size_t word = 0; word < shape_.words() && live_count_ > 1; ++word) {
            for (Word rest = branches[word]; rest != 0; rest &= rest - 1) {
                const auto v = static_cast<Vertex>(word * word_bits + lowest_bit(rest));
                flip_bit(absorbs(v, present) ? branches : present, v);
            }
        }
    }

private:
    static constexpr std::size_t most_words = Shape<Width>::most_words;
    static constexpr std::size_t most_lanes = Shape<Width>::most_lanes;
    /// Later sets still bound, but are not kept for propagation.
    static constexpr std::size_t kept_words = Width > 0 ? Width* most_words : 16'384;
    static constexpr std::size_t most_sets = Width > 0 ? Width : 1024;

    MEWC_INLINE Word* members(std::size_t set) { return members_ + set * shape_.words(); }

    /// Leaves in `pool` the vertices with weight left over.
    MEWC_INLINE void colour(Word* left, Weight gap) {
        Word pool[most_words];
        shape_.copy(pool, left);
        if constexpr (!IsUnit) {
            shape_.for_each(left, [&](Vertex v) {
                residue_[v] = shape_.table.gain[v];
                if (residue_[v] == 0) flip_bit(pool, v);
            });
        }
        std::size_t sets = 0;
        while (gap > 0 && shape_.any(pool)) {
            Word taken[most_words];
            shape_.copy(taken, pool);
            Weight weight = IsUnit ? 1 : gap;
            std::size_t size = 0;
            shape_.take_class(pool, [&](std::size_t v) {
                if constexpr (IsUnit) return;
                weight = residue_[v] < weight ? residue_[v] : weight;
                taken_[size++] = static_cast<Vertex>(v);
            });
            for (std::size_t word = 0; word < shape_.words(); ++word) taken[word] ^= pool[word];
            for (std::size_t index = 0; index < size; ++index) {
                const Vertex v = taken_[index];
                residue_[v] -= weight;
                pool[v / word_bits] |= Word{residue_[v] > 0} << v % word_bits;
            }
            gap -= weight;
            if (sets == most_sets || (sets + 1) * shape_.words() > kept_words) continue;
            shape_.copy(members(sets), taken);
            weights_[sets] = weight;
            live_[sets] = static_cast<std::uint16_t>(sets);
            ++sets;
        }
        live_count_ = sets;
        shape_.copy(left, pool);
    }

    /// Whether conflicts make up for all that is left of v's weight.
    MEWC_INLINE bool absorbs(Vertex v, const Word* present) {
        do {
            const std::size_t involved = find_conflict(v, present);
            if (involved == 0) return false;
            if (IsUnit && recolours(v, involved, present)) return true;
            Weight saved = IsUnit ? 1 : residue_[v];
            for (std::size_t index = 0; !IsUnit && index < involved; ++index)
                saved = weights_[conflict_[index]] < saved ? weights_[conflict_[index]] : saved;
            for (std::size_t index = 0; index < involved; ++index)
                weights_[conflict_[index]] -= saved;
            if constexpr (!IsUnit) residue_[v] -= saved;
            std::size_t kept = 0;
            for (std::size_t index = 0; index < live_count_; ++index) {
                live_[kept] = live_[index];
                kept += weights_[live_[index]] > 0 ? 1 : 0;
            }
            live_count_ = kept;
        } while (!IsUnit && residue_[v] > 0);
        return true;
    }

    /// Where v's one neighbour in a set fits another, both find a place and no set is spent.
    MEWC_INLINE bool recolours(Vertex v, std::size_t involved, const Word* present) {
        if (involved != 2) return false;
        const Vertex u = forced_[conflict_[1]];
        Word* const other = members(conflict_[0]);
        Word clash = 0;
        for (std::size_t word = 0; word < shape_.words(); ++word)
            clash |= other[word] & present[word] & ~shape_.apart(u)[word];
        if (clash != 0) return false;
        flip_bit(other, u);
        flip_bit(members(conflict_[1]), u);
        flip_bit(members(conflict_[1]), v);
        return true;
    }

    /// Assumes v, and then each set's only member that still fits, until some set has none.
    /// Lists that set and those that led to it in conflict_, and gives their number.
    MEWC_INLINE std::size_t find_conflict(Vertex v, const Word* present) {
        Word fitting[most_words];
        for (std::size_t word = 0; word < shape_.words(); ++word)
            fitting[word] = present[word] & ~shape_.apart(v)[word];
        const std::uint16_t* waiting = live_;
        std::size_t steps = 0;
        for (std::size_t count = live_count_, before = SIZE_MAX; steps != before;
             waiting = waiting_) {
            before = steps;
            std::size_t kept = 0;
            for (std::size_t index = 0; index < count; ++index) {
                const std::uint16_t set = waiting[index];
                Vertex fits = 0;
                for (std::size_t word = 0; word < shape_.words(); ++word)
                    fits += count_bits(members(set)[word] & fitting[word]);
                waiting_[kept] = set;
                kept += fits > 1 ? 1 : 0;
                if (fits > 1) continue;
                if (fits == 0) return explain(v, set, steps, present);
                std::size_t only = 0;
                for (std::size_t word = 0; word < shape_.words(); ++word) {
                    const Word bits = members(set)[word] & fitting[word];
                    only = bits != 0 ? word * word_bits + lowest_bit(bits) : only;
                }
                forced_[set] = static_cast<Vertex>(only);
                trail_[steps++] = set;
                for (std::size_t word = 0; word < shape_.words(); ++word)
                    fitting[word] &= ~shape_.apart(only)[word];
            }
            count = kept;
        }
        return 0;
    }

    /// Goes back along the trail, and keeps the steps without which some member would still fit.
    MEWC_INLINE std::size_t explain(Vertex v, std::uint16_t empty, std::size_t steps,
                                    const Word* present) {
        Word neighbours[most_words];
        Word unexplained[most_words];
        for (std::size_t word = 0; word < shape_.words(); ++word) {
            neighbours[word] = present[word] & ~shape_.apart(v)[word];
            unexplained[word] = members(empty)[word] & neighbours[word];
        }
        std::size_t involved = 0;
        conflict_[involved++] = empty;
        while (steps > 0) {
            // The earliest step that rules a member out explains it; the latest such is next.
            Word rest[most_words];
            Word last[most_words];
            shape_.copy(rest, unexplained);
            std::size_t step = 0;
            for (; shape_.any(rest); ++step) {
                shape_.copy(last, rest);
                for (std::size_t word = 0; word < shape_.words(); ++word)
                    rest[word] &= ~shape_.apart(forced_[trail_[step]])[word];
            }
            if (step == 0) break;
            steps = step - 1;
            const std::uint16_t set = conflict_[involved++] = trail_[steps];
            for (std::size_t word = 0; word < shape_.words(); ++word) {
                unexplained[word] =
                    (unexplained[word] & ~last[word]) |
                    (members(set)[word] & neighbours[word] & shape_.apart(forced_[set])[word]);
            }
        }
        return involved;
    }

    Shape<Width> shape_;
    std::size_t live_count_ = 0;
    Word members_[kept_words];
    Weight weights_[most_sets];
    Weight residue_[IsUnit ? 1 : most_lanes];
    Vertex taken_[IsUnit ? 1 : most_lanes];
    Vertex forced_[most_sets];
    std::uint16_t live_[most_sets];  // The sets with weight that no conflict has spent.
    std::uint16_t waiting_[most_sets];
    std::uint16_t trail_[most_sets];
    std::uint16_t conflict_[most_sets];
};

}  // namespace mewc::MEWC_ISA
