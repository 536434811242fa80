// The `bitset` evaluator: bit-sliced miss counters give C0 and C1, and sums are kept only for
// members and for candidates that a selection has asked about.
#include "kernels/vector/gather.hpp"
#include "kernels/vector/vector_evaluator.hpp"

namespace mewc::MEWC_ISA {
namespace {

template <class Cell>
class BitsetEvaluator final : public VectorEvaluator<BitsetEvaluator<Cell>> {
    using Base = VectorEvaluator<BitsetEvaluator>;
    using Sum = SumOf<Cell>;
    using Gathered = Gather<Cell>;
    using Base::position;
    using Base::size;
    using Base::view;
    friend Base;

public:
    explicit BitsetEvaluator(const DenseView& view)
        : Base(view),
          uniform_(view.highest_cell == 1 && view.vertex_spread == 0),
          sums_(this->template allocate<Sums>(view.vertices)),
          member_sums_(this->template allocate<Sum>(view.vertices + 8)),
          is_held_(this->template allocate<Sum>(view.vertices + 8)),
          places_(this->template allocate<Sum>(view.vertices + 8)),
          rows_(this->template allocate<std::size_t>(view.vertices + 8)),
          listed_(this->template allocate<Vertex>(view.vertices + 16)),
          stale_(this->template allocate<Vertex>(view.vertices + 16)) {
        clear();
    }

    void clear() override {
        tick(2);
        for (Vertex place = 0; place < size(); ++place) is_held_[place] = places_[place] = 0;
        this->clear_sets();
    }
    void add(Vertex v) override {
        const Vertex place = size();
        if (!uniform_) {
            seat(v, place);
            is_held_[place] = static_cast<Sum>(~Sum{0});
            places_[place] = static_cast<Sum>(place);
        }
        this->enter(v);
        update<true, false>(v, no_vertex, place);
    }
    void drop(Vertex member) override {
        const Vertex place = position(member);
        const Vertex last = size() - 1;
        if (!uniform_) {
            sums_[member].cells = member_sums_[place];
            member_sums_[place] = member_sums_[last];
            rows_[place] = rows_[last];
            is_held_[last] = places_[last] = 0;
        }
        this->leave(member);
        update<false, true>(no_vertex, member, place);
    }
    MEWC_INLINE void exchange(Vertex v, Vertex mate) {
        const Vertex place = position(mate);
        if (!uniform_) {
            sums_[mate].cells = member_sums_[place];
            seat(v, place);
        }
        this->replace(mate, v);
        update<true, true>(v, mate, place);
    }

    Weight gain(Vertex v) override {
        if (this->contains(v)) return member_gain(v);
        if (uniform_) return this->gain_from(v, size(), size());
        sum_up(v);
        return add_gain(v);
    }

private:
    struct Sums {
        Sum cells;            // Into C, plus the vertex's own weight less vertex_bias.
        Sum mate;             // Its place among the members, for a vertex of C1.
        std::uint32_t as_of;  // The clock when these were right.
    };
    static constexpr bool has_full_width = sizeof(Cell) == sizeof(Weight);
    static constexpr bool has_dense_sums = false;

    MEWC_INLINE Weight gain_over(std::uint64_t cells, Vertex edges) const {
        return static_cast<Weight>(this->unbias(cells, edges) +
                                   static_cast<std::uint64_t>(view().vertex_bias));
    }
    MEWC_INLINE Weight add_gain(Vertex v) const { return gain_over(sums_[v].cells, size()); }
    MEWC_INLINE Weight member_gain(Vertex member) const {
        return gain_over(uniform_ ? size() - 1 : member_sums_[position(member)], size() - 1);
    }
    MEWC_INLINE Weight lowest_member_gain() {
        if constexpr (has_full_width) return Base::lowest_member_gain();
        auto lowest = static_cast<Sum>(~Sum{0});
        for (std::size_t place = 0, end = size(); place < end; ++place)
            lowest = member_sums_[place] < lowest ? member_sums_[place] : lowest;
        return gain_over(uniform_ ? size() - 1 : lowest, size() - 1);
    }

