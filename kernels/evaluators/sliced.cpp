// `naive` with one change: C0 and C1 are bit sets.
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/scan.hpp"
#include "kernels/sets/bits.hpp"
#include "kernels/sums/afresh.hpp"

namespace mewc::MEWC_ISA {

extern const EvaluatorEntry sliced_evaluator = assemble<BitSets, FreshSums, Scan>();

}  // namespace mewc::MEWC_ISA
