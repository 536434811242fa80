// The `simd` evaluator: a sum and a mate for every vertex, in the narrowest exact lanes. A move,
// even a swap, updates them in one fused pass.
#include <type_traits>

#include "kernels/vector/vector_evaluator.hpp"

namespace mewc::MEWC_ISA {
namespace {

template <class Cell>
class SimdEvaluator final : public VectorEvaluator<SimdEvaluator<Cell>> {
    using Base = VectorEvaluator<SimdEvaluator>;
    using Sum = SumOf<Cell>;
    using Slot =
        std::conditional_t<sizeof(Cell) == 1, std::uint8_t,
                           std::conditional_t<sizeof(Cell) == 8, std::uint32_t, std::uint16_t>>;
    using Base::size;
    using Base::view;
    friend Base;

public:
    explicit SimdEvaluator(const DenseView& view)
        : Base(view),
          sums_(this->template allocate<Sum>(view.stride)),
          empty_sums_(this->template allocate<Sum>(view.stride)),
          deltas_(this->template allocate<Sum>(view.stride)),
          mates_(this->template allocate<Slot>(view.stride)),
          slots_(this->template allocate<Vertex>(view.vertices)),
          holders_(this->template allocate<Vertex>(view.vertices + lookup_slots)) {
        for (Vertex v = 0; v < view.vertices; ++v) {
            slots_[v] = v;
            empty_sums_[v] = static_cast<Sum>(static_cast<Sum>(view.vertex_weights[v]) -
                                              static_cast<Sum>(view.vertex_bias));
        }
        clear();
    }

    void clear() override {
        this->clear_sets();
        __builtin_memcpy(sums_, empty_sums_, view().stride * sizeof(Sum));

        __builtin_memset(mates_, 0, view().stride * sizeof(Slot));
    }
    void add(Vertex v) override {
        const Vertex slot = slots_[size()];
        holders_[slot] = v;
        this->enter(v);
        update<true, false>(v, no_vertex, slot);
    }
    void drop(Vertex member) override {
        const Vertex slot = slots_[this->position(member)];
        slots_[this->position(member)] = slots_[size() - 1];
        slots_[size() - 1] = slot;
        this->leave(member);
        update<false, true>(no_vertex, member, slot);
    }
    MEWC_INLINE void exchange(Vertex v, Vertex mate) {
        const Vertex slot = slots_[this->position(mate)];
        holders_[slot] = v;
        this->replace(mate, v);
        update<true, true>(v, mate, slot);
    }

    Weight gain(Vertex v) override { return gain_over(v, size() - (this->contains(v) ? 1 : 0)); }

private:
    static constexpr bool has_full_width = sizeof(Cell) == sizeof(Weight);
    static constexpr bool has_dense_sums = sizeof(Sum) < sizeof(Weight);

    /// A candidate's delta is values[v] + shift.
    struct DenseDeltas {
        const Sum* values;  // Null if they cannot be had a vector at a time.
        Weight shift;
    };
    template <bool adding>
    MEWC_INLINE DenseDeltas dense_deltas() {
        if constexpr (adding) return {sums_, add_shift()};
        if constexpr (!adding && sizeof(Cell) == 1) {
            const std::uint64_t highest_sum = size() * view().highest_cell + view().vertex_spread;
            if (this->largest_size() <= lookup_slots && highest_sum < swap_offset) {
                subtract_mates();
                return {deltas_, -Weight{swap_offset}};
            }
        }
        return {nullptr, 0};
    }
    // Up to 16 members' sums fit two byte shuffles, which look up every vertex's mate at once.
    static constexpr Vertex lookup_slots = 16;
    static constexpr std::uint16_t swap_offset = 0x8000;  // Keeps a delta unsigned.
    MEWC_INLINE void subtract_mates() {
        std::uint8_t table[2 * lookup_slots];  // The low bytes, then the high ones.
        for (Vertex slot = 0; slot < lookup_slots; ++slot) {
            const unsigned addend = swap_offset - sums_[holders_[slot]];
            table[slot] = static_cast<std::uint8_t>(addend);
            table[lookup_slots + slot] = static_cast<std::uint8_t>(addend >> 8U);
        }
        const Sum* const sums = sums_;
        const Slot* const mates = mates_;
        Sum* const deltas = deltas_;
#if defined(MEWC_INTERLEAVES_BYTES)
#pragma GCC unroll 4
        for (std::size_t at = 0, end = view().stride; at < end; at += Lanes<Slot>::size)
            add_looked_up(deltas + at, sums + at, table, load_aligned(mates + at));
#else
        const auto first_low = splat(static_cast<Sum>(256 * table[0]));
#pragma GCC unroll 4
        for (std::size_t at = 0, end = view().stride; at < end; at += Lanes<Sum>::size) {
            const auto slots = load_as<Sum>(mates + at);
            store(deltas + at, load(sums + at) + look_up(table, slots) - first_low +
                                   (look_up(table + lookup_slots, slots) << 8));
        }
#endif
    }

