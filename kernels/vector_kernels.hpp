#pragma once

#include "kernels/dense_view.hpp"
#include "kernels/evaluator.hpp"

namespace mewc {

/// What one instruction set's library offers.
struct VectorKernels {
    Evaluator* (*new_simd)(const DenseView& view);
    Evaluator* (*new_bitset)(const DenseView& view);
    /// counts += in - out, modulo 256. `length` is a multiple of 64.
    void (*exchange_rows)(std::uint8_t* counts, const std::uint8_t* in, const std::uint8_t* out,
                          std::size_t length);
    /// Of the 64 counts, those in `eligible` (not empty) that are lowest.
    Word (*lowest_counts)(const std::uint8_t* counts, Word eligible);
};

namespace isa_scalar {
extern const VectorKernels kernels;
}
namespace isa_sse42 {
extern const VectorKernels kernels;
}
namespace isa_avx2 {
extern const VectorKernels kernels;
}
namespace isa_avx512 {
extern const VectorKernels kernels;
}
namespace isa_neon {
extern const VectorKernels kernels;
}

}  // namespace mewc
