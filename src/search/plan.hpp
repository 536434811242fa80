#pragma once

#include <functional>

#include "graph/degeneracy.hpp"
#include "search/core/run.hpp"

namespace mewc {

/// How an instance will be searched, and the read-only tables that all threads share.
class Plan {
public:
    Plan(const Instance& instance, const Options& options);

    const Parameters& parameters() const { return parameters_; }
    bool reduces() const { return reduces_; }
    EvaluatorKind evaluator() const { return engine_ ? engine_->kind() : kind_; }
    Isa isa() const { return is_vectorised(evaluator()) ? isa_ : Isa::scalar; }
    /// The width that the search starts in.
    unsigned lanes() const;

    /// Builds one thread's state, and returns the search on it. Timing starts in between.
    std::function<void()> prepare(Run& run) const;

private:
    std::function<void()> prepare_obvious(Run& run) const;
    std::function<void()> prepare_exact(Run& run) const;
    std::function<void()> prepare_reduced(Run& run) const;
    std::function<void()> prepare_baseline(Run& run) const;

    const Instance& instance_;
    const Options& options_;
    Parameters parameters_;
    Isa isa_;
    EvaluatorKind kind_;
    bool reduces_;
    bool is_obvious_;
    std::optional<DegeneracyOrder> order_;
    std::vector<bool> heavy_ends_;
    std::optional<Engine> engine_;
    std::optional<Instance> blind_instance_;
    std::optional<Engine> blind_engine_;
};

/// What `--reduce auto` decides. It looks at the graph alone, so all evaluators move alike.
bool is_worth_reducing(const Topology& topology);

}  // namespace mewc
