// Choices that depend on the data, and so must not become branches. On x86 compilers make them
// branches anyway, or spend twice the instructions, so they are spelt out there.
#pragma once

#include "kernels/core/query.hpp"

namespace mewc::MEWC_ISA {

/// a > b ? chosen : otherwise
MEWC_INLINE Weight if_above(std::uint32_t a, std::uint32_t b, Weight chosen, Weight otherwise) {
#if defined(__x86_64__)
    asm("cmp %[b], %[a]\n\tcmova %[chosen], %[result]"
        : [result] "+r"(otherwise)
        : [a] "rm"(a), [b] "r"(b), [chosen] "r"(chosen)
        : "cc");
    return otherwise;
#else
    return a > b ? chosen : otherwise;
#endif
}

/// a == b ? chosen : otherwise
MEWC_INLINE Word if_equal(Word a, Word b, Word chosen, Word otherwise) {
#if defined(__x86_64__)
    asm("cmp %[b], %[a]\n\tcmove %[chosen], %[result]"
        : [result] "+r"(otherwise)
        : [a] "r"(a), [b] "re"(b), [chosen] "rm"(chosen)
        : "cc");
    return otherwise;
#else
    return a == b ? chosen : otherwise;
#endif
}

/// all & wanted, unless that is empty: then all.
MEWC_INLINE Word narrowed(Word all, Word wanted) {
#if defined(__x86_64__)
    asm("and %[all], %[wanted]\n\tcmovz %[all], %[wanted]"
        : [wanted] "+&r"(wanted)
        : [all] "r"(all)
        : "cc");
    return wanted;
#else
    return (all & wanted) != 0 ? all & wanted : all;
#endif
}

/// If `bits` is zero, it becomes `following` and `index` steps on.
MEWC_INLINE void refill(Word& bits, std::size_t& index, const Word& following) {
#if defined(__x86_64__)
    asm("cmp $1, %[bits]\n\tcmovb %[following], %[bits]\n\tadc $0, %[index]"
        : [bits] "+r"(bits), [index] "+r"(index)
        : [following] "m"(following)
        : "cc");
#else
    const Word spent = bits == 0 ? 1 : 0;
    bits |= following & -spent;
    index += spent;
#endif
}

}  // namespace mewc::MEWC_ISA
