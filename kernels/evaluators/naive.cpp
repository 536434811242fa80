// The baseline, after the published programs.
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/scan.hpp"
#include "kernels/sets/lists.hpp"
#include "kernels/sums/afresh.hpp"

namespace mewc {

extern const EvaluatorEntry naive_evaluator = MEWC_ISA::assemble<ListSets, FreshSums, Scan>();

}  // namespace mewc
