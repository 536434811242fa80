// What `simd` and `bitset` share: C0 and C1 as bit sets, and selection from them.
#pragma once

#include "kernels/core/dense_evaluator.hpp"
#include "kernels/vector/bit_scan.hpp"
#include "kernels/vector/packed_key.hpp"
#include "kernels/vector/shortlist.hpp"
#include "kernels/vector/sliced_counters.hpp"

namespace mewc::MEWC_ISA {

struct ListedSet {
    const Vertex* vertices;
    Vertex count;

    template <class Visit>
    MEWC_INLINE void for_each(Visit&& visit) const {
        const Vertex* const from = vertices;
        for (std::size_t index = 0, end = count; index < end; ++index) visit(from[index]);
    }
    template <class Visit>
    MEWC_INLINE void for_each_by_word(Visit&& visit) const {
        for_each(visit);
    }
};

/// Derived keeps the sums. It gives member_gain(member), and choose_add and choose_swap for a
/// set of candidates.
template <class Derived>
class VectorEvaluator : public DenseEvaluator {
public:
    Move find_add(const Query& query) final {
        swaps_are_packed_ = false;
        packed_.pack(adds_, words_);
        if (is_crowded(query)) shortlist<true>(adds_, query);
        return self().choose_add(packed_, query);
    }
    Move best_swap(const Query& query) final {
        pack_swaps();
        if (is_crowded(query, query.rank_first ? 0 : 2)) shortlist<false>(swaps_, query);
        return self().choose_swap(packed_, query);
    }
    Move best_swap_among(VertexList sample, const Query& query) final {
        return self().choose_swap(ListedSet{sample.data, sample.size}, query);
    }
    Move find_drop(const Query& query, Weight at_least) final {
        // Two passes: the first has no branch, and the second's is taken about once.
        Weight lowest = highest_weight;
        for (const Vertex member : members()) {
            const Weight gain = self().member_gain(member);
            lowest = gain < lowest ? gain : lowest;
        }
        if (-lowest < at_least) return {-lowest};
        const Query unbarred{.rank = query.rank, .salt = query.salt};
        BestMove best(unbarred);
        for (const Vertex member : members()) {
            if (self().member_gain(member) == lowest) best.offer({-lowest, member, no_vertex});
        }
        return best.best();
    }
    Vertex swap_and_count(Vertex v, Vertex mate) final {
        // Midway, C1 is v's neighbours in C1 and its non-neighbours in C0.
        const Word* missing = missing_row(v);
        Vertex midway = 0;
        if (swaps_are_packed_ && words_ > 24) {
            for (std::size_t index = 0; index < packed_.used; ++index) {
                midway +=
                    count_bits(packed_.words[index] & ~missing[packed_.bases[index] / word_bits]);
            }
        } else {
            for (std::size_t first = 0; first < words_; first += 4) {
                for (std::size_t word = 0; word < 4; ++word)
                    midway += count_bits(swaps_[first + word] & ~missing[first + word]);
            }
        }
        for (std::size_t word = 0; any_add_ && word < words_; ++word)
            midway += count_bits(adds_[word] & missing[word]);
        self().swap(v, mate);
        return midway;
    }

    Vertex add_count() final {
        if (!any_add_) return 0;
        swaps_are_packed_ = false;
        packed_.pack(adds_, words_);
        return packed_.count;
    }
    Vertex nth_add(Vertex index) final {
        swaps_are_packed_ = false;
        packed_.pack(adds_, words_);
        return packed_.nth(index);
    }
    Vertex swap_count() final {
        pack_swaps();
        return packed_.count;
    }
    VertexList swap_candidates() final {
        pack_swaps();
        packed_.list(scratch());
        return {scratch(), packed_.count};
    }

protected:
    explicit VectorEvaluator(const DenseView& view)
        : DenseEvaluator(view),
          words_(view.stride / word_bits),
          outside_(allocate_bits(view.row_words)),
          adds_(allocate_bits(view.row_words)),
          swaps_(allocate_bits(view.row_words)),
          kept_(allocate_bits(view.row_words)),
          packed_{allocate<Word>(view.row_words + 2), allocate<Vertex>(view.row_words + 2)},
          counters_{allocate_bits(view.row_words * bits_to_hold(view.vertices | 8U)), words_,
                    bits_to_hold(view.vertices | 8U)} {
        for (Vertex v = 0; v < vertices(); ++v) flip_bit(outside_, v);
    }

