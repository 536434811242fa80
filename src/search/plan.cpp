#include "search/plan.hpp"

#include "search/exact/sweep.hpp"
#include "search/portfolio/portfolio.hpp"

namespace mewc {
namespace {

/// Graphs on which a local search has no move to make: at most one edge, or all edges.
bool has_obvious_answer(const Instance& instance) {
    const Topology& topology = instance.topology();
    return instance.is_exact() &&
           (topology.edges() <= 1 || (topology.density() == 1 && !instance.is_signed()));
}

std::pair<std::vector<Vertex>, Weight> obvious_answer(const Instance& instance) {
    std::vector<Vertex> joined;
    Weight joined_weight = 0;
    Vertex heaviest = 0;
    for (Vertex v = 0; v < instance.vertices(); ++v) {
        if (instance.vertex_weight(v) > instance.vertex_weight(heaviest)) heaviest = v;
        if (instance.topology().degree(v) == 0) continue;
        joined.push_back(v);
        joined_weight += instance.vertex_weight(v);
        instance.for_each_neighbour(
            v, [&](Vertex u, Weight weight) { joined_weight += u < v ? weight : 0; });
    }
    if (joined.empty() || joined_weight < instance.vertex_weight(heaviest))
        return {{heaviest}, instance.vertex_weight(heaviest)};
    return {joined, joined_weight};
}

}  // namespace

bool is_worth_reducing(const Topology& topology) {
    // The sparsest benchmark graphs are c-fat500 and p_hat, at densities of 0.04 and 0.24.
    return topology.vertices() > 500 && topology.density() < 0.1;
}

Plan::Plan(const Instance& instance, const Options& options)
    : instance_(instance),
      options_(options),
      parameters_(options.algorithm, options.settings),
      isa_(resolve_isa(options.isa)),
      kind_(options.evaluator == EvaluatorKind::automatic ? EvaluatorKind::simd
                                                          : options.evaluator),
      reduces_(options.reduce == Reduce::automatic ? is_worth_reducing(instance.topology())
                                                   : options.reduce == Reduce::on),
      is_obvious_(has_obvious_answer(instance) && options.top == 0) {
    if (is_obvious_ || instance.vertices() == 0) return;
    const bool is_portfolio = options.algorithm == Algorithm::automatic;
    if (reduces_ || options.exact || (is_portfolio && is_enabled(parameters_, "proof")))
        order_ = degeneracy_order(instance.topology());
    if (reduces_ && !options.exact) heavy_ends_ = ends_of_heaviest_edges(instance);
    if (reduces_ || options.exact) return;
    engine_.emplace(instance, options.evaluator, isa_, 0, options.lanes);
    if (!is_portfolio) return;
    blind_instance_.emplace(instance.shared_graph(), Problem::size);
    blind_engine_.emplace(*blind_instance_, options.evaluator, isa_, 0, options.lanes);
}

unsigned Plan::lanes() const {
    return engine_ ? engine_->lanes() : Engine(instance_, kind_, isa_, 1, options_.lanes).lanes();
}

std::function<void()> Plan::prepare(Run& run) const {
    if (is_obvious_) return prepare_obvious(run);
    if (options_.exact) return prepare_exact(run);
    if (reduces_) return prepare_reduced(run);
    if (options_.algorithm != Algorithm::automatic) return prepare_baseline(run);
    const auto portfolio = std::make_shared<Portfolio>(run, *engine_, *blind_engine_, isa_,
                                                       order_ ? &*order_ : nullptr, parameters_);
    return [portfolio] { portfolio->search(); };
}

/// The answer is taken in one move.
std::function<void()> Plan::prepare_obvious(Run& run) const {
    if (run.thread() != 0) return [] {};
    return [&run, answer = obvious_answer(instance_)] {
        if (!run.running()) return;
        run.credit("proof");
        run.team().stop(Stop::optimal);
        run.count(MoveKind::start, answer.first.front());
        run.offer(answer.first, answer.second);
    };
}

std::function<void()> Plan::prepare_exact(Run& run) const {
    return [&run, prover = std::make_shared<Prover>(run, *order_)] {
        if (prover->advance(INT64_MAX)) run.team().share_is_proved();
    };
}

std::function<void()> Plan::prepare_reduced(Run& run) const {
    const bool is_portfolio = options_.algorithm == Algorithm::automatic;
    const Algorithm algorithm = is_portfolio ? Algorithm::mnts : options_.algorithm;
    const Parameters parameters = is_portfolio ? Parameters(algorithm) : parameters_;
    const auto prover = is_portfolio && is_enabled(parameters_, "proof")
                            ? std::make_shared<Prover>(run, *order_)
                            : nullptr;
    const auto sweep =
        !prover || is_enabled(parameters_, "tabu")
            ? std::make_shared<Sweep>(run, *order_, heavy_ends_, algorithm, parameters, kind_, isa_)
            : nullptr;
    return [=, this, &run] {
        constexpr std::int64_t turn = 1'000'000;
        bool proved = false;
        while (!proved && run.running())
            proved = (sweep && sweep->advance(turn)) || (prover && prover->advance(3 * turn));
        if (!proved) return;
        run.team().share_is_proved();
        if (!run.still_running()) return;
        // Other threads are not done, or the weights are rounded and prove nothing.
        const Engine whole(instance_, EvaluatorKind::sparse, isa_);
        Walk walk(whole, run);
        make_local_search(algorithm, walk, parameters)->advance(UINT64_MAX);
    };
}

std::function<void()> Plan::prepare_baseline(Run& run) const {
    const auto walk = std::make_shared<Walk>(*engine_, run);
    const std::shared_ptr search = make_local_search(options_.algorithm, *walk, parameters_);
    return [this, walk, search] {
        walk->run().credit(
            EnumNames<Algorithm>::names.at(static_cast<std::size_t>(options_.algorithm)));
        walk->move_to(options_.start);
        search->advance(UINT64_MAX);
    };
}

}  // namespace mewc
