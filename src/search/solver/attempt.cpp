#include "search/solver/attempt.hpp"

#include <deque>
#include <future>

#include "graph/all_pairs.hpp"
#include "graph/interruption.hpp"
#include "search/proofs/colouring/gap_closer.hpp"
#include "search/proofs/proof_table.hpp"
#include "search/solver/drivers.hpp"
#include "search/solver/pair_limits.hpp"

namespace mewc {
namespace {

std::pair<std::vector<Vertex>, Weight> obvious_answer(const Instance& instance) {
    std::vector<Vertex> joined;
    Vertex heaviest = 0;
    for (Vertex v = 0; v < instance.vertices(); ++v) {
        if (instance.vertex_weight(v) > instance.vertex_weight(heaviest)) heaviest = v;
        if (instance.topology().degree(v) == 0) continue;
        joined.push_back(v);
    }
    const Weight joined_weight = instance.clique_weight(joined).value();
    if (joined.empty() || joined_weight < instance.vertex_weight(heaviest))
        return {{heaviest}, instance.vertex_weight(heaviest)};
    return {joined, joined_weight};
}

class Attempt {
public:
    Attempt(const Plan& plan, Team& team) : plan_(plan), team_(team), options_(team.options()) {}

    /// Builds the proofs and each thread's state.
    void prepare() {
        if (plan_.route() == Route::nothing) return;
        if (plan_.wants_proof())
            shared_.proofs = plan_proofs(
                {team_, plan_.order(), plan_.reduces(), plan_.machine_isa()}, plan_.parameters());
        if (options_.algorithm == Algorithm::automatic && plan_.route() != Route::obvious)
            check_strategies_can_run();
        for (unsigned thread = 0; thread < options_.threads; ++thread)
            searches_.push_back(search_of(runs_.emplace_back(team_, thread)));
    }

    Result search() {
        Probe* const probe = options_.probe;
        if (probe != nullptr && !runs_.empty()) probe->watch(runs_.front().phase());
        if (probe != nullptr) probe->begin();
        const ThreadTime time = run_side_by_side();
        if (probe != nullptr) probe->end();
        if (options_.algorithm == Algorithm::automatic && !team_.has_bound() &&
            !team_.is_concluded())
            team_.offer_bound(last_resort_bound());

        Result result = team_.take_result();
        result.seconds = time.seconds;
        result.cpu_seconds = time.cpu_seconds;
        result.lost_seconds = time.lost_seconds;
        for (const Run& run : runs_) {
            result.lanes = std::max(result.lanes, run.widest_lanes());
            result.moves += run.moves();
            result.signature = mix(result.signature + run.signature());
        }
        return result;
    }

private:
    struct alignas(128) PaddedRun : Run {  // Threads write to theirs at every move.
        using Run::Run;
    };

    void check_strategies_can_run() const {
        const std::vector<StrategyLine> lines = plan_.lineup(plan_.route()).lines;
        const std::string& only = plan_.parameters().values().at("only");
        if (only != "none" && !team_.scope().is_free() && !lines.empty() &&
            !lines.front().entry->keeps_to_scope)
            throw Error("--set only=" + only +
                        ": that strategy cannot keep to a size or an overlap");
        if (lines.empty() && shared_.proofs.empty())
            throw Error(nothing_can_run(plan_.parameters()));
    }

    Driver search_of(Run& run) {
        if (plan_.route() == Route::obvious) return obvious_search(run);
        if (plan_.route() == Route::listed) return listed_search(run, shared_);
        if (plan_.route() == Route::peeled) return peeled_search(run, shared_);
        return options_.algorithm == Algorithm::automatic ? portfolio_search(run, shared_)
                                                          : published_search(run);
    }

    /// The answer is taken in one move.
    Driver obvious_search(Run& run) const {
        if (run.thread() != 0) return [] {};
        return [&run, answer = obvious_answer(team_.instance())] {
            if (!run.running()) return;
            run.credit("proof");
            run.team().stop(Stop::optimal);
            run.count(MoveKind::start, answer.first.front());
            run.offer(answer.first, answer.second);
        };
    }

    Driver published_search(Run& run) const {
        const auto walk = std::make_shared<Walk>(plan_.engine(), run);
        const std::shared_ptr search =
            make_local_search(options_.algorithm, *walk, plan_.parameters());
        return [this, walk, search] {
            walk->run().credit(
                EnumNames<Algorithm>::names.at(static_cast<std::size_t>(options_.algorithm)));
            walk->move_to(team_.start());
            search->advance(UINT64_MAX);
        };
    }

