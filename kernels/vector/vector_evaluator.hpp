// What `simd` and `bitset` share: C0 and C1 as bit sets, and selection from them.
#pragma once

#include "kernels/core/dense_evaluator.hpp"
#include "kernels/vector/bit_scan.hpp"
#include "kernels/vector/long_list.hpp"
#include "kernels/vector/packed_key.hpp"
#include "kernels/vector/shortlist.hpp"
#include "kernels/vector/sliced_counters.hpp"

namespace mewc::MEWC_ISA {

/// A way to choose that works out for itself which keys will do. The other ways are the types
/// of keys that are known to fit.
struct AnyKeys {};

/// Derived keeps the sums. It gives exchange(v, mate), member_gain(member), and choose_add and
/// choose_swap for a set of candidates and a way to choose.
template <class Derived>
class VectorEvaluator : public DenseEvaluator {
public:
    // Most sets are short. Their path is kept apart from the others, and so spills no register.
    Move find_add(const Query& query) final {
        packed_adds_.pack(adds_, words_);
        return packed_adds_.count < long_list ? choose<true>(query) : best_of_many<true>(query);
    }
    Move best_swap(const Query& query) final {
        if (!swaps_are_packed_) return pack_and_choose_swap(query);
        return packed_swaps_.count < long_list ? choose<false>(query) : best_of_many<false>(query);
    }
    Move best_swap_among(VertexList sample, const Query& query) final {
        return self().choose_swap(ListedSet{sample.data, sample.size}, query, AnyKeys());
    }
    Move find_drop(const Query& query, Weight at_least) final {
        // Two passes: the first has no branch, and the second's is taken about once.
        const Weight lowest = self().lowest_member_gain();
        if (-lowest < at_least) return {-lowest};
        const Query unbarred{.rank = query.rank, .salt = query.salt};
        BestMove best(unbarred);
        for (const Vertex member : members()) {
            if (self().member_gain(member) == lowest) best.offer({-lowest, member, no_vertex});
        }
        return best.best();
    }
    void swap(Vertex v, Vertex mate) final { self().exchange(v, mate); }
    Vertex swap_and_count(Vertex v, Vertex mate) final {
        // Midway, C1 is v's neighbours in C1 and its non-neighbours in C0.
        const Word* missing = missing_row(v);
        Vertex midway = 0;
        if (swaps_are_packed_ && words_ > 24) {
            for (std::size_t index = 0; index < packed_swaps_.used; ++index) {
                midway += count_bits(packed_swaps_.words[index] &
                                     ~missing[packed_swaps_.bases[index] / word_bits]);
            }
        } else {
            for (std::size_t first = 0; first < words_; first += 4) {
                for (std::size_t word = 0; word < 4; ++word)
                    midway += count_bits(swaps_[first + word] & ~missing[first + word]);
            }
        }
        for (std::size_t word = 0; any_add_ && word < words_; ++word)
            midway += count_bits(adds_[word] & missing[word]);
        self().exchange(v, mate);
        return midway;
    }

