// The fastest on most dense graphs: every sum is kept, and all work is done in vector lanes.
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/prefetch.hpp"
#include "kernels/select/sweep.hpp"
#include "kernels/sets/bits.hpp"
#include "kernels/sums/kept.hpp"

namespace mewc::MEWC_ISA {

extern const EvaluatorEntry simd_evaluator = assemble<BitSets, KeptSums, Sweep, Prefetch>();

}  // namespace mewc::MEWC_ISA