    template <class Set, class Way>
    MEWC_INLINE Move choose_add(const Set& set, const Query& query, Way way) {
        const Weight shift = has_full_width ? 0 : gain_over(0, size());
        if (uniform_) {
            const Vertex v = this->winner(
                set, query, gain_over(size(), size()), [](Vertex) { return Weight{0}; }, way);
            return v == no_vertex ? Move{} : Move{gain_over(size(), size()), v, no_vertex};
        }
        const Vertex v = this->winner(
            summed(set, query), query, shift, [&](Vertex u) { return add_gain(u) - shift; }, way);
        return v == no_vertex ? Move{} : Move{add_gain(v), v, no_vertex};
    }

    template <class Set, class Way>
    MEWC_INLINE Move choose_swap(const Set& set, const Query& query, Way way) {
        if (uniform_) {
            const Vertex v = this->winner(
                set, query, 0, [](Vertex) { return Weight{0}; }, way);
            return v == no_vertex ? Move{} : Move{0, v, mate_by_row(v)};
        }
        const auto delta_of = [sums = sums_, members = member_sums_](std::size_t u) {
            return static_cast<Weight>(std::uint64_t{sums[u].cells} - members[sums[u].mate]);
        };
        const Vertex v = this->winner(summed(set, query), query, 0, delta_of, way);
        return v == no_vertex ? Move{} : Move{delta_of(v), v, this->members().data[sums_[v].mate]};
    }

    [[gnu::noinline]] Vertex mate_by_row(Vertex v) const {
        const Word* missing = this->missing_row(v);
        std::size_t found = 0;
        // From the last word down: padding also looks like a missed member, but lies higher.
        for (std::size_t word = this->words_; word-- > 0;)
            found = (missing[word] & ~this->outside_[word]) != 0 ? word : found;
        return static_cast<Vertex>(found * word_bits) +
               lowest_bit(missing[found] & ~this->outside_[found]);
    }

    /// The candidates that can still win, each with its sums up to date.
    [[gnu::noinline]] ListedSet summed(const PackedSet& set, const Query& query) {
        if (!query.rank_first && set.count < long_list) return refresh(set);
        set.list(listed_);
        return refresh_listed(query.rank_first ? keep_contenders(query, listed_, set.count, listed_)
                                               : set.count);
    }
    /// All of C1 is kept up: a vertex that the samples missed would have to be summed afresh.
    MEWC_INLINE ListedSet summed(ListedSet sample, const Query& /*query*/) {
        const PackedSet& all = this->packed_swaps();
        all.list(listed_);
        refresh_listed(all.count);
        return sample;
    }
    [[gnu::noinline]] ListedSet refresh_listed(Vertex count) {
        return refresh(ListedSet{listed_, count});
    }

    template <class Set>
    MEWC_INLINE ListedSet refresh(const Set& set) {
        const std::size_t stale = entered_ == no_vertex ? catch_up<false, true>(set)
                                  : left_ == no_vertex  ? catch_up<true, false>(set)
                                                        : catch_up<true, true>(set);
        for (std::size_t index = 0; index < stale; ++index) sum_afresh(stale_[index]);
        return {listed_, set.count};
    }

    /// Lists the set, and applies the last move to sums that were right before it. The older
    /// ones go into stale_, and are counted.
    template <bool entering, bool leaving, class Set>
    MEWC_INLINE std::size_t catch_up(const Set& set) {
        const Cell* const in = entering ? this->template cell_row<Cell>(entered_) : nullptr;
        const Cell* const out = leaving ? this->template cell_row<Cell>(left_) : nullptr;
        Sums* const sums = sums_;
        Vertex* listed = listed_;
        Vertex* const stale = stale_;
        const std::uint32_t before = clock_ - 1;
        const auto place = static_cast<Sum>(changed_place_);
        const auto last = static_cast<Sum>(size());
        std::size_t count = 0;
        set.for_each([&](Vertex v) {
            Sums& sum = sums[v];
            *listed++ = stale[count] = v;
            const std::uint32_t as_of = sum.as_of;
            if (__builtin_expect_with_probability(as_of > before, 0, 1.0))
                return;  // Asked about twice.
            count += as_of < before ? 1 : 0;
            sum.as_of = before + 1;
            sum.cells =
                static_cast<Sum>(sum.cells + (entering ? in[v] : 0) - (leaving ? out[v] : 0));
            // After a drop, the last member has the place of the one that left.
            sum.mate = static_cast<Sum>(entering ? if_equal(in[v], 0, place, sum.mate)
                                                 : if_equal(sum.mate, last, place, sum.mate));
        });
        return count;
    }

