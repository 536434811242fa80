#pragma once

#include "kernels/core/isa.hpp"
#include "kernels/solver/conflict_board.hpp"
#include "kernels/solver/exchange_board.hpp"
#include "kernels/solver/proof_state.hpp"
#include "kernels/solver/push_board.hpp"

namespace mewc {

/// What one instruction set offers beside its evaluators.
struct VectorKernels {
    const RepairKernel& repair;
    const ProofKernel& proof;
    const ExchangeKernel& exchange;
    const PushKernel& push;
};

}  // namespace mewc
