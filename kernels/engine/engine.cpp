#include "kernels/engine/engine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/all_pairs.hpp"
#include "kernels/core/dense_tables.hpp"
#include "kernels/engine/choice.hpp"
#include "kernels/engine/evaluator_table.hpp"

namespace mewc {
namespace {

bool has_matrix(EvaluatorKind kind) {
    return kind == EvaluatorKind::automatic || technique_of(kind).has_matrix;
}

TableExtra extra_for(EvaluatorKind kind, const Instance& instance) {
    if (kind == EvaluatorKind::automatic) return TableExtra::none;
    const EvaluatorEntry& entry = entry_of(kind);
    if (entry.skips_equal_cells && instance.is_uniform()) return TableExtra::no_cells;
    return entry.needs_missing_lists ? TableExtra::missing_lists : TableExtra::none;
}

}  // namespace

std::string memory_obstacle(const Instance& instance, EvaluatorKind kind, Vertex clique_size,
                            unsigned least_lanes) {
    if (!has_matrix(kind)) return {};
    const LaneWidth width = DenseTables::narrowest(instance, clique_size, least_lanes);
    const double needed = DenseTables::bytes_needed(instance, width, extra_for(kind, instance));
    const double vertices = instance.vertices();
    return obstacle_to({.cause = fmt::format("the {} evaluator, for {} vertices in {}-bit lanes",
                                             name_of(kind), instance.vertices(), bits_of(width)),
                        .pairs = vertices * (vertices - 1) / 2,
                        .bytes = needed,
                        .way_round = "use --evaluator sparse or --reduce on"});
}

Engine::Engine(const Instance& instance, EvaluatorKind kind, Isa isa, Vertex clique_size,
               unsigned least_lanes)
    : instance_(instance),
      kind_(kind),
      isa_(isa),
      expected_size_(clique_size),
      least_lanes_(least_lanes) {
    if (isa == Isa::novec) check_novec(kind);
    if (has_matrix(kind) && clique_size == 0)
        expected_size_ = expected_clique_size(instance.topology());
    if (kind_ != EvaluatorKind::automatic) return;
    kind_ = fastest_evaluator(instance, isa, expected_size_, least_lanes);
    if (!memory_obstacle(instance, kind_, expected_size_, least_lanes).empty())
        kind_ = EvaluatorKind::sparse;
}

Engine::~Engine() = default;

unsigned Engine::lanes(Vertex clique_size) const {
    if (!has_matrix(kind_)) return bits_of(LaneWidth::bits64);
    return bits_of(
        DenseTables::narrowest(instance_, std::max(clique_size, expected_size_), least_lanes_));
}

std::unique_ptr<Evaluator> Engine::make(Vertex clique_size) const {
    const EvaluatorEntry& entry = entry_of(kind_, isa_);
    if (!has_matrix(kind_)) return std::unique_ptr<Evaluator>(entry.on_instance(instance_));
    return std::unique_ptr<Evaluator>(entry.on_tables(tables_for(clique_size).view()));
}

void Engine::prepare(Vertex clique_size) const {
    if (has_matrix(kind_)) tables_for(clique_size);
}

const DenseTables& Engine::tables_for(Vertex clique_size) const {
    clique_size = std::max(clique_size, expected_size_);
    const LaneWidth width = DenseTables::narrowest(instance_, clique_size, least_lanes_);
    const std::lock_guard lock(mutex_);
    auto& tables = tables_.at(static_cast<std::size_t>(width));
    if (!tables) {
        const std::string obstacle = memory_obstacle(instance_, kind_, clique_size, least_lanes_);
        if (!obstacle.empty()) throw Error(obstacle);
        tables = std::make_unique<DenseTables>(instance_, width, extra_for(kind_, instance_));
    }
    return *tables;
}

}  // namespace mewc
