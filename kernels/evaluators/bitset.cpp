// The `bitset` evaluator: bit-sliced miss counters give C0 and C1, and sums are kept only for
// members and for candidates that a selection has asked about.
#include "kernels/vector/vector_evaluator.hpp"

namespace mewc::MEWC_ISA {
namespace {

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
          listed_(this->template allocate<Vertex>(view.vertices + 8)),
          stale_(this->template allocate<Vertex>(view.vertices + 8)) {
        clear();
    }

    void clear() override {
        tick(2);
        this->clear_sets();
    }
    void add(Vertex v) override {
        if (!uniform_) sum_up(v);
        this->enter(v);
        update<true, false>(v, no_vertex);
    }
    void drop(Vertex member) override {
        this->leave(member);
        update<false, true>(no_vertex, member);
    }
    void swap(Vertex v, Vertex mate) override {
        if (!uniform_) sum_up(v);
        this->replace(mate, v);
        update<true, true>(v, mate);
    }

    Weight gain(Vertex v) override {
        if (this->contains(v)) return member_gain(v);
        if (uniform_) return this->gain_from(v, size(), size());
        sum_up(v);
        return add_gain(v);
    }

private:
    struct Sums {
        std::uint64_t cells;  // Into C, plus the vertex's own weight less vertex_bias.
        Vertex mate;          // If it is in C1.
        std::uint32_t as_of;  // The clock when these were right; a member's always are.
    };
    static constexpr bool has_wide_cells = sizeof(Cell) > 1;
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
            return static_cast<Weight>(sums[u].cells - sums[sums[u].mate].cells);
        };
        const Vertex v = this->winner(summed(set, query), query, 0, delta_of);
        return v == no_vertex ? Move{} : Move{delta_of(v), v, sums_[v].mate};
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

    /// The candidates that can still win, each with its sums up to date.
    MEWC_INLINE ListedSet summed(const PackedSet& set, const Query& query) {
        set.list(listed_);
        ListedSet listed{listed_, set.count};
        if (query.rank_first) listed.count = keep_contenders(query, listed_, listed.count, listed_);
        refresh(listed);
        return listed;
    }
    /// All of C1 is kept up: a vertex that the samples missed would have to be summed afresh.
    MEWC_INLINE ListedSet summed(ListedSet sample, const Query& /*query*/) {
        const VertexList all = this->swap_candidates();
        refresh({all.data, all.size});
        return sample;
    }

    void refresh(ListedSet listed) {
        const std::size_t count = entered_ == no_vertex ? catch_up<false, true>(listed)
                                  : left_ == no_vertex  ? catch_up<true, false>(listed)
                                                        : catch_up<true, true>(listed);
        if (count == 1) return sum_group({stale_[0]});
        // Four at a time share the loop over the members; a short group repeats its last.
        for (std::size_t i = 1; count > 0 && i < 4; ++i) stale_[count - 1 + i] = stale_[count - 1];
        for (std::size_t first = 0; first < count; first += 4)
            sum_group({stale_[first], stale_[first + 1], stale_[first + 2], stale_[first + 3]});
    }

    /// Applies the last move to sums that were right before it. Lists the older ones in stale_.
    template <bool entering, bool leaving>
    MEWC_INLINE std::size_t catch_up(ListedSet listed) {
        const Cell* const in = entering ? this->template cell_row<Cell>(entered_) : nullptr;
        const Cell* const out = leaving ? this->template cell_row<Cell>(left_) : nullptr;
        Sums* const sums = sums_;
        Vertex* const stale = stale_;
        const std::uint32_t now = clock_;
        const Vertex entered = entered_;
        std::size_t count = 0;
        listed.for_each([&](Vertex v) {
            Sums& sum = sums[v];
            const std::uint32_t age = now - sum.as_of;
            stale[count] = v;
            count += age > 1 ? 1 : 0;
            sum.as_of = now;
            // The age is 0 or 1 wherever the result is kept.
            sum.cells += age * ((entering ? std::uint64_t{in[v]} : 0) - (leaving ? out[v] : 0));
            if constexpr (entering) sum.mate ^= (sum.mate ^ entered) & -Vertex{in[v] == 0};
        });
        return count;
    }

    MEWC_INLINE void sum_up(Vertex v) {
        if (sums_[v].as_of != clock_) sum_group({v});
    }

    MEWC_INLINE void tick(std::uint32_t steps) {
        if (__builtin_expect(clock_ > UINT32_MAX - steps, 0)) {
            for (Vertex v = 0; v < this->vertices(); ++v) sums_[v].as_of = 0;
            clock_ = 1;
        }
        clock_ += steps;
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
            sums_[group[i]] = {cells[i] + own, missed[i], clock_};
        }
    }

    template <bool entering, bool leaving>
    MEWC_INLINE void update(Vertex entered, Vertex left) {
        // Sums will read cells all over this row, each a miss if left until then.
        const std::size_t row_bytes = view().stride * sizeof(Cell);
        constexpr std::size_t longest_prefetched = 6144;
        if (entering && !uniform_ && row_bytes <= longest_prefetched)
            this->prefetch(this->template cell_row<Cell>(entered), row_bytes);
        this->template update_sets<entering, leaving>(entered, left);
        if (!uniform_) update_sums<entering, leaving>(entered, left);
        this->moved(entered, left);
    }

    template <bool entering, bool leaving>
    MEWC_INLINE void update_sums(Vertex entered, Vertex left) {
        const Cell* const in = entering ? this->template cell_row<Cell>(entered) : nullptr;
        const Cell* const out = leaving ? this->template cell_row<Cell>(left) : nullptr;
        Sums* const sums = sums_;
        tick(1);
        entered_ = entered;
        left_ = left;
        if constexpr (leaving) {
            sums[left].mate = entered;
            sums[left].as_of = clock_;
        }
        for (const Vertex member : members()) {
            sums[member].cells +=
                (entering ? std::uint64_t{in[member]} : 0) - (leaving ? out[member] : 0);
        }
    }

    bool uniform_;  // All edges weigh the same and so do all vertices: no sums are needed.
    Sums* sums_;
    Vertex* listed_;
    Vertex* stale_;
    std::uint32_t clock_ = 0;  // Counts moves.
    Vertex entered_ = no_vertex;
    Vertex left_ = 0;
};

}  // namespace

extern const EvaluatorEntry bitset_evaluator{.sets = "bits",
                                             .sums = "cached",
                                             .on_tables = new_for_width<BitsetEvaluator>,
                                             .skips_equal_cells = true};

}  // namespace mewc::MEWC_ISA
