#pragma once

#include "kernels/core/evaluator_entry.hpp"
#include "kernels/core/isa.hpp"
#include "kernels/engine/evaluator_kind.hpp"

namespace mewc {

/// Not for `automatic`.
const EvaluatorEntry& entry_of(EvaluatorKind kind, Isa isa = Isa::scalar);
bool is_only_a_rung(EvaluatorKind kind);

/// Refuses an evaluator that is not built for `--isa novec`.
void check_novec(EvaluatorKind kind);

struct RungLine {
    std::string_view step;
    Isa isa;
    EvaluatorKind evaluator;
};

inline constexpr std::array rung_lines{
#define MEWC_RUNG(step, isa, evaluator) RungLine{#step, Isa::isa, EvaluatorKind::evaluator},
#include "kernels/evaluators/rungs.def"
#undef MEWC_RUNG
};

}  // namespace mewc
