// The `bitset` evaluator: bit-sliced miss counters give C0 and C1, and sums are kept only for
// members and for candidates that a selection has asked about.
#pragma once

#include "kernels/vector/vector_evaluator.hpp"

namespace mewc::MEWC_ISA {

template <class Cell>
class BitsetEvaluator final : public VectorEvaluator<BitsetEvaluator<Cell>> {
    using Base = VectorEvaluator<BitsetEvaluator>;
    using Base::members;
    using Base::size;
    using Base::view;
    friend Base;

public:
    explicit BitsetEvaluator(const DenseView& view)
        : Base(view),
          uniform_(view.highest_cell == 1 && view.vertex_spread == 0),
          sums_(this->template allocate<Sums>(view.vertices)),
          known_(this->template allocate<Vertex>(view.vertices + 1)),
          listed_(this->template allocate<Vertex>(view.vertices + 1)),
          unknown_(this->template allocate<Vertex>(view.vertices + 1)) {
        clear();
    }

    void clear() override {
        for (const Vertex member : members()) sums_[member].known = 0;
        while (known_count_ > 0) sums_[known_[--known_count_]].known = 0;
        this->clear_sets();
    }
    void add(Vertex v) override {
        if (!uniform_ && sums_[v].known == 0) sum_up(v);
        this->enter(v);
        update<true, false>(v, no_vertex);
    }
    void drop(Vertex member) override {
        this->leave(member);
        update<false, true>(no_vertex, member);
    }
    void swap(Vertex v, Vertex mate) override {
        if (!uniform_ && sums_[v].known == 0) sum_up(v);
        this->replace(mate, v);
        update<true, true>(v, mate);
    }

    Weight gain(Vertex v) override {
        if (this->contains(v)) return member_gain(v);
        if (uniform_) return this->gain_from(v, size(), size());
        if (sums_[v].known == 0) sum_up(v);
        return add_gain(v);
    }

private:
    struct Sums {
        std::uint64_t cells;  // Into C, plus the vertex's own weight less vertex_bias.
        Vertex missed;        // The XOR of the members that it misses, itself included.
        Vertex known;
    };
    static constexpr bool has_full_width = sizeof(Cell) == sizeof(Weight);
    static constexpr bool has_dense_sums = false;

    MEWC_INLINE Weight gain_over(std::uint64_t cells, Vertex edges) const {
        return static_cast<Weight>(this->unbias(cells, edges) +
                                   static_cast<std::uint64_t>(view().vertex_bias));
    }
    MEWC_INLINE Weight add_gain(Vertex v) const { return gain_over(sums_[v].cells, size()); }
    MEWC_INLINE Weight member_gain(Vertex member) const {
        return gain_over(uniform_ ? size() - 1 : sums_[member].cells, size() - 1);
    }

    template <class Set>
    MEWC_INLINE Move choose_add(const Set& set, const Query& query) {
        const Weight shift = has_full_width ? 0 : gain_over(0, size());
        if (uniform_) {
            const Vertex v = this->winner(set, query, gain_over(size(), size()),
                                          [](Vertex) { return Weight{0}; });
            return v == no_vertex ? Move{} : Move{gain_over(size(), size()), v, no_vertex};
        }
        const Vertex v = this->winner(summed(set, query), query, shift,
                                      [&](Vertex u) { return add_gain(u) - shift; });
        return v == no_vertex ? Move{} : Move{add_gain(v), v, no_vertex};
    }

    template <class Set>
    MEWC_INLINE Move choose_swap(const Set& set, const Query& query) {
        if (uniform_) {
            const Vertex v = this->winner(set, query, 0, [](Vertex) { return Weight{0}; });
            return v == no_vertex ? Move{} : Move{0, v, mate_by_row(v)};
        }
        const auto delta_of = [sums = sums_](Vertex u) {
            return static_cast<Weight>(sums[u].cells - sums[sums[u].missed].cells);
        };
        const Vertex v = this->winner(summed(set, query), query, 0, delta_of);
        return v == no_vertex ? Move{} : Move{delta_of(v), v, sums_[v].missed};
    }

    MEWC_INLINE Vertex mate_by_row(Vertex v) const {
        const Word* missing = this->missing_row(v);
        std::size_t found = 0;
        // From the last word down: padding also looks like a missed member, but lies higher.
        for (std::size_t word = this->words_; word-- > 0;)
            found = (missing[word] & ~this->outside_[word]) != 0 ? word : found;
        return static_cast<Vertex>(found * word_bits) +
               lowest_bit(missing[found] & ~this->outside_[found]);
    }

