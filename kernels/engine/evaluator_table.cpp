#include "kernels/engine/evaluator_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "kernels/core/isa_dispatch.hpp"

namespace mewc {

#define MEWC_PLAIN_EVALUATOR(name, ...) extern const EvaluatorEntry name##_evaluator;
#define MEWC_VECTOR_EVALUATOR(name) \
    MEWC_DECLARE_FOR_EACH_ISA(extern const EvaluatorEntry name##_evaluator)
#define MEWC_RUNG_EVALUATOR(name, ...)
#include "kernels/evaluators/table.def"
#undef MEWC_PLAIN_EVALUATOR
#undef MEWC_VECTOR_EVALUATOR
#undef MEWC_RUNG_EVALUATOR

MEWC_DECLARE_FOR_EACH_ISA(extern const EvaluatorEntry rung_entries[])
MEWC_DECLARE_IN(isa_novec, extern const EvaluatorEntry rung_entries[])

Isa isa_of(EvaluatorKind kind, Isa isa) {
    if (is_vectorised(kind)) return isa == Isa::novec ? Isa::scalar : isa;
    const auto is_it = [&](const RungLine& rung) {
        return rung.evaluator == kind && rung.isa == isa;
    };
    return std::ranges::any_of(rung_lines, is_it) ? isa : Isa::scalar;
}

const EvaluatorEntry& entry_of(EvaluatorKind kind, Isa isa) {
    const std::size_t place = static_cast<std::size_t>(kind) - 1;
    isa = isa_of(kind, isa);
    const EvaluatorEntry* rungs =
        isa == Isa::novec ? isa_novec::rung_entries : MEWC_FOR_ISA(isa, rung_entries);
    const std::array entries{
#define MEWC_PLAIN_EVALUATOR(name, ...) &name##_evaluator,
#define MEWC_RUNG_EVALUATOR(name, ...) static_cast<const EvaluatorEntry*>(nullptr),
#define MEWC_VECTOR_EVALUATOR(name) &MEWC_FOR_ISA(isa, name##_evaluator),
#include "kernels/evaluators/table.def"
#undef MEWC_PLAIN_EVALUATOR
#undef MEWC_RUNG_EVALUATOR
#undef MEWC_VECTOR_EVALUATOR
    };
    const EvaluatorEntry* from_its_file = entries.at(place);
    return from_its_file == nullptr || rungs[place].sets != nullptr ? rungs[place] : *from_its_file;
}

bool is_only_a_rung(EvaluatorKind kind) {
    return !is_vectorised(kind) &&
           &entry_of(kind) == &isa_scalar::rung_entries[static_cast<std::size_t>(kind) - 1];
}

void check_novec(EvaluatorKind kind) {
    if (isa_of(kind, Isa::novec) == Isa::novec) return;
    std::string built;
    for (const RungLine& rung : rung_lines) {
        if (rung.isa == Isa::novec) built += (built.empty() ? "" : ", ") + name_of(rung.evaluator);
    }
    throw Error(
        fmt::format("--isa novec: the evaluator {} is not built without the vectoriser; {} are",
                    name_of(kind), built));
}

Technique technique_of(EvaluatorKind kind) {
    const EvaluatorEntry& entry = entry_of(kind);
    return {entry.sets, entry.sums, entry.on_tables != nullptr, entry.select, entry.prefetches};
}

bool Parts::are_in(EvaluatorKind kind) const {
    const Technique technique = technique_of(kind);
    return (sets.empty() || sets == technique.sets) && (sums.empty() || sums == technique.sums) &&
           (select.empty() || select == technique.select);
}

EvaluatorKind with_parts(EvaluatorKind base, const Parts& parts) {
    if (!parts.any() || (base != EvaluatorKind::automatic && parts.are_in(base))) return base;
    const bool is_open = base == EvaluatorKind::automatic;
    const Technique like = technique_of(is_open ? EvaluatorKind::naive : base);
    EvaluatorKind nearest = EvaluatorKind::automatic;
    int fewest_changes = is_open ? 4 : 1;
    std::string built;
    for (const EvaluatorKind kind : all_values<EvaluatorKind>()) {
        if (kind == EvaluatorKind::automatic) continue;
        const Technique its = technique_of(kind);
        built += fmt::format("{}{} {} {} ({})", built.empty() ? "" : ", ", its.sets, its.sums,
                             its.select, name_of(kind));
        const int changes = int{parts.sets.empty() && its.sets != like.sets} +
                            int{parts.sums.empty() && its.sums != like.sums} +
                            int{parts.select.empty() && its.select != like.select};
        if (!parts.are_in(kind) || changes >= fewest_changes) continue;
        nearest = kind;
        fewest_changes = changes;
    }
    if (nearest != EvaluatorKind::automatic) return nearest;
    throw Error("--sets, --sums, --select: no evaluator of these parts is built; there are " +
                built);
}

}  // namespace mewc
