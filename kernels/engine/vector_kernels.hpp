#pragma once

#include "kernels/core/isa.hpp"
#include "kernels/repair/conflict_board.hpp"

namespace mewc {

/// What one instruction set offers beside its evaluators.
struct VectorKernels {
    const RepairKernel& repair;
};

}  // namespace mewc
