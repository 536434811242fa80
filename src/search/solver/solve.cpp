#include "search/solver/solve.hpp"

#include <fmt/format.h>

#include "graph/interruption.hpp"
#include "graph/verify.hpp"
#include "search/solver/attempt.hpp"
#include "search/solver/pair_limits.hpp"
#include "search/solver/rounds.hpp"
#include "search/solver/seed_queue.hpp"

namespace mewc {
namespace {

void check_against(const Instance& instance, const Options& options) {
    const Constraints& constraints = options.constraints;
    if (instance.minimises() && !constraints.size && !constraints.min_size &&
        instance.graph().groups.empty() && options.objective == Objective::sum &&
        !instance.has_positive_weight())
        throw Error(
            "--minimise: needs --size or --min-size, since no weight is negative and a single "
            "vertex would be the lightest clique");
    const auto is_outside = [&](Vertex v) { return v >= instance.vertices(); };
    if (std::ranges::any_of(constraints.required, is_outside))
        throw Error("--require: a vertex is not in the graph");
    if (std::ranges::any_of(constraints.forbidden, is_outside))
        throw Error("--forbid: a vertex is not in the graph");
    for (const Vertex v : options.start) {
        if (v >= instance.vertices()) throw Error("--start: a vertex is not in the graph");
    }
    const std::string fault = clique_fault(instance.graph(), options.start);
    if (!fault.empty()) throw Error("--start: " + fault);
    // Even the scope of such a graph is a table of all pairs.
    if (!instance.unlisted_weight() && (constraints.any() || options.objective != Objective::sum))
        admit_all_pairs(instance, options, "--weights");
}

void check_constraints(const Options& options) {
    const Constraints& constraints = options.constraints;
    if (constraints.least() > constraints.most())
        throw Error(fmt::format("the least size, {}, is above the greatest, {}",
                                constraints.least(), constraints.most()));
    if (constraints.max_overlap && options.top == 0) throw Error("--max-overlap: goes with --top");
    if ((constraints.bounds_size() || constraints.max_overlap) &&
        options.algorithm != Algorithm::automatic)
        throw Error(
            fmt::format("{}: {} stays as published, and takes only --require and --forbid; the "
                        "default search, --algorithm auto, takes all constraints",
                        constraints.size       ? "--size"
                        : constraints.min_size ? "--min-size"
                        : constraints.max_size ? "--max-size"
                                               : "--max-overlap",
                        name_of(options.algorithm)));
}

/// A plan with the time that it took. A stop or the time limit may have left it out.
class TimedPlan {
public:
    TimedPlan(const Instance& instance, const Options& options, std::span<const Clique> earlier)
        : team_(instance, options, earlier) {
        try {
            const InterruptionScope scope(options.stop);
            plan_.emplace(team_);
        } catch (const Interrupted&) {
            plan_.reset();
        }
        seconds_ = stopwatch_.read().seconds;
    }

    /// `options` may differ from the plan's in their seed.
    Result solve(const Options& options) const {
        if (plan_) return attempt(*plan_, options, seconds_);
        Team team(team_.shared_scope(), options);
        team.advance_clock(seconds_);
        return result_without_search(team);
    }

private:
    Stopwatch stopwatch_;
    Team team_;
    std::optional<Plan> plan_;
    double seconds_ = 0;
};

}  // namespace

Result solve_round(const Instance& instance, const Options& options,
                   std::span<const Clique> earlier) {
    return TimedPlan(instance, options, earlier).solve(options);
}

void check_options(const Options& options) {
    if (options.threads < 1 || options.threads > 1024)
        throw Error("--threads: must be from 1 to 1024");
    if (options.max_moves == 0U) throw Error("--max-moves: must be at least 1");
    if (options.patience == 0U) throw Error("--patience: must be at least 1");
    if (options.time_limit && !(*options.time_limit >= 0))
        throw Error("--time-limit: must not be negative");
    if (options.exact && options.algorithm != Algorithm::automatic)
        throw Error("--exact: goes with --algorithm auto, not " + name_of(options.algorithm));
    if (options.lanes != 0 &&
        (options.lanes < 8 || options.lanes > 64 || !std::has_single_bit(options.lanes)))
        throw Error("--lanes: must be 8, 16, 32 or 64");
    if (options.objective == Objective::worst_pair && options.top > 0)
        throw Error("--top: does not go with --objective worst-pair, under which many choices tie");
    if (options.objective == Objective::worst_pair && options.algorithm != Algorithm::automatic)
        throw Error("--objective worst-pair: goes with --algorithm auto, not " +
                    name_of(options.algorithm));
    check_constraints(options);
    resolve_isa(options.isa);
    with_parts(options.evaluator, options.parts);
    [[maybe_unused]] const Parameters checked(options.algorithm, options.settings);
}

void solve_many(const Instance& instance, const Options& options, const Seeds& seeds, unsigned jobs,
                const SeedTaker& take) {
    check_options(options);
    check_against(instance, options);
    if (jobs < 1 || jobs > 1024) throw Error("--jobs: must be from 1 to 1024");
    std::optional<TimedPlan> shared;
    if (options.objective == Objective::sum && !options.constraints.max_overlap)
        shared.emplace(instance, options, std::span<const Clique>());
    const auto solve_one = [&](std::uint64_t seed) {
        Options own = options;
        own.seed = seed;
        if (shared) return shared->solve(own);
        // The tables of a round depend on the rounds before, so none is shared.
        return own.objective == Objective::sum ? distinct_list(instance, own)
                                               : best_worst_pair(instance, own);
    };
    run_in_order(seeds, jobs, options.stop, solve_one, take);
}

std::vector<Result> solve_many(const Instance& instance, const Options& options, const Seeds& seeds,
                               unsigned jobs) {
    std::vector<Result> results;
    solve_many(instance, options, seeds, jobs,
               [&](std::uint64_t, Result result) { results.push_back(std::move(result)); });
    return results;
}

Result solve(const Instance& instance, const Options& options) {
    return std::move(solve_many(instance, options, {options.seed}).front());
}

}  // namespace mewc
