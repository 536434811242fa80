#pragma once

#include <array>
#include <memory>
#include <mutex>

#include "graph/instance.hpp"
#include "kernels/core/evaluator.hpp"
#include "kernels/core/isa.hpp"
#include "kernels/engine/evaluator_kind.hpp"

namespace mewc {

class DenseTables;

/// Makes evaluators of one kind for an instance, and owns the tables that they share.
class Engine {
public:
    /// Resolves `automatic`, and refuses a kind whose tables do not fit in memory. `isa` is
    /// resolved already. `clique_size` is a guess for the lane width; 0 has it estimated.
    /// Cells get `least_lanes` bits or more.
    Engine(const Instance& instance, EvaluatorKind kind, Isa isa, Vertex clique_size = 0,
           unsigned least_lanes = 0);
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    ~Engine();

    const Instance& instance() const { return instance_; }
    EvaluatorKind kind() const { return kind_; }
    /// Scalar for the kinds that have no vector code.
    Isa isa() const { return isa_of(kind_, isa_); }

    /// The bits of a cell in what make() gives; 64 for the kinds that have no matrix.
    unsigned lanes(Vertex clique_size = 0) const;

    /// An empty evaluator whose capacity is at least `clique_size`. Safe from any thread.
    std::unique_ptr<Evaluator> make(Vertex clique_size = 0) const;

    /// Builds now the tables that make() would need for that.
    void prepare(Vertex clique_size) const;

private:
    const DenseTables& tables_for(Vertex clique_size) const;

    const Instance& instance_;
    EvaluatorKind kind_;
    Isa isa_;
    Vertex expected_size_;
    unsigned least_lanes_;
    mutable std::mutex mutex_;
    mutable std::array<std::unique_ptr<DenseTables>, 4> tables_;  // By lane width.
};

/// Why `kind` cannot run on this instance in this machine's memory; empty if it can.
std::string memory_obstacle(const Instance& instance, EvaluatorKind kind, Vertex clique_size = 1,
                            unsigned least_lanes = 0);

}  // namespace mewc