    Vertex add_count() final {
        if (!any_add_) return 0;
        pack<true>(adds_);
        return packed_adds_.count;
    }
    Vertex nth_add(Vertex index) final {
        pack<true>(adds_);
        return packed_adds_.nth(index);
    }
    Vertex swap_count() final {
        return swaps_are_packed_ ? packed_swaps_.count : pack_and_count_swaps();
    }
    VertexList swap_candidates() final {
        pack_swaps();
        packed_swaps_.list(scratch());
        return {scratch(), packed_swaps_.count};
    }

protected:
    explicit VectorEvaluator(const DenseView& view)
        : DenseEvaluator(view),
          words_(view.stride / word_bits),
          outside_(allocate_bits(view.row_words)),
          adds_(allocate_bits(view.row_words)),
          swaps_(allocate_bits(view.row_words)),
          kept_(allocate_bits(view.row_words)),
          packed_adds_{allocate<Word>(view.row_words + 8), allocate<Vertex>(view.row_words + 8)},
          packed_swaps_{allocate<Word>(view.row_words + 8), allocate<Vertex>(view.row_words + 8)},
          long_list_{allocate<Vertex>(view.stride + word_bits),
                     allocate<std::uint32_t>(view.stride + word_bits),
                     allocate<std::uint32_t>(view.stride + word_bits)},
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
            planes_used_ = bits_to_hold(largest_size_ < view().most_missed ? largest_size_
                                                                           : view().most_missed);
            if (!Derived::has_full_width)
                delta_bits_ =
                    1 + bits_to_hold(largest_size_ * view().highest_cell + view().vertex_spread);
        }
        any_add_ = counters_.template count<entering, leaving>(
            entering ? missing_row(entered) : nullptr, leaving ? missing_row(left) : nullptr,
            planes_used_, outside_, adds_, swaps_);
        set_may_add(any_add_);
        // C1 is next asked for, so it is packed before the sums' update and overlaps with that.
        swaps_are_packed_ = leaving && entering;
        if (swaps_are_packed_) packed_swaps_.pack(swaps_, words_);
    }
    MEWC_INLINE void moved(Vertex entered, Vertex left) {
        lower_floor(entered, left, [this](Vertex v) { return self().member_gain(v); });
    }

    /// Asks for a row that the coming move will read, so that its cache misses overlap.
    MEWC_INLINE static void prefetch(const void* row, std::size_t bytes) {
        const char* const first = static_cast<const char*>(row);
        for (std::size_t offset = 0; offset < bytes; offset += 256) {
#pragma GCC unroll 4
            for (std::size_t line = 0; line < 256; line += 64)
                __builtin_prefetch(first + offset + line);
        }
    }

    /// The best of `set`, or no_vertex. delta_of(v) may leave out a `shift` that all share.
    template <class Set, class DeltaOf, class Keys>
    MEWC_INLINE Vertex winner(const Set& set, const Query& query, Weight shift, DeltaOf delta_of,
                              std::type_identity<Keys> /*way*/) const {
        Keys keys(query, delta_bits_, shifted_aspiration(query, shift));
        set.for_each([&](Vertex v) { keys.offer(v, delta_of(v)); });
        return keys.winner();
    }
    template <class Set, class DeltaOf>
    MEWC_INLINE Vertex winner(const Set& set, const Query& query, Weight shift, DeltaOf delta_of,
                              AnyKeys /*way*/) const {
        if constexpr (Derived::has_full_width) {
            return winner_unpacked(set, query, shift, delta_of);
        } else {
            if (set.count >= long_list && !query.rank_first && delta_bits_ <= 31 &&
                view().highest_cell + view().vertex_spread > 1)
                return winner_of_many(set, query, shift, delta_of);
            if (query.until == nullptr) return winner_if<false>(set, query, shift, delta_of);
            return winner_if<true>(set, query, shift, delta_of);
        }
    }

    MEWC_INLINE Weight lowest_member_gain() {
        Weight lowest = highest_weight;
        for (const Vertex member : members()) {
            const Weight gain = self().member_gain(member);
            lowest = gain < lowest ? gain : lowest;
        }
        return lowest;
    }
    MEWC_INLINE const PackedSet& packed_swaps() {
        pack_swaps();
        return packed_swaps_;
    }
    MEWC_INLINE Vertex largest_size() const {
        return largest_size_;
    }

    std::size_t words_;
    Word* outside_;  // The vertices that exist and are not members.
    Word* adds_;
    Word* swaps_;

