#pragma once

#include "kernels/conflict_board.hpp"
#include "kernels/dense_view.hpp"
#include "kernels/evaluator.hpp"

namespace mewc {

/// What one instruction set's library offers.
struct VectorKernels {
    Evaluator* (*new_simd)(const DenseView& view);
    Evaluator* (*new_bitset)(const DenseView& view);
    /// Makes `place` the held one of its class.
    void (*hold_place)(ConflictBoard& board, Vertex place);
    /// Makes 1 to `most` steps, until at most `few` conflicts are left. Lists the places taken.
    std::size_t (*repair_conflicts)(ConflictBoard& board, Random& random, Vertex few,
                                    Vertex* places, std::size_t most);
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
