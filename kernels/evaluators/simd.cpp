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
    void swap(Vertex v, Vertex mate) override {
        const Vertex slot = slots_[this->position(mate)];
        holders_[slot] = v;
        this->replace(mate, v);
        update<true, true>(v, mate, slot);
    }

    Weight gain(Vertex v) override { return gain_over(v, size() - (this->contains(v) ? 1 : 0)); }

private:
    static constexpr bool has_wide_cells = sizeof(Cell) > 1;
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
        std::uint8_t low[lookup_slots];
        std::uint8_t high[lookup_slots];
        for (Vertex slot = 0; slot < lookup_slots; ++slot) {
            low[slot] = static_cast<std::uint8_t>(sums_[holders_[slot]]);
            high[slot] = static_cast<std::uint8_t>(sums_[holders_[slot]] >> 8U);
        }
        const auto offset = splat(static_cast<Sum>(swap_offset + 256 * low[0]));
        const Sum* const sums = sums_;
        const Slot* const mates = mates_;
        Sum* const deltas = deltas_;
#pragma GCC unroll 4
        for (std::size_t at = 0, end = view().stride; at < end; at += Lanes<Sum>::size) {
            const auto slots = load_as<Sum>(mates + at);
            store(deltas + at,
                  load(sums + at) + offset - look_up(low, slots) - (look_up(high, slots) << 8));
        }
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

    template <class Set>
    MEWC_INLINE Move choose_add(const Set& set, const Query& query) const {
        Vertex v = no_vertex;
        if constexpr (has_dense_sums) {
            v = this->winner(set, query, add_shift(),
                             [sums = sums_](std::size_t u) { return Weight{sums[u]}; });
        } else {
            v = this->winner(set, query, 0, [this](Vertex u) { return gain_over(u, size()); });
        }
        if (v == no_vertex) return {};
        expect(v);
        return {gain_over(v, size()), v, no_vertex};
    }

    template <class Set>
    MEWC_INLINE Move choose_swap(const Set& set, const Query& query) const {
        // A candidate and its mate have equally many edges into C, so their biases cancel.
        const auto delta_of = [sums = sums_, mates = mates_, holders = holders_](std::size_t u) {
            return static_cast<Weight>(std::uint64_t{sums[u]} - sums[holders[mates[u]]]);
        };
        const Vertex v = this->winner(set, query, 0, delta_of);
        if (v == no_vertex) return {};
        expect(v);
        return {delta_of(v), v, holders_[mates_[v]]};
    }

    // Each member holds a small slot number. mates_ is the XOR of the slots that a vertex
    // misses, which names its mate when it misses one.
    template <bool entering, bool leaving>
    MEWC_INLINE void update(Vertex entered, Vertex left, Vertex slot) {
        const Cell* const in = entering ? this->template cell_row<Cell>(entered) : nullptr;
        const Cell* const out = leaving ? this->template cell_row<Cell>(left) : nullptr;
        Sum* const sums = sums_;
        Slot* const mates = mates_;
        const std::size_t stride = view().stride;
        this->template update_sets<entering, leaving>(entered, left);

        const auto zero = splat<Slot>(0);
        const auto slots = splat(static_cast<Slot>(slot));
        const Word* const in_bits = entering ? this->missing_row(entered) : nullptr;
        const Word* const out_bits = leaving ? this->missing_row(left) : nullptr;
        for (std::size_t block = 0; block < stride; block += word_bits) {
            const Word changed = (entering ? in_bits[block / word_bits] : 0) ^
                                 (leaving ? out_bits[block / word_bits] : 0);
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < word_bits; lane += Lanes<Slot>::size) {
                const std::size_t at = block + lane;
                if constexpr (sizeof(Cell) > sizeof(Slot)) {
                    // The bit rows save narrowing the cells.
                    store(mates + at, load(mates + at) ^ keep_lanes<Slot>(changed, lane, slots));
                } else {
                    const auto misses_in = entering ? equal_lanes<Cell>(load(in + at), zero) : zero;
                    const auto misses_out =
                        leaving ? equal_lanes<Cell>(load(out + at), zero) : zero;
                    store(mates + at, load(mates + at) ^ ((misses_in ^ misses_out) & slots));
                }
            }
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < word_bits; lane += Lanes<Sum>::size) {
                const std::size_t at = block + lane;
                auto sum = load(sums + at);
                if constexpr (entering) sum = sum + load_as<Sum>(in + at);
                if constexpr (leaving) sum = sum - load_as<Sum>(out + at);
                store(sums + at, sum);
            }
        }
        this->moved(entered, left);
    }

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
