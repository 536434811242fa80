#include "search/solver/pair_limits.hpp"

#include "graph/all_pairs.hpp"

namespace mewc {

bool is_interrupted(const Options& options) {
    return options.stop != nullptr && *options.stop;
}

std::optional<double> limit_on_all_pairs(const Instance& instance, const Options& options) {
    if (instance.topology().listed() == nullptr || !options.limits_set_up) return std::nullopt;
    return options.uses_default_limit() ? default_time_limit : options.time_limit;
}

void admit_all_pairs(const Instance& instance, const Options& options, const std::string& cause) {
    if (instance.topology().listed() != nullptr)
        admit(visiting_pairs(cause, instance.topology(),
                             "without that option, the default search keeps to the listed pairs"),
              limit_on_all_pairs(instance, options));
}

EvaluatorKind admitted_evaluator(const Instance& instance, const Options& options) {
    const EvaluatorKind kind = with_parts(options.evaluator, options.parts);
    const bool is_open = kind == EvaluatorKind::automatic;
    if (instance.topology().listed() == nullptr || (!is_open && !technique_of(kind).has_matrix))
        return kind;
    PairWork table = visiting_pairs("--evaluator " + name_of(kind), instance.topology(),
                                    "use --evaluator sparse");
    // Doing without the table refuses nothing, so that needs no low estimate.
    if (is_open && options.algorithm != Algorithm::automatic) table.seconds *= 3;
    const std::string obstacle = obstacle_to(table, limit_on_all_pairs(instance, options));
    if (!obstacle.empty() && !is_open) throw Error(obstacle);
    return obstacle.empty() ? kind : EvaluatorKind::sparse;
}

}  // namespace mewc