private:
    MEWC_INLINE Derived& self() {
        return static_cast<Derived&>(*this);
    }

    [[gnu::noinline]] Vertex pack_and_count_swaps() {
        return packed_swaps().count;
    }
    [[gnu::noinline]] Move pack_and_choose_swap(const Query& query) {
        pack_swaps();
        return best_swap(query);
    }
    template <bool adding>
    [[gnu::noinline]] Move best_of_many(const Query& query) {
        if (is_crowded<adding>(query, adding || query.rank_first ? 0 : 2)) {
            shortlist<adding>(adding ? adds_ : swaps_, query);
        }
        return packed<adding>().count < long_list ? choose<adding>(query)
                                                  : choose_by<adding, AnyKeys>(query);
    }
    /// Sends a short packed set to the function for the query's shape.
    template <bool adding>
    MEWC_INLINE Move choose(const Query& query) {
        if constexpr (Derived::has_full_width) {
            return choose_by<adding, AnyKeys>(query);
        } else {
            return query.until == nullptr ? choose_if<adding, false>(query)
                                          : choose_if<adding, true>(query);
        }
    }
    template <bool adding, bool barred>
    MEWC_INLINE Move choose_if(const Query& query) {
        if (query.rank == nullptr)
            return choose_fitting<adding, PackedKeys<barred, Ranking::none>>(query);
        if (query.rank_first)
            return choose_fitting<adding, PackedKeys<barred, Ranking::first>>(query);
        return choose_fitting<adding, PackedKeys<barred, Ranking::after_delta>>(query);
    }
    template <bool adding, class Keys>
    MEWC_INLINE Move choose_fitting(const Query& query) {
        return Keys::fit(query, delta_bits_) ? choose_by<adding, std::type_identity<Keys>>(query)
                                             : choose_by<adding, AnyKeys>(query);
    }
    template <bool adding, class Way>
    [[gnu::noinline]] Move choose_by(const Query& query) {
        if constexpr (adding) {
            return self().choose_add(packed_adds_, query, Way());
        } else {
            return self().choose_swap(packed_swaps_, query, Way());
        }
    }

    template <bool adding>
    MEWC_INLINE PackedSet& packed() {
        return adding ? packed_adds_ : packed_swaps_;
    }
    template <bool adding>
    [[gnu::noinline]] void pack(const Word* set) {
        packed<adding>().pack(set, words_);
        if constexpr (!adding) swaps_are_packed_ = set == swaps_;
    }
    MEWC_INLINE void pack_swaps() {
        if (!swaps_are_packed_) pack<false>(swaps_);
    }
    /// Whether passes over all vertices cost less than a look at each packed one. `extra` is
    /// the passes beyond a maximum and a search for it.
    template <bool adding>
    MEWC_INLINE bool is_crowded(const Query& query, std::size_t extra = 0) {
        const std::size_t passes = 2 + extra + (query.until != nullptr ? 1 : 0);
        return packed<adding>().count * Lanes<std::uint32_t>::size >
               (query.rank_first ? 9 : 13) * passes * words_ + 64;
    }

    /// Packs a subset of `set` that holds its winner.
    template <bool adding>
    void shortlist(const Word* set, const Query& query) {
        if (query.rank_first) {
            set = free_among(set, query);
            const auto lowest = highest_among(set, words_, query.rank, UINT32_MAX);
            set = pack_equal<adding>(set, query.rank, lowest);
            if (!is_crowded<adding>({}, adding ? 0 : 2)) return;
        }
        if constexpr (Derived::has_dense_sums) {
            const auto [values, shift] = self().template dense_deltas<adding>();
            if (values == nullptr) return pack_free<adding>(set, query);
            if (query.aspiration != highest_weight) {
                const auto top = highest_among(set, words_, values);
                if (top + shift > query.aspiration)
                    return void(pack_equal<adding>(set, values, top));
            }
            if (!query.rank_first) set = free_among(set, query);
            pack_equal<adding>(set, values, highest_among(set, words_, values));
        }
    }
    template <bool adding>
    MEWC_INLINE void pack_free(const Word* set, const Query& query) {
        if (query.rank_first || query.until == nullptr || query.aspiration != highest_weight)
            return;
        pack<adding>(free_among(set, query));
    }
    [[gnu::noinline]] const Word* free_among(const Word* set, const Query& query) {
        if (query.until == nullptr) return set;
        keep_free(set, words_, query.until, query.now, kept_);
        return kept_;
    }
    template <bool adding, class T>
    [[gnu::noinline]] const Word* pack_equal(const Word* set, const T* values, T wanted) {
        keep_equal(set, words_, values, wanted, kept_);
        pack<adding>(kept_);
        return kept_;
    }

    /// Only those with the highest allowed delta need a key.
    template <class Set, class DeltaOf>
    [[gnu::noinline]] Vertex winner_of_many(const Set& set, const Query& query, Weight shift,
                                            DeltaOf delta_of) const {
        const ListedSet top =
            long_list_.highest(set, query, shifted_aspiration(query, shift), delta_of);
        if (top.count <= 1) return top.count == 0 ? no_vertex : top.vertices[0];
        return winner_among_equals(top, query);
    }
    [[gnu::noinline]] Vertex winner_among_equals(ListedSet allowed, Query query) const {
        const auto same = [](Vertex /*v*/) { return Weight{0}; };
        query.aspiration = -1;  // So that the barred ones stay allowed.
        return query.until == nullptr ? winner_if<false>(allowed, query, 0, same)
                                      : winner_if<true>(allowed, query, 0, same);
    }

    MEWC_INLINE static Weight shifted_aspiration(const Query& query, Weight shift) {
        Weight aspiration = query.aspiration;
        if (shift != 0 && aspiration != highest_weight &&
            __builtin_sub_overflow(aspiration, shift, &aspiration))
            return shift > 0 ? lowest_weight : highest_weight;
        return aspiration;
    }

    template <bool barred, class Set, class DeltaOf>
    MEWC_INLINE Vertex winner_if(const Set& set, const Query& query, Weight shift,
                                 DeltaOf delta_of) const {
        if (query.rank == nullptr)
            return winner_by<PackedKeys<barred, Ranking::none>>(set, query, shift, delta_of);
        if (query.rank_first)
            return winner_by<PackedKeys<barred, Ranking::first>>(set, query, shift, delta_of);
        return winner_by<PackedKeys<barred, Ranking::after_delta>>(set, query, shift, delta_of);
    }

    template <class Keys, class Set, class DeltaOf>
    MEWC_INLINE Vertex winner_by(const Set& set, const Query& query, Weight shift,
                                 DeltaOf delta_of) const {
        const Weight aspiration = shifted_aspiration(query, shift);
        if (!Keys::fit(query, delta_bits_)) {
            if constexpr (Keys::is_ranked) {
                if (delta_bits_ <= 31) {
                    typename Keys::Wide keys(query, aspiration);
                    set.for_each([&](Vertex v) { keys.offer(v, delta_of(v)); });
                    if (keys.is_decided()) return keys.winner();
                }
            }
            return winner_unpacked(set, query, shift, delta_of);
        }
        Keys keys(query, delta_bits_, aspiration);
        set.for_each([&](Vertex v) { keys.offer(v, delta_of(v)); });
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
    PackedSet packed_adds_;
    PackedSet packed_swaps_;
    LongList long_list_;
    SlicedCounters counters_;
    Vertex largest_size_ = 0;
    unsigned planes_used_ = 0;
    unsigned delta_bits_ = word_bits;  // Hold any delta that winner() sees, with its sign.
    bool any_add_ = false;
    bool swaps_are_packed_ = false;
};

}  // namespace mewc::MEWC_ISA