    MEWC_INLINE void clear_sets() {
        for (const Vertex member : members()) flip_bit(outside_, member);
        forget_members();
        for (std::size_t word = 0; word < words_; ++word) {
            adds_[word] = outside_[word];
            swaps_[word] = 0;
        }
        any_add_ = vertices() > 0;
        swaps_are_packed_ = false;
        set_may_add(any_add_);
        __builtin_memset(counters_.planes, 0,
                         view().row_words * counters_.plane_room * sizeof(Word));
    }

    /// Brings C0 and C1 up to date, once members() is.
    template <bool entering, bool leaving>
    MEWC_INLINE void update_sets(Vertex entered, Vertex left) {
        if constexpr (entering) flip_bit(outside_, entered);
        if constexpr (leaving) flip_bit(outside_, left);
        // These never shrink, which keeps the branches on them predictable.
        if (entering && !leaving && size() > largest_size_) {
            largest_size_ = size();
            planes_used_ = bits_to_hold(largest_size_);
            if (!Derived::has_full_width)
                delta_bits_ =
                    1 + bits_to_hold(largest_size_ * view().highest_cell + view().vertex_spread);
        }
        any_add_ = counters_.template count<entering, leaving>(
            entering ? missing_row(entered) : nullptr, leaving ? missing_row(left) : nullptr,
            planes_used_, outside_, adds_, swaps_);
        set_may_add(any_add_);
        swaps_are_packed_ = false;
    }
    MEWC_INLINE void moved(Vertex entered, Vertex left) {
        lower_floor(entered, left, [this](Vertex v) { return self().member_gain(v); });
    }

    /// Asks for a row that the coming move will read, so that its cache misses overlap.
    MEWC_INLINE static void prefetch(const void* row, std::size_t bytes) {
        const char* const first = static_cast<const char*>(row);
        for (std::size_t offset = 0; offset < bytes; offset += 64)
            __builtin_prefetch(first + offset);
    }

    /// The best of `set`, or no_vertex. delta_of(v) may leave out a `shift` that all share.
    template <class Set, class DeltaOf>
    MEWC_INLINE Vertex winner(const Set& set, const Query& query, Weight shift,
                              DeltaOf delta_of) const {
        if constexpr (Derived::has_full_width) {
            return winner_unpacked(set, query, shift, delta_of);
        } else {
            if (query.until == nullptr) return winner_if<false>(set, query, shift, delta_of);
            return winner_if<true>(set, query, shift, delta_of);
        }
    }

    MEWC_INLINE Vertex largest_size() const { return largest_size_; }

    std::size_t words_;
    Word* outside_;  // The vertices that exist and are not members.
    Word* adds_;
    Word* swaps_;

private:
    MEWC_INLINE Derived& self() { return static_cast<Derived&>(*this); }

    MEWC_INLINE void pack_swaps() {
        if (!swaps_are_packed_) packed_.pack(swaps_, words_);
        swaps_are_packed_ = true;
    }
    /// Whether passes over all vertices cost less than a look at each packed one. `extra` is
    /// the passes beyond a maximum and a search for it.
    MEWC_INLINE bool is_crowded(const Query& query, std::size_t extra = 0) const {
        const std::size_t passes = 2 + extra + (query.until != nullptr ? 1 : 0);
        return packed_.count * Lanes<std::uint32_t>::size > 9 * passes * words_ + 64;
    }

