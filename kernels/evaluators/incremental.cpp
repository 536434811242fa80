// `naive` with one change: sums are kept.
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/scan.hpp"
#include "kernels/sets/lists.hpp"
#include "kernels/sums/kept.hpp"

namespace mewc {

extern const EvaluatorEntry incremental_evaluator =
    MEWC_ISA::assemble<ListSets, MEWC_ISA::KeptSums, Scan>();

}  // namespace mewc
