#pragma once

#include "kernels/core/isa.hpp"
#include "kernels/exchange/exchange_board.hpp"
#include "kernels/proof/proof_state.hpp"
#include "kernels/push/push_board.hpp"
#include "kernels/repair/conflict_board.hpp"

namespace mewc {

/// What one instruction set offers beside its evaluators.
struct VectorKernels {
    const RepairKernel& repair;
    const ProofKernel& proof;
    const ExchangeKernel& exchange;
    const PushKernel& push;
};

}  // namespace mewc
