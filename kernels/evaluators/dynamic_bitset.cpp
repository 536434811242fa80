// `bits_kept` with one change: its sets use the operations of boost::dynamic_bitset.
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/scan.hpp"
#include "kernels/sets/boost.hpp"
#include "kernels/sums/kept.hpp"

namespace mewc {

extern const EvaluatorEntry dynamic_bitset_evaluator =
    MEWC_ISA::assemble<BoostSets, MEWC_ISA::KeptSums, Scan>();

}  // namespace mewc