    MEWC_INLINE Weight add_shift() const {
        return static_cast<Weight>(
            this->unbias(static_cast<std::uint64_t>(view().vertex_bias), size()));
    }

    MEWC_INLINE Weight gain_over(Vertex v, Vertex edges) const {
        return static_cast<Weight>(this->unbias(sums_[v], edges) +
                                   static_cast<std::uint64_t>(view().vertex_bias));
    }
    MEWC_INLINE Weight member_gain(Vertex member) const {
        return gain_over(member, size() - 1);
    }

    MEWC_INLINE void expect(Vertex v) const {
        const std::size_t row_bytes = view().stride * sizeof(Cell);
        constexpr std::size_t head = 768;  // The hardware follows on from there.
        if (row_bytes < head) return;      // So small a matrix stays in the L2 cache.
        this->prefetch(this->missing_row(v), this->words_ * sizeof(Word));
        this->prefetch(this->template cell_row<Cell>(v), head);
    }

    template <class Set, class Way>
    MEWC_INLINE Move choose_add(const Set& set, const Query& query, Way way) const {
        Vertex v = no_vertex;
        if constexpr (has_dense_sums) {
            v = this->winner(
                set, query, add_shift(), [sums = sums_](std::size_t u) { return Weight{sums[u]}; },
                way);
        } else {
            v = this->winner(
                set, query, 0, [this](Vertex u) { return gain_over(u, size()); }, way);
        }
        if (v == no_vertex) return {};
        expect(v);
        return {gain_over(v, size()), v, no_vertex};
    }

    template <class Set, class Way>
    MEWC_INLINE Move choose_swap(const Set& set, const Query& query, Way way) const {
        // A candidate and its mate have equally many edges into C, so their biases cancel.
        const auto delta_of = [sums = sums_, mates = mates_, holders = holders_](std::size_t u) {
            return static_cast<Weight>(std::uint64_t{sums[u]} - sums[holders[mates[u]]]);
        };
        const Vertex v = this->winner(set, query, 0, delta_of, way);
        if (v == no_vertex) return {};
        expect(v);
        return {delta_of(v), v, holders_[mates_[v]]};
    }

