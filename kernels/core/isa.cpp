#include "kernels/core/isa.hpp"

#include <algorithm>

namespace mewc {
namespace {

/// AVX-512 beats AVX2 on Ice Lake, which brought VBMI2, and on Zen 5, which brought VP2INTERSECT.
/// It loses on Skylake-SP, and Zen 4 is untimed.
bool avx512_pays() {
#if defined(__x86_64__)
    return __builtin_cpu_is("intel") ? __builtin_cpu_supports("avx512vbmi2") != 0
                                     : __builtin_cpu_supports("avx512vp2intersect") != 0;
#else
    return false;
#endif
}

bool is_built(Isa isa) {
#if defined(MEWC_WITHOUT_POPCNT)
    if (isa == Isa::popcnt) return false;
#endif
#if defined(MEWC_WITHOUT_SSE42)
    if (isa == Isa::sse42) return false;
#endif
#if defined(MEWC_WITHOUT_AVX)
    if (isa == Isa::avx) return false;
#endif
#if defined(MEWC_WITHOUT_AVX2)
    if (isa == Isa::avx2) return false;
#endif
#if defined(MEWC_WITHOUT_AVX512)
    if (isa == Isa::avx512) return false;
#endif
#if defined(MEWC_WITHOUT_NEON)
    if (isa == Isa::neon) return false;
#endif
    return isa != Isa::automatic;
}

std::vector<Isa> isas_of_the_processor() {
    std::vector<Isa> isas{Isa::scalar};
#if defined(__x86_64__)
    // Unlike xsimd 8.1's own test, these also ask whether the system saves the registers.
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("popcnt")) return isas;
    isas.insert(isas.end(), {Isa::popcnt, Isa::sse42});
    if (!__builtin_cpu_supports("avx")) return isas;
    isas.push_back(Isa::avx);
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2"))
        return isas;
    isas.push_back(Isa::avx2);
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512cd")) {
        isas.push_back(Isa::avx512);
    }
#elif defined(__aarch64__)
    isas.push_back(Isa::neon);
#endif
    return isas;
}

}  // namespace

std::vector<Isa> supported_isas() {
    std::vector<Isa> isas = isas_of_the_processor();
    std::erase_if(isas, [](Isa isa) { return !is_built(isa); });
    return isas;
}

Isa resolve_isa(Isa wanted) {
    const std::vector<Isa> isas = supported_isas();
    if (wanted == Isa::automatic) {
        const bool has_avx2 = std::ranges::count(isas, Isa::avx2) > 0;
        return has_avx2 && !avx512_pays() ? Isa::avx2 : isas.back();
    }
    if (wanted == Isa::novec || std::ranges::count(isas, wanted) > 0) return wanted;
    std::string list;
    for (const Isa isa : isas) list += (list.empty() ? "" : ", ") + name_of(isa);
    if (!is_built(wanted))
        throw Error("--isa: this build leaves out " + name_of(wanted) + " (-Disas); it has " +
                    list);
    throw Error("--isa: this processor lacks " + name_of(wanted) + "; it has " + list);
}

}  // namespace mewc
