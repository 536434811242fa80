#include "search/solver/plan.hpp"

#include "graph/all_pairs.hpp"
#include "graph/interruption.hpp"
#include "search/proofs/colouring/proof_board.hpp"
#include "search/proofs/proof_table.hpp"
#include "search/solver/bonus.hpp"
#include "search/solver/pair_limits.hpp"
#include "search/solver/peeler.hpp"

namespace mewc {
namespace {

/// Graphs on which a local search has no move to make: at most one edge, or all edges.
bool has_obvious_answer(const Scope& scope) {
    const Topology& topology = scope.part().topology();
    return scope.is_free() && scope.floor() == lowest_weight &&
           ((topology.edges() <= 1 && scope.whole().is_exact()) ||
            (topology.density() == 1 && !scope.whole().has_negative_weight()));
}

}  // namespace

Plan::Plan(const Team& team)
    : scope_(team.shared_scope()),
      instance_(team.instance()),
      options_(team.options()),
      parameters_(options_.algorithm, options_.settings),
      isa_(resolve_isa(options_.isa)),
      asked_kind_(with_parts(options_.evaluator, options_.parts)),
      kind_(asked_kind_ == EvaluatorKind::automatic ? EvaluatorKind::simd : asked_kind_),
      reduces_(decides_to_reduce()) {
    if (instance_.vertices() == 0 || !scope_->obstacle().empty()) return;
    if (has_obvious_answer(*scope_) && options_.top == 0) {
        route_ = Route::obvious;
        return;
    }
    wants_proof_ = options_.exact ||
                   (options_.algorithm == Algorithm::automatic && is_enabled(parameters_, "proof"));
    route_ = keeps_to_lists(team) ? Route::listed : Route::whole;
    admit_route();
    if (route_ == Route::listed) {
        reduces_ = false;
        return;
    }
    const Deadline deadline(pair_time_limit_ ? std::optional(seconds_allowed(*pair_time_limit_))
                                             : std::nullopt);
    build_tables(team);
}

void Plan::build_tables(const Team& team) {
    const bool is_portfolio = options_.algorithm == Algorithm::automatic;
    if (reduces_ || wants_proof_) order_ = degeneracy_order(instance_.topology());
    if (is_portfolio && !reduces_ && parameters_.is("only", "none") && team.scope().is_free())
        look_for_an_opening(team);
    if (reduces_) {
        route_ = Route::peeled;
        heavy_ends_ = ends_of_heaviest_edges(instance_);
        return;
    }
    with_bonus_ = with_size_bonus(team.scope());
    engine_.emplace(with_bonus_ ? *with_bonus_ : instance_, asked_kind_, isa_, 0, options_.lanes);
    if (!is_portfolio) return;
    blind_instance_.emplace(instance_.shared_graph(), Problem::size);
    blind_engine_.emplace(*blind_instance_, asked_kind_, isa_, 0, options_.lanes);
}

/// A clique that stands out is the start. It, or a given start, may make peeling pay.
void Plan::look_for_an_opening(const Team& team) {
    if (team.start().empty()) opening_ = outstanding_clique(instance_);
    const std::vector<Vertex>& known = opening_.empty() ? team.start() : opening_;
    reduces_ = order_ && !known.empty() && options_.reduce == Reduce::automatic &&
               peels_well(instance_, *order_, instance_.clique_weight(known).value());
}

/// The other strategies pass over all vertices at each move, and need tables of all pairs. With
/// conflicts alone, they still pay up to the size at which a proof keeps one matrix.
bool Plan::keeps_to_lists(const Team& team) const {
    const Scope& scope = team.scope();
    if (options_.algorithm != Algorithm::automatic || options_.reduce == Reduce::on ||
        scope.bounds_overlap())
        return false;
    const bool insists =
        options_.exact || parameters_.is("only", "proof") || !parameters_.is("bound", "both");
    if (insists && !some_proof_applies({team, nullptr, false, isa_}, parameters_)) return false;
    const bool is_large = instance_.vertices() > ProofBoard::most_matrix_rows;
    if (is_large && lineup(Route::listed).is_alone) return true;
    return instance_.unlisted_weight() && (is_large || scope.whole().graph().lists_weights()) &&
           (parameters_.is("only", "none") || parameters_.is("only", "proof") ||
            (lone_strategy_suits(Route::listed) && !lone_strategy_suits(Route::whole)));
}

bool Plan::lone_strategy_suits(Route route) const {
    return !lineup(route).lines.empty() && !parameters_.is("only", "none");
}

/// Listed pairs may stand for far more than any table or walk over all pairs could take.
void Plan::admit_route() {
    const bool will_have_quotas = options_.constraints.max_overlap > scope_->required_count();
    if (instance_.topology().listed() == nullptr || (route_ == Route::listed && !will_have_quotas))
        return;
    const bool is_published = options_.algorithm != Algorithm::automatic;
    if (is_published && !reduces_ && (instance_.unlisted_weight() || scope_->is_free())) {
        const EvaluatorKind admitted = admitted_evaluator(instance_, options_);
        if (asked_kind_ == EvaluatorKind::automatic || !technique_of(admitted).has_matrix) {
            asked_kind_ = admitted;
            return;
        }
    }
    // The first clique of a list has stated the work of the later ones.
    if (!scope_->bounds_overlap())
        admit_all_pairs(instance_, options_,
                        will_have_quotas                ? "--max-overlap"
                        : options_.reduce == Reduce::on ? "--reduce on"
                        : !instance_.unlisted_weight()  ? "--weights"
                        : options_.exact                ? "--exact with these options"
                                                        : "--set");
    if (route_ != Route::listed) pair_time_limit_ = limit_on_all_pairs(instance_, options_);
}

bool Plan::decides_to_reduce() const {
    const bool is_possible = options_.algorithm != Algorithm::automatic || options_.exact ||
                             is_enabled(parameters_, "tabu") || is_enabled(parameters_, "proof") ||
                             lone_strategy_suits(Route::peeled);
    if (options_.reduce == Reduce::on && !is_possible)
        throw Error("--reduce on: it needs the strategy tabu or proof, and --set leaves out both");
    if (options_.algorithm != Algorithm::automatic && !instance_.graph().groups.empty()) {
        if (options_.reduce == Reduce::on)
            throw Error("--reduce on: " + name_of(options_.algorithm) +
                        " cannot peel a graph with groups");
        return false;
    }
    if (options_.reduce != Reduce::automatic) return options_.reduce == Reduce::on;
    return is_possible && is_worth_reducing(instance_.topology());
}

unsigned Plan::lanes() const {
    return engine_ ? engine_->lanes() : Engine(instance_, kind_, isa_, 1, options_.lanes).lanes();
}

}  // namespace mewc
