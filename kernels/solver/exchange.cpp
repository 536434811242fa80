// An exchange gains sum(in) - sum(out) - weight(in, out). So the best one lies among the vertices
// whose sums are within one edge's weight of the best sum of their side, and those are few.
#include "kernels/solver/exchange_board.hpp"
#include "kernels/solver/signed_lanes.hpp"

namespace mewc::MEWC_ISA {
namespace {

using Sum = std::int32_t;
constexpr std::size_t sums_in_a_register = Lanes<Sum>::size;

void update_sums(ExchangeBoard& board, Vertex in, Vertex out) {
    const ExchangeBoard own = board;  // So that no store can be taken to change it.
    const Sum* const added = own.rows + in * own.stride;
    const Sum* const taken = own.rows + out * own.stride;
    Lanes<Sum> outside = splat(INT32_MIN);
    Lanes<Sum> inside = outside;
    for (std::size_t lane = 0; lane < own.stride; lane += sums_in_a_register) {
        const Lanes<Sum> sum =
            load_aligned(own.sums + lane) + load_aligned(added + lane) - load_aligned(taken + lane);
        store(own.sums + lane, sum);
        outside = greater_of<Sum>(outside, load_aligned(own.may_enter + lane) + sum);
        inside = greater_of<Sum>(inside, load_aligned(own.may_leave + lane) - sum);
    }
    board.highest_outside = greatest_lane<Sum>(outside);
    board.lowest_inside = -greatest_lane<Sum>(inside);
}

/// Lists the vertices of one side whose sums are at most `reach` from its best.
template <bool IsOutside>
MEWC_INLINE Vertex* list_near(const ExchangeBoard& board, Sum reach, Vertex* next) {
    const Sum* const bars = IsOutside ? board.may_enter : board.may_leave;
    const Lanes<Sum> limit =
        splat((IsOutside ? board.highest_outside : -board.lowest_inside) - reach - 1);
    for (std::size_t block = 0; block < board.stride; block += lane_block) {
        alignas(64) Sum scores[lane_block];
        for (std::size_t lane = 0; lane < lane_block; lane += sums_in_a_register) {
            const Lanes<Sum> bar = load_aligned(bars + block + lane);
            const Lanes<Sum> sum = load_aligned(board.sums + block + lane);
            store(scores + lane, IsOutside ? bar + sum : bar - sum);
        }
        for (Word bits = above_bits(scores, limit); bits != 0; bits &= bits - 1)
            *next++ = static_cast<Vertex>(block) + lowest_bit(bits);
    }
    return next;
}

Exchange best_exchange(const ExchangeBoard& board, std::uint32_t salt) {
    Vertex* const entering = board.shortlist;
    Vertex* const leaving = list_near<true>(board, board.reach, entering);
    const Vertex* const end = list_near<false>(board, board.reach, leaving);
    Exchange best{};
    std::int64_t best_key = INT64_MIN;
    for (const Vertex* out = leaving; out != end; ++out) {
        const Sum* const row = board.rows + *out * board.stride;
        const Sum lost = board.sums[*out];
        if (board.highest_outside - lost < best_key >> 32U) continue;
        for (const Vertex* in = entering; in != leaving; ++in) {
            const Sum delta = board.sums[*in] - lost - row[*in];
            const std::int64_t key =
                std::int64_t{delta} * (std::int64_t{1} << 32U) + tie_key(*in << 16U | *out, salt);
            if (key <= best_key) continue;
            best_key = key;
            best = {*in, *out, delta};
        }
    }
    return best;
}

}  // namespace

extern const ExchangeKernel exchange_kernel{update_sums, best_exchange};

}  // namespace mewc::MEWC_ISA
