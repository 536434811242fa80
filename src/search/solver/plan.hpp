#pragma once

#include "search/solver/peeling.hpp"
#include "search/strategies/strategy_table.hpp"

namespace mewc {

/// How an instance will be searched, and the tables that all seeds and threads share. No search
/// changes it: whatever makes progress belongs to an Attempt.
class Plan {
public:
    /// It keeps the team's scope and options, and reads neither its seed nor its state.
    explicit Plan(const Team& team);

    Route route() const { return route_; }
    const std::shared_ptr<const Scope>& scope() const { return scope_; }
    const Parameters& parameters() const { return parameters_; }
    Lineup lineup(Route route) const { return Lineup({*scope_, options_, parameters_, route}); }
    bool reduces() const { return reduces_; }
    bool wants_proof() const { return wants_proof_; }
    EvaluatorKind evaluator() const { return engine_ ? engine_->kind() : kind_; }
    Isa isa() const { return isa_of(evaluator(), isa_); }
    /// For the kernels that are no evaluators.
    Isa machine_isa() const { return isa_; }
    /// The width that the search starts in.
    unsigned lanes() const;

    /// A clique to begin from, where none is given; it may be empty.
    const std::vector<Vertex>& opening() const { return opening_; }
    /// Null where no proof and no peeling needs one.
    const DegeneracyOrder* order() const { return order_ ? &*order_ : nullptr; }
    const std::vector<bool>& heavy_ends() const { return heavy_ends_; }
    /// On the route `whole`. The blind one is the default search's.
    const Engine& engine() const { return *engine_; }
    const Engine& blind_engine() const { return *blind_engine_; }

    /// Set where the search visits pairs that the graph only implies, and must heed this limit.
    std::optional<double> pair_time_limit() const { return pair_time_limit_; }

private:
    bool keeps_to_lists(const Team& team) const;
    bool lone_strategy_suits(Route route) const;
    void admit_route();
    void build_tables(const Team& team);
    void look_for_an_opening(const Team& team);
    bool decides_to_reduce() const;

    std::shared_ptr<const Scope> scope_;
    const Instance& instance_;
    const Options& options_;
    Parameters parameters_;
    Isa isa_;
    EvaluatorKind asked_kind_;
    EvaluatorKind kind_;
    bool reduces_;
    bool wants_proof_ = false;
    Route route_ = Route::nothing;
    std::optional<double> pair_time_limit_;
    std::vector<Vertex> opening_;
    std::optional<DegeneracyOrder> order_;
    std::vector<bool> heavy_ends_;
    std::optional<Instance> with_bonus_;
    std::optional<Engine> engine_;
    std::optional<Instance> blind_instance_;
    std::optional<Engine> blind_engine_;
};

}  // namespace mewc