    MEWC_INLINE void sum_up(Vertex v) {
        if (sums_[v].as_of != clock_) sum_alone(v);
    }
    [[gnu::noinline]] void sum_alone(Vertex v) { sum_afresh(v); }
    MEWC_INLINE void seat(Vertex v, Vertex place) {
        sum_up(v);
        member_sums_[place] = sums_[v].cells;
        rows_[place] = v * view().stride;
    }

    MEWC_INLINE void tick(std::uint32_t steps) {
        if (__builtin_expect(clock_ > UINT32_MAX - steps, 0)) {
            for (Vertex v = 0; v < this->vertices(); ++v) sums_[v].as_of = 0;
            clock_ = 1;
        }
        clock_ += steps;
    }

    // The members' rows are read, not the candidate's: they are the ones already in cache.
    MEWC_INLINE void sum_afresh(Vertex v) {
        const Cell* const column = this->template cell_row<Cell>(0) + v;
        typename Gathered::Sums cells{};
        typename Gathered::Sums missed{};
        for (std::size_t place = 0, end = size(); place < end; place += Gathered::size) {
            const auto found = Gathered::of(column, rows_ + place);
            cells += found & Gathered::at(is_held_ + place);
            missed |= Gathered::at(places_ + place) &
                      reinterpret_cast<typename Gathered::Sums>(found == 0);
        }
        Sum total = 0;
        Sum mate = 0;
        Gathered::add_up(cells, missed, total, mate);
        const auto own = static_cast<std::uint64_t>(view().vertex_weights[v]) -
                         static_cast<std::uint64_t>(view().vertex_bias);
        sums_[v] = {static_cast<Sum>(total + own), mate, clock_};
    }

    template <bool entering, bool leaving>
    MEWC_INLINE void update(Vertex entered, Vertex left, Vertex place) {
        // Sums will read cells all over this row, each a miss if left until then.
        const std::size_t row_bytes = view().stride * sizeof(Cell);
        constexpr std::size_t longest_prefetched = 6144;
        if (entering && !uniform_ && row_bytes <= longest_prefetched)
            this->prefetch(this->template cell_row<Cell>(entered), row_bytes);
        this->template update_sets<entering, leaving>(entered, left);
        if (!uniform_) update_sums<entering, leaving>(entered, left, place);
        this->moved(entered, left);
    }

    template <bool entering, bool leaving>
    MEWC_INLINE void update_sums(Vertex entered, Vertex left, Vertex changed_place) {
        const Cell* const in = entering ? this->template cell_row<Cell>(entered) : nullptr;
        const Cell* const out = leaving ? this->template cell_row<Cell>(left) : nullptr;
        const Vertex* const members = this->members().data;
        Sum* const sums = member_sums_;
        tick(1);
        entered_ = entered;
        left_ = left;
        changed_place_ = changed_place;
        if constexpr (leaving) {
            sums_[left].mate = static_cast<Sum>(changed_place);
            sums_[left].as_of = clock_ - 1;  // The move changes nothing of it, so it can catch up.
        }
        for (std::size_t place = 0, end = size(); place < end; place += Gathered::size) {
            auto changed = Gathered::at(sums + place);
            if constexpr (entering) changed += Gathered::of(in, members + place);
            if constexpr (leaving) changed -= Gathered::of(out, members + place);
            Gathered::at(sums + place) = changed;
        }
    }

    bool uniform_;  // All edges weigh the same and so do all vertices: no sums are needed.
    Sums* sums_;    // By vertex, for those outside C.
    // By place among the members, with room for a whole register past the last.
    Sum* member_sums_;
    Sum* is_held_;  // All ones, and 0 past the last.
    Sum* places_;   // The place itself, and 0 past the last.
    std::size_t* rows_;
    Vertex* listed_;
    Vertex* stale_;
    std::uint32_t clock_ = 0;  // Counts moves.
    Vertex entered_ = no_vertex;
    Vertex left_ = 0;
    Vertex changed_place_ = 0;
};

}  // namespace

extern const EvaluatorEntry bitset_evaluator{.sets = "bits",
                                             .sums = "cached",
                                             .on_tables = new_for_width<BitsetEvaluator>,
                                             .skips_equal_cells = true};

}  // namespace mewc::MEWC_ISA