    /// The candidates that can still win, each with its sums known.
    template <class Set>
    MEWC_INLINE ListedSet summed(const Set& set, const Query& query) {
        ListedSet listed = this->list(set, listed_);
        if (query.rank_first) listed.count = keep_contenders(query, listed_, listed.count, listed_);
        Sums* const sums = sums_;
        Vertex* const unknown = unknown_;
        std::size_t count = 0;
        listed.for_each([&](Vertex v) {
            unknown[count] = v;
            count += 1 - sums[v].known;
            sums[v].known = 1;
        });
        // Four at a time share the loop over the members; a short group repeats its last.
        for (std::size_t first = 0; first < count; first += 4) {
            const auto at = [&](std::size_t offset) {
                return unknown[first + offset < count ? first + offset : count - 1];
            };
            const Vertex group[4] = {at(0), at(1), at(2), at(3)};
            sum_group(group);
        }
        __builtin_memcpy(known_ + known_count_, unknown, count * sizeof(Vertex));
        known_count_ += static_cast<Vertex>(count);
        return listed;
    }

    void sum_up(Vertex v) {
        const Vertex group[1] = {v};
        sum_group(group);
        known_[known_count_++] = v;
    }

    // The members' rows are read, not the candidates': they are the ones already in cache.
    template <std::size_t count>
    MEWC_INLINE void sum_group(const Vertex (&group)[count]) {
        std::uint64_t cells[count] = {};
        Vertex missed[count] = {};
        for (const Vertex member : members()) {
            const Cell* row = this->template cell_row<Cell>(member);
            for (std::size_t i = 0; i < count; ++i) {
                const Cell cell = row[group[i]];
                cells[i] += cell;
                missed[i] = cell == 0 ? member : missed[i];
            }
        }
        for (std::size_t i = 0; i < count; ++i) {
            const std::uint64_t own = static_cast<std::uint64_t>(view().vertex_weights[group[i]]) -
                                      static_cast<std::uint64_t>(view().vertex_bias);
            sums_[group[i]] = {cells[i] + own, missed[i], 1};
        }
    }

    template <bool entering, bool leaving>
    MEWC_INLINE void update(Vertex entered, Vertex left) {
        this->template update_sets<entering, leaving>(entered, left);
        if (!uniform_) update_sums<entering, leaving>(entered, left);
        this->moved(entered, left);
    }

    template <bool entering, bool leaving>
    MEWC_INLINE void update_sums(Vertex entered, Vertex left) {
        const Cell* const in = entering ? this->template cell_row<Cell>(entered) : nullptr;
        const Cell* const out = leaving ? this->template cell_row<Cell>(left) : nullptr;
        Sums* const sums = sums_;
        Vertex* const known = known_;
        if constexpr (leaving) {
            sums[left].missed = left;
            known[known_count_++] = left;
        }
        std::size_t kept = 0;
        for (std::size_t index = 0, count = known_count_; index < count; ++index) {
            const Vertex v = known[index];
            const auto stays =
                static_cast<Vertex>((this->adds_[v / word_bits] | this->swaps_[v / word_bits]) >>
                                    (v % word_bits)) &
                1U;
            sums[v].known = stays;
            known[kept] = v;
            kept += stays;
        }
        known_count_ = static_cast<Vertex>(kept);
        for (std::size_t index = 0; index < kept; ++index) {
            const Vertex v = known[index];
            Sums& sum = sums[v];
            if constexpr (entering) {
                sum.cells += in[v];
                sum.missed ^= entered & -Vertex{in[v] == 0};
            }
            if constexpr (leaving) {
                sum.cells -= out[v];
                sum.missed ^= left & -Vertex{out[v] == 0};
            }
        }
        for (const Vertex member : members()) {
            sums[member].cells +=
                (entering ? std::uint64_t{in[member]} : 0) - (leaving ? out[member] : 0);
        }
    }

    bool uniform_;  // All edges weigh the same and so do all vertices: no sums are needed.
    Sums* sums_;
    Vertex* known_;  // The candidates whose sums are up to date.
    Vertex known_count_ = 0;
    Vertex* listed_;
    Vertex* unknown_;
};

}  // namespace mewc::MEWC_ISA
