#include "search/solver/bonus.hpp"

#include "graph/interruption.hpp"

namespace mewc {

std::optional<Instance> with_size_bonus(const Scope& scope) {
    const Instance& part = scope.part();
    const bool has_groups = !part.graph().groups.empty();
    if (scope.least() != scope.most() || part.topology().density() == 1 ||
        (!part.is_signed() && !has_groups))
        return std::nullopt;
    __int128_t twice_the_total = 0;
    __int128_t widest_row = 0;  // The most that a vertex's edges can change a clique of that size.
    for (Vertex v = 0; v < part.vertices(); ++v) {
        if (v % 64 == 0) interruption_point();
        __int128_t row = 0;
        Weight widest = 0;
        const auto count = [&](Vertex, Weight weight) {
            row += std::abs(weight);
            widest = std::max(widest, std::abs(weight));
        };
        if (const auto usual = part.unlisted_weight()) {
            widest = part.topology().degree(v) > 0 ? std::abs(*usual) : 0;
            row = __int128_t{widest} * part.topology().degree(v);
            part.for_each_listed(v, count);
        } else {
            part.for_each_neighbour(v, count);
        }
        twice_the_total += row + 2 * __int128_t{std::abs(part.vertex_weight(v))};
        widest_row = std::max(widest_row, std::min(row, __int128_t{widest} * (scope.most() - 1)));
    }
    // The lightest vertex then outweighs any row and the spread of the others, so each add gains.
    const WeightRange own = part.vertex_range();
    const __int128_t enough = widest_row + own.high - 2 * __int128_t{own.low} + 1;
    const __int128_t largest = has_groups ? scope.most() : part.vertices();
    const __int128_t room = (highest_weight - twice_the_total / 2) / (2 * largest + 2);
    const auto bonus = static_cast<Weight>(std::min(enough, room));
    return bonus > 0 ? std::optional(part.with_bonus(bonus, scope.most())) : std::nullopt;
}

}  // namespace mewc
