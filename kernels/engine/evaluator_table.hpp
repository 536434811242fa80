#pragma once

#include "kernels/core/evaluator_entry.hpp"
#include "kernels/core/isa.hpp"
#include "kernels/engine/evaluator_kind.hpp"

namespace mewc {

/// Not for `automatic`.
const EvaluatorEntry& entry_of(EvaluatorKind kind, Isa isa = Isa::scalar);

}  // namespace mewc
