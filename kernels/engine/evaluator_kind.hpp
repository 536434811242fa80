// The evaluators' names, from their table.
#pragma once

#include <vector>

#include "graph/names.hpp"
#include "kernels/core/isa.hpp"

namespace mewc {

#define MEWC_RUNG_EVALUATOR MEWC_PLAIN_EVALUATOR
#define MEWC_VECTOR_EVALUATOR MEWC_PLAIN_EVALUATOR

enum class EvaluatorKind {
    automatic,
#define MEWC_PLAIN_EVALUATOR(name, ...) name,
#include "kernels/evaluators/table.def"
#undef MEWC_PLAIN_EVALUATOR
};

template <>
struct EnumNames<EvaluatorKind> {
    static constexpr std::array names{
        "auto",
#define MEWC_PLAIN_EVALUATOR(name, ...) #name,
#include "kernels/evaluators/table.def"
#undef MEWC_PLAIN_EVALUATOR
    };
};

#undef MEWC_VECTOR_EVALUATOR

constexpr bool is_vectorised(EvaluatorKind kind) {
    constexpr std::array answers{
        false,
#define MEWC_PLAIN_EVALUATOR(name, ...) false,
#define MEWC_VECTOR_EVALUATOR(name) true,
#include "kernels/evaluators/table.def"
#undef MEWC_PLAIN_EVALUATOR
#undef MEWC_VECTOR_EVALUATOR
    };
    return answers.at(static_cast<std::size_t>(kind));
}

#undef MEWC_RUNG_EVALUATOR

/// `isa` if the evaluator is compiled for it, and else scalar.
Isa isa_of(EvaluatorKind kind, Isa isa);

/// How an evaluator works, in the words of a record.
struct Technique {
    std::string_view sets;
    std::string_view sums;
    bool has_matrix;
    std::string_view select;
    bool prefetches = false;

    bool operator==(const Technique&) const = default;
};

/// Not for `automatic`.
Technique technique_of(EvaluatorKind kind);

/// Parts that an evaluator is to have, by their labels. An empty one is left open.
struct Parts {
    std::string sets;
    std::string sums;
    std::string select;

    bool any() const { return !sets.empty() || !sums.empty() || !select.empty(); }
    bool are_in(EvaluatorKind kind) const;
};

/// `base` with these parts in the place of its own. For `automatic`, the evaluator that has them
/// and is otherwise most like `naive`. Throws an Error that lists what is built if there is none.
EvaluatorKind with_parts(EvaluatorKind base, const Parts& parts);

}  // namespace mewc
