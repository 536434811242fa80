#include "kernels/engine/evaluator_table.hpp"

#include "kernels/core/isa_dispatch.hpp"

namespace mewc {

#define MEWC_PLAIN_EVALUATOR(name) extern const EvaluatorEntry name##_evaluator;
#define MEWC_VECTOR_EVALUATOR(name) \
    MEWC_DECLARE_FOR_EACH_ISA(extern const EvaluatorEntry name##_evaluator)
#include "kernels/evaluators/table.def"
#undef MEWC_PLAIN_EVALUATOR
#undef MEWC_VECTOR_EVALUATOR

const EvaluatorEntry& entry_of(EvaluatorKind kind, [[maybe_unused]] Isa isa) {
    const std::array entries{
#define MEWC_PLAIN_EVALUATOR(name) &name##_evaluator,
#define MEWC_VECTOR_EVALUATOR(name) &MEWC_FOR_ISA(isa, name##_evaluator),
#include "kernels/evaluators/table.def"
#undef MEWC_PLAIN_EVALUATOR
#undef MEWC_VECTOR_EVALUATOR
    };
    return *entries.at(static_cast<std::size_t>(kind) - 1);
}

Technique technique_of(EvaluatorKind kind) {
    const EvaluatorEntry& entry = entry_of(kind);
    return {entry.sets, entry.sums, entry.on_tables != nullptr};
}

}  // namespace mewc