    /// Packs a subset of `set` that holds its winner.
    template <bool adding>
    void shortlist(const Word* set, const Query& query) {
        if (query.rank_first) {
            set = free_among(set, query);
            const auto lowest = highest_among(set, words_, query.rank, UINT32_MAX);
            set = pack_equal(set, query.rank, lowest);
            if (!is_crowded({}, adding ? 0 : 2)) return;
        }
        if constexpr (Derived::has_dense_sums) {
            const auto [values, shift] = self().template dense_deltas<adding>();
            if (values == nullptr) return;
            if (query.aspiration != highest_weight) {
                const auto top = highest_among(set, words_, values);
                if (top + shift > query.aspiration) return void(pack_equal(set, values, top));
            }
            if (!query.rank_first) set = free_among(set, query);
            pack_equal(set, values, highest_among(set, words_, values));
        }
    }
    MEWC_INLINE const Word* free_among(const Word* set, const Query& query) {
        if (query.until == nullptr) return set;
        keep_free(set, words_, query.until, query.now, kept_);
        return kept_;
    }
    template <class T>
    MEWC_INLINE const Word* pack_equal(const Word* set, const T* values, T wanted) {
        keep_equal(set, words_, values, wanted, kept_);
        packed_.pack(kept_, words_);
        swaps_are_packed_ = false;
        return kept_;
    }

    template <bool barred, class Set, class DeltaOf>
    MEWC_INLINE Vertex winner_if(const Set& set, const Query& query, Weight shift,
                                 DeltaOf delta_of) const {
        if (query.rank == nullptr)
            return winner_by<PackedKeys<barred, Ranking::none>, true>(set, query, shift, delta_of);
        if (query.rank_first)
            return winner_by<PackedKeys<barred, Ranking::first>, false>(set, query, shift,
                                                                        delta_of);
        return winner_by<PackedKeys<barred, Ranking::after_delta>, true>(set, query, shift,
                                                                         delta_of);
    }

    template <class Keys, bool delta_first, class Set, class DeltaOf>
    MEWC_INLINE Vertex winner_by(const Set& set, const Query& query, Weight shift,
                                 DeltaOf delta_of) const {
        Weight aspiration = query.aspiration;
        if (shift != 0 && aspiration != highest_weight &&
            __builtin_sub_overflow(aspiration, shift, &aspiration)) {
            aspiration = shift > 0 ? lowest_weight : highest_weight;
        }
        if (!Keys::fit(query, delta_bits_)) {
            if constexpr (Derived::has_wide_cells && Keys::is_ranked) {
                if (delta_bits_ <= 31) {
                    typename Keys::Wide keys(query, aspiration);
                    set.for_each([&](Vertex v) { keys.offer(v, delta_of(v)); });
                    if (keys.is_decided()) return keys.winner();
                }
            }
            return winner_unpacked(set, query, shift, delta_of);
        }
        Keys keys(query, delta_bits_, aspiration);
        // In a long list the best is soon found, and a predicted branch then skips the rest.
        constexpr Vertex long_list = 64;
        if (delta_first && set.count >= long_list &&
            view().highest_cell + view().vertex_spread > 1) {
            Weight hurdle = lowest_weight;
            set.for_each_by_word([&](std::size_t v) {
                const Weight delta = delta_of(v);
                if (__builtin_expect(delta < hurdle, 1)) return;
                keys.offer(static_cast<Vertex>(v), delta);
                hurdle = keys.hurdle();
            });
        } else {
            set.for_each([&](Vertex v) { keys.offer(v, delta_of(v)); });
        }
        return keys.winner();
    }

    template <class Set, class DeltaOf>
    [[gnu::noinline]] static Vertex winner_unpacked(const Set& set, const Query& query,
                                                    Weight shift, DeltaOf delta_of) {
        BestMove best(query);
        set.for_each([&](Vertex v) { best.offer({delta_of(v) + shift, v, no_vertex}); });
        return best.best().vertex;
    }

    Word* kept_;
    PackedSet packed_;
    SlicedCounters counters_;
    Vertex largest_size_ = 0;
    unsigned planes_used_ = 0;
    unsigned delta_bits_ = word_bits;  // Hold any delta that winner() sees, with its sign.
    bool any_add_ = false;
    bool swaps_are_packed_ = false;
};

}  // namespace mewc::MEWC_ISA
