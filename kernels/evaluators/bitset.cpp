// The fastest where rows are long and cliques small, and where all weights are equal.
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/keys.hpp"
#include "kernels/sets/bits.hpp"
#include "kernels/sums/cached.hpp"

namespace mewc::MEWC_ISA {

extern const EvaluatorEntry bitset_evaluator = assemble<BitSets, CachedSums, Keys>();

}  // namespace mewc::MEWC_ISA