    // Each member holds a small slot number. mates_ is the XOR of the slots that a vertex
    // misses, which names its mate when it misses one.
    template <bool entering, bool leaving>
    MEWC_INLINE void update(Vertex entered, Vertex left, Vertex slot) {
        this->template update_sets<entering, leaving>(entered, left);
        update_sums<entering, leaving>(entered, left, slot);
        this->moved(entered, left);
    }

#if defined(MEWC_SCALAR)
    // A plain loop, which the compiler may vectorise just as it does that of `incremental`.
    template <bool entering, bool leaving>
    MEWC_INLINE void update_sums(Vertex entered, Vertex left, Vertex slot) {
        const Cell* __restrict in = entering ? this->template cell_row<Cell>(entered) : nullptr;
        const Cell* __restrict out = leaving ? this->template cell_row<Cell>(left) : nullptr;
        Sum* __restrict sums = sums_;
        Slot* __restrict mates = mates_;
        const std::size_t stride = view().stride / word_bits * word_bits;
        for (std::size_t u = 0; u < stride; ++u) {
            const Cell joins = entering ? in[u] : 0;
            const Cell parts = leaving ? out[u] : 0;
            sums[u] = static_cast<Sum>(sums[u] + joins - parts);
            mates[u] ^= (entering && joins == 0 ? static_cast<Slot>(slot) : Slot{0}) ^
                        (leaving && parts == 0 ? static_cast<Slot>(slot) : Slot{0});
        }
    }
#else
    template <bool entering, bool leaving>
    MEWC_INLINE void update_sums(Vertex entered, Vertex left, Vertex slot) {
        const Cell* const in = entering ? this->template cell_row<Cell>(entered) : nullptr;
        const Cell* const out = leaving ? this->template cell_row<Cell>(left) : nullptr;
        Sum* const sums = sums_;
        Slot* const mates = mates_;
        const std::size_t stride = view().stride;
        const auto zero = splat<Slot>(0);
        const auto slots = splat(static_cast<Slot>(slot));
        const Word* const in_bits = entering ? this->missing_row(entered) : nullptr;
        const Word* const out_bits = leaving ? this->missing_row(left) : nullptr;
        for (std::size_t block = 0; block < stride; block += word_bits) {
            if constexpr (sizeof(Cell) > sizeof(Slot)) {
                // The bit rows save narrowing the cells.
                const Word changed = (entering ? in_bits[block / word_bits] : 0) ^
                                     (leaving ? out_bits[block / word_bits] : 0);
#pragma GCC unroll 8
                for (std::size_t lane = 0; lane < word_bits; lane += Lanes<Slot>::size)
                    store(mates + block + lane, load_aligned(mates + block + lane) ^
                                                    keep_lanes<Slot>(changed, lane, slots));
            }
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < word_bits; lane += Lanes<Cell>::size) {
                const std::size_t at = block + lane;
                if constexpr (sizeof(Cell) == sizeof(Slot)) {
                    const auto cells_in = entering ? load_aligned(in + at) : zero;
                    const auto cells_out = leaving ? load_aligned(out + at) : zero;
                    const auto misses_in = entering ? equal_lanes<Cell>(cells_in, zero) : zero;
                    const auto misses_out = leaving ? equal_lanes<Cell>(cells_out, zero) : zero;
                    store(mates + at,
                          ((misses_in ^ misses_out) & slots) ^ load_aligned(mates + at));
#if defined(MEWC_INTERLEAVES_BYTES)
                    if constexpr (sizeof(Cell) == 1 && entering && leaving) {
                        add_difference(sums + at, cells_in, cells_out);
                        continue;
                    }
#endif
                }
#pragma GCC unroll 2
                for (std::size_t half = 0; half < Lanes<Cell>::size; half += Lanes<Sum>::size) {
                    const std::size_t part = at + half;
                    auto sum = load_aligned(sums + part);
                    if constexpr (entering) sum = sum + load_as<Sum>(in + part);
                    if constexpr (leaving) sum = sum - load_as<Sum>(out + part);
                    store(sums + part, sum);
                }
            }
        }
    }
#endif

    Sum* sums_;  // Cells into C, plus the vertex's own weight less vertex_bias.
    Sum* empty_sums_;
    Sum* deltas_;

    Slot* mates_;
    Vertex* slots_;    // By position in members(); the free slots follow.
    Vertex* holders_;  // By slot.
};

}  // namespace

extern const EvaluatorEntry simd_evaluator{
    .sets = "bits", .sums = "kept", .on_tables = new_for_width<SimdEvaluator>};

}  // namespace mewc::MEWC_ISA
