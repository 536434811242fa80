// Vector code is compiled once for each instruction set, into a namespace of its own.
#pragma once

#include "kernels/core/isa.hpp"

/// Repeats a declaration in the namespace of each instruction set.
#define MEWC_DECLARE_FOR_EACH_ISA(...) \
    namespace isa_scalar {             \
    __VA_ARGS__;                       \
    }                                  \
    namespace isa_sse42 {              \
    __VA_ARGS__;                       \
    }                                  \
    namespace isa_avx2 {               \
    __VA_ARGS__;                       \
    }                                  \
    namespace isa_avx512 {             \
    __VA_ARGS__;                       \
    }                                  \
    namespace isa_neon {               \
    __VA_ARGS__;                       \
    }

/// The copy of `name` that was compiled for `isa`.
#if defined(__x86_64__)
#define MEWC_FOR_ISA(isa, name)                \
    ((isa) == Isa::sse42    ? isa_sse42::name  \
     : (isa) == Isa::avx2   ? isa_avx2::name   \
     : (isa) == Isa::avx512 ? isa_avx512::name \
                            : isa_scalar::name)
#elif defined(__aarch64__)
#define MEWC_FOR_ISA(isa, name) ((isa) == Isa::neon ? isa_neon::name : isa_scalar::name)
#else
#define MEWC_FOR_ISA(isa, name) (isa_scalar::name)
#endif
