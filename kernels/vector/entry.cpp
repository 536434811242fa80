// The one source file of each instruction set's library.
#include "kernels/vector/bitset.hpp"
#include "kernels/vector/conflict_repair.hpp"
#include "kernels/vector/simd.hpp"
#include "kernels/vector_kernels.hpp"

namespace mewc::MEWC_ISA {
namespace {

Evaluator* new_simd(const DenseView& view) {
    return new_for_width<SimdEvaluator>(view);
}
Evaluator* new_bitset(const DenseView& view) {
    return new_for_width<BitsetEvaluator>(view);
}

void hold_place(ConflictBoard& board, Vertex place) {
    ConflictRepair repair(board);
    repair.hold(place);
    board = repair.board();
}

std::size_t repair_conflicts(ConflictBoard& board, Random& random, Vertex few, Vertex* places,
                             std::size_t most) {
    ConflictRepair repair(board);
    std::size_t steps = 0;
    do {
        places[steps++] = repair.step(random.next());
    } while (steps < most && repair.board().conflict_count > few);
    board = repair.board();
    return steps;
}

}  // namespace

const VectorKernels kernels{new_simd, new_bitset, hold_place, repair_conflicts};

}  // namespace mewc::MEWC_ISA
