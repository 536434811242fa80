#pragma once

#include <cstdint>

namespace mewc {

/// SplitMix64's finaliser: every input bit reaches every output bit.
constexpr std::uint64_t mix(std::uint64_t value) {
    value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    value = (value ^ (value >> 27U)) * 0x94d049bb133111ebULL;
    return value ^ (value >> 31U);
}

/// Maps 32 random bits to 0 .. bound - 1 without a division; the bias is below bound / 2^32.
constexpr std::uint32_t scale_below(std::uint32_t bits, std::uint32_t bound) {
    return static_cast<std::uint32_t>((std::uint64_t{bits} * bound) >> 32U);
}

/// The project's own generator (wyrand's recurrence), so that a seed means the same run under
/// every standard library. Signatures depend on it.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

    // Always inline: the vector kernels call it, and must leave no copy in their instruction set.
    [[gnu::always_inline]] std::uint64_t next() {
        state_ += 0xa0761d6478bd642fULL;
        const __uint128_t product = __uint128_t{state_} * (state_ ^ 0xe7037ed1a0b428dbULL);
        return static_cast<std::uint64_t>(product >> 64U) ^ static_cast<std::uint64_t>(product);
    }
    std::uint32_t bits() { return static_cast<std::uint32_t>(next()); }
    std::uint32_t below(std::uint32_t bound) { return scale_below(bits(), bound); }
    double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

private:
    std::uint64_t state_;
};

}  // namespace mewc
