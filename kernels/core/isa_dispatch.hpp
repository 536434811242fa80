// Vector code is compiled once for each instruction set, into a namespace of its own.
#pragma once

#include "kernels/core/isa.hpp"

// The namespace of each instruction set. One that is not built gets the scalar code's, which is
// never run in its name: resolve_isa() refuses it.
#if defined(__x86_64__) && !defined(MEWC_WITHOUT_SSE42)
#define MEWC_SSE42 isa_sse42
#else
#define MEWC_SSE42 isa_scalar
#endif
#if defined(__x86_64__) && !defined(MEWC_WITHOUT_AVX2)
#define MEWC_AVX2 isa_avx2
#else
#define MEWC_AVX2 isa_scalar
#endif
#if defined(__x86_64__) && !defined(MEWC_WITHOUT_AVX512)
#define MEWC_AVX512 isa_avx512
#else
#define MEWC_AVX512 isa_scalar
#endif
#if defined(__x86_64__) && !defined(MEWC_WITHOUT_POPCNT)
#define MEWC_POPCNT isa_popcnt
#else
#define MEWC_POPCNT isa_scalar
#endif
#if defined(__x86_64__) && !defined(MEWC_WITHOUT_AVX)
#define MEWC_AVX isa_avx
#else
#define MEWC_AVX isa_scalar
#endif
#if defined(__aarch64__) && !defined(MEWC_WITHOUT_NEON)
#define MEWC_NEON isa_neon
#else
#define MEWC_NEON isa_scalar
#endif

#define MEWC_DECLARE_IN(space, ...) \
    namespace space {               \
    __VA_ARGS__;                    \
    }

/// Repeats a declaration in the namespace of each instruction set.
#define MEWC_DECLARE_FOR_EACH_ISA(...)        \
    MEWC_DECLARE_IN(isa_scalar, __VA_ARGS__)  \
    MEWC_DECLARE_IN(MEWC_SSE42, __VA_ARGS__)  \
    MEWC_DECLARE_IN(MEWC_AVX2, __VA_ARGS__)   \
    MEWC_DECLARE_IN(MEWC_AVX512, __VA_ARGS__) \
    MEWC_DECLARE_IN(MEWC_POPCNT, __VA_ARGS__) \
    MEWC_DECLARE_IN(MEWC_AVX, __VA_ARGS__)    \
    MEWC_DECLARE_IN(MEWC_NEON, __VA_ARGS__)

// In the order of Isa's values.
#define MEWC_PICK(isa, name, popcnt, avx)                                                   \
    (*std::array{&isa_scalar::name, &isa_scalar::name, &MEWC_SSE42::name, &MEWC_AVX2::name, \
                 &MEWC_AVX512::name, &MEWC_NEON::name, &popcnt::name, &avx::name,           \
                 &isa_scalar::name}                                                         \
          .at(static_cast<std::size_t>(isa)))

/// The copy of an evaluator that was compiled for `isa`.
#define MEWC_FOR_ISA(isa, name) MEWC_PICK(isa, name, MEWC_POPCNT, MEWC_AVX)
/// The same for the other kernels, of which two instruction sets have no copy of their own.
#define MEWC_KERNEL_FOR_ISA(isa, name) MEWC_PICK(isa, name, isa_scalar, MEWC_SSE42)
