#include "kernels/solver/vector_kernels.hpp"

#include "kernels/core/isa_dispatch.hpp"

namespace mewc {

MEWC_DECLARE_FOR_EACH_ISA(extern const RepairKernel repair_kernel)
MEWC_DECLARE_FOR_EACH_ISA(extern const ProofKernel proof_kernel)
MEWC_DECLARE_FOR_EACH_ISA(extern const ExchangeKernel exchange_kernel)
MEWC_DECLARE_FOR_EACH_ISA(extern const PushKernel push_kernel)

const VectorKernels& vector_kernels(Isa isa) {
    const auto of = [](Isa each) {
        return VectorKernels{
            MEWC_KERNEL_FOR_ISA(each, repair_kernel), MEWC_KERNEL_FOR_ISA(each, proof_kernel),
            MEWC_KERNEL_FOR_ISA(each, exchange_kernel), MEWC_KERNEL_FOR_ISA(each, push_kernel)};
    };
    static const std::array all{of(Isa::automatic), of(Isa::scalar), of(Isa::sse42),
                                of(Isa::avx2),      of(Isa::avx512), of(Isa::neon),
                                of(Isa::popcnt),    of(Isa::avx),    of(Isa::novec)};
    return all.at(static_cast<std::size_t>(isa));
}

}  // namespace mewc
