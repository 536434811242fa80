// Assembles the evaluators that rungs.def wants in this instruction set.
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/prefetch.hpp"
#include "kernels/select/scan.hpp"
#include "kernels/select/sweep.hpp"
#include "kernels/sets/bits.hpp"
#include "kernels/sets/lists.hpp"
#include "kernels/sums/afresh.hpp"
#include "kernels/sums/cached.hpp"
#include "kernels/sums/kept.hpp"

#define MEWC_QUOTED(word) #word
#define MEWC_NAME_OF(macro) MEWC_QUOTED(macro)

namespace mewc::MEWC_ISA {
namespace {

constexpr std::string_view this_isa = MEWC_NAME_OF(MEWC_ISA);
constexpr bool is_scalar = this_isa == "isa_scalar";

consteval bool is_a_rung_here(std::string_view name) {
#define MEWC_RUNG(step, isa, evaluator) \
    if (name == #evaluator && this_isa == "isa_" #isa) return true;
#include "kernels/evaluators/rungs.def"
#undef MEWC_RUNG
    return false;
}

template <bool is_wanted, template <class> class Sets, template <class, class> class Sums,
          template <class> class Select, template <class> class Fetch = NoPrefetch>
consteval EvaluatorEntry assemble_if() {
    if constexpr (is_wanted) {
        return assemble<Sets, Sums, Select, Fetch>();
    } else {
        return {};
    }
}

}  // namespace

/// In the order of the table, and empty for those that are not assembled here.
extern const EvaluatorEntry rung_entries[]{
#define MEWC_VECTOR_EVALUATOR(name) {},
#define MEWC_PLAIN_EVALUATOR(name, ...) \
    EvaluatorEntry{__VA_OPT__(assemble_if < !is_scalar && is_a_rung_here(#name), __VA_ARGS__ > ())},
#define MEWC_RUNG_EVALUATOR(name, ...) \
    assemble_if<is_scalar || is_a_rung_here(#name), __VA_ARGS__>(),
#include "kernels/evaluators/table.def"
#undef MEWC_VECTOR_EVALUATOR
#undef MEWC_PLAIN_EVALUATOR
#undef MEWC_RUNG_EVALUATOR
};

}  // namespace mewc::MEWC_ISA
