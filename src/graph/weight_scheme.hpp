#pragma once

#include <string>
#include <string_view>

#include "graph/random.hpp"
#include "graph/types.hpp"

namespace mewc {

/// Where weights come from. The formulas take vertex numbers, not a position in a stream, so
/// they need no storage and no order of edges.
struct WeightScheme {
    enum class Kind { file, mod200, unit, uniform };

    Kind kind = Kind::file;
    Weight low = 1;
    Weight high = 1;
    std::uint64_t seed = 1;

    /// Reads file, mod200, unit or uniform:LO:HI[:SEED].
    static WeightScheme parse(std::string_view text);
    std::string text() const;

    Weight edge(std::uint64_t i, std::uint64_t j) const {
        if (kind == Kind::mod200) return static_cast<Weight>((i + j) % 200) + 1;
        if (kind != Kind::uniform) return 1;
        const std::uint64_t bits = mix(mix(mix(seed) + (i < j ? i : j)) + (i < j ? j : i));
        const __uint128_t span = static_cast<__uint128_t>(__int128_t{high} - low) + 1;
        return static_cast<Weight>(low + static_cast<__int128_t>((bits * span) >> 64U));
    }
    Weight vertex(std::uint64_t i) const { return edge(i, 0); }
};

}  // namespace mewc