    /// Taking the start is one move, so that no limit can leave the answer below it. The required
    /// vertices alone are an answer before any move.
    void take_start() {
        if (runs_.empty()) {
            const Scope& scope = team_.scope();
            if (scope.obstacle().empty() && scope.least() == 0) team_.offer({}, 0, 0, "start");
            return team_.conclude();
        }
        Run& run = runs_.front();
        const std::vector<Vertex>& start =
            plan_.opening().empty() ? team_.start() : plan_.opening();
        run.credit("start");
        if (team_.scope().least() == 0) run.offer({}, 0);
        if (start.empty() || !run.running()) return;
        run.count(MoveKind::start, no_vertex);
        run.offer(start, team_.instance().clique_weight(start).value());
        run.end_move(0);
    }

    /// If one search throws, the others are stopped first.
    void run_guarded(std::size_t thread) {
        try {
            const InterruptionScope scope(options_.stop);
            const Deadline deadline(plan_.pair_time_limit());
            searches_[thread]();
        } catch (const Interrupted&) {
            team_.stop(is_interrupted(options_) ? Stop::interrupt : Stop::time);
        } catch (...) {
            team_.stop(Stop::interrupt);
            throw;
        }
    }

    /// Thread 0 is the caller's. On one thread, all three times are of the very same stretch.
    ThreadTime run_side_by_side() {
        std::vector<std::future<ThreadTime>> others;
        ThreadTime time = ThreadTime::of([&] {
            team_.start_clock();
            take_start();
            try {
                for (std::size_t thread = 1; thread < searches_.size(); ++thread)
                    others.push_back(std::async(std::launch::async, [this, thread] {
                        return ThreadTime::of([&] { run_guarded(thread); });
                    }));
            } catch (const std::system_error&) {
                team_.stop(Stop::interrupt);
                throw Error("--threads: the system cannot start that many");
            }
            if (!searches_.empty()) run_guarded(0);
        });
        time.add(team_.excused(), -1);
        for (auto& other : others) time.add(other.get());
        if (!others.empty()) time.seconds = team_.seconds();
        return time;
    }

    Weight last_resort_bound() const {
        constexpr double a_moment = 0.2;
        try {
            const Deadline deadline(plan_.pair_time_limit() ? std::optional(a_moment)
                                                            : std::nullopt);
            return first_bound(team_.scope(), plan_.order());
        } catch (const Interrupted&) {
            return bound_by_size(team_.scope(), team_.instance().vertices());
        }
    }

    const Plan& plan_;
    Team& team_;
    const Options& options_;
    SharedWork shared_{plan_};
    std::deque<PaddedRun> runs_;
    std::vector<Driver> searches_;
};

}  // namespace

Result attempt(const Plan& plan, const Options& options, double plan_seconds) {
    Team team(plan.scope(), options);
    const InterruptionScope scope(options.stop);
    Attempt own(plan, team);
    try {
        const auto limit = plan.pair_time_limit();
        const Deadline deadline(limit ? std::optional(seconds_allowed(*limit) - plan_seconds)
                                      : std::nullopt);
        own.prepare();
    } catch (const Interrupted&) {
        return result_without_search(team);
    }
    const double setup_seconds = plan_seconds + team.seconds();
    Result result = own.search();
    result.setup_seconds = setup_seconds;
    result.evaluator = plan.evaluator();
    result.isa = plan.isa();
    if (result.lanes == 0) result.lanes = plan.lanes();
    result.reduced = plan.reduces();
    result.parameters = plan.parameters().values();
    return result;
}

Result result_without_search(Team& team) {
    const Options& options = team.options();
    // A later clique of a list must not cost the earlier ones.
    if (!is_interrupted(options) && !team.scope().bounds_overlap() && options.limits_set_up)
        throw Error(
            "--time-limit: it passed while a table of all pairs was built; allow more time, or use "
            "the default search without other options, which keeps to the listed pairs");
    const double setup_seconds = team.seconds();
    team.start_clock();
    team.stop(is_interrupted(options) ? Stop::interrupt : Stop::time);
    if (team.scope().least() == 0) team.offer({}, 0, 0, "start");
    const std::vector<Vertex> clique = team.start().empty() ? std::vector<Vertex>{0} : team.start();
    team.offer(clique, team.instance().clique_weight(clique).value(), 0, "start");
    team.offer_bound(bound_by_size(team.scope(), team.instance().vertices()));
    Result result = team.take_result();
    result.setup_seconds = setup_seconds;
    result.evaluator =
        options.evaluator == EvaluatorKind::automatic ? EvaluatorKind::simd : options.evaluator;
    result.isa = resolve_isa(options.isa);
    result.parameters = Parameters(options.algorithm, options.settings).values();
    return result;
}

}  // namespace mewc
