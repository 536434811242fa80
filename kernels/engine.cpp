#include "kernels/engine.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernels/choice.hpp"
#include "kernels/dense_evaluator.hpp"
#include "kernels/dense_tables.hpp"
#include "kernels/sparse.hpp"
#include "kernels/vector_kernels.hpp"

namespace mewc {
namespace {

TableExtra extra_for(EvaluatorKind kind, const Instance& instance) {
    if (kind == EvaluatorKind::bitset && instance.is_uniform()) return TableExtra::no_cells;
    return kind == EvaluatorKind::naive ? TableExtra::missing_lists : TableExtra::none;
}

}  // namespace

std::string memory_obstacle(const Instance& instance, EvaluatorKind kind, Vertex clique_size) {
    if (kind == EvaluatorKind::sparse) return {};
    static const auto usable = static_cast<double>(usable_memory());
    const double needed = DenseTables::bytes_needed(
        instance, DenseTables::narrowest(instance, clique_size), extra_for(kind, instance));
    if (needed < 0.8 * usable) return {};
    return fmt::format(
        "the {} evaluator would need {:.1f} GB of memory for {} vertices, and this machine allows "
        "{:.1f} GB; "
        "use --evaluator sparse or --reduce on",
        name_of(kind), needed / 1e9, instance.vertices(), 0.8 * usable / 1e9);
}

Engine::Engine(const Instance& instance, EvaluatorKind kind, Isa isa, Vertex clique_size)
    : instance_(instance),
      kind_(kind),
      isa_(isa),
      expected_size_(clique_size > 0 || kind == EvaluatorKind::sparse
                         ? clique_size
                         : expected_clique_size(instance.topology())) {
    if (kind_ != EvaluatorKind::automatic) return;
    kind_ = fastest_evaluator(instance, isa, expected_size_);
    if (!memory_obstacle(instance, kind_, expected_size_).empty()) kind_ = EvaluatorKind::sparse;
}

Engine::~Engine() = default;

std::unique_ptr<Evaluator> Engine::make(Vertex clique_size) const {
    if (kind_ == EvaluatorKind::sparse)
        return std::unique_ptr<Evaluator>(new_sparse_evaluator(instance_));
    clique_size = std::max(clique_size, expected_size_);
    const LaneWidth width = DenseTables::narrowest(instance_, clique_size);
    const std::lock_guard lock(mutex_);
    auto& tables = tables_.at(static_cast<std::size_t>(width));
    if (!tables) {
        const std::string obstacle = memory_obstacle(instance_, kind_, clique_size);
        if (!obstacle.empty()) throw Error(obstacle);
        tables = std::make_unique<DenseTables>(instance_, width, extra_for(kind_, instance_));
    }
    const VectorKernels& vector = vector_kernels(isa_);
    const auto create = kind_ == EvaluatorKind::naive         ? new_naive_evaluator
                        : kind_ == EvaluatorKind::incremental ? new_incremental_evaluator
                        : kind_ == EvaluatorKind::simd        ? vector.new_simd
                                                              : vector.new_bitset;
    return std::unique_ptr<Evaluator>(create(tables->view()));
}

}  // namespace mewc
