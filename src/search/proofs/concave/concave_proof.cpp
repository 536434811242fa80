#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/proofs/concave/concave_board.hpp"
#include "search/proofs/concave/relaxation.hpp"
#include "search/proofs/proof.hpp"

namespace mewc {
namespace {

constexpr int scouting_steps = 10;
constexpr double shrinkage_for_a_new_lowering = 0.8;
// Of the distance between a bound and what would prune. The roots' bounds are the ones shown.
constexpr double root_precision = 0.01;
constexpr double node_precision = 0.1;
// Small problems are finished, and a first bound is had, within this much, whatever the outlook.
constexpr double trial_effort = 6e7;
// A gap is measured against the lead of the best choice over an average one. Distances in space
// give under 0.05, and random weights about 0.8.
constexpr double hopeless_gap = 0.3;

/// One thread's part of a branch and bound over the choices of k items of a matrix. It bounds in
/// floating point, with the rounding errors added, and offers a clique only on its exact weight.
class ConcaveProver final : public Prover {
public:
    ConcaveProver(Run& run, ConcaveBoard& board);

    /// It saves up for a long step.
    bool advance(double effort) override;
    Outlook outlook() const override { return is_promising() ? Outlook::closing : Outlook::far; }
    double share_done() const override { return board_.share_done(); }

private:
    /// Whether more work on it is likely to lead to a proof, or at least to a first bound soon.
    bool is_promising() const;
    bool prepare();
    std::vector<Subproblem> split(Subproblem& problem);
    SquareView matrix_of(const Subproblem& problem);
    /// `places` in problem.free are taken; those flagged in `stays_free` are not decided.
    Subproblem child_of(const Subproblem& problem, SquareView matrix,
                        std::span<const std::size_t> places,
                        std::span<const std::uint8_t> stays_free) const;
    void offer(const Subproblem& problem, std::span<const std::size_t> places);
    void offer_rounded(const Subproblem& problem);
    /// A subproblem whose bound is lower holds nothing that matters.
    double enough() const;
    double error_of_sums(const Subproblem& problem) const;
    void publish_bound(double bound);

    Run& run_;
    ConcaveBoard& board_;
    const Instance& instance_;
    MayGoOn may_go_on_;
    Relaxation relaxation_;
    std::vector<double> gathered_;
    double credit_ = 0;
    double effort_ = 0;
    std::optional<double> guessed_lowering_;
    double bound_ = std::numeric_limits<double>::infinity();
    unsigned calls_ = 0;
};

ConcaveProver::ConcaveProver(Run& run, ConcaveBoard& board)
    : run_(run), board_(board), instance_(run.team().instance()), may_go_on_([this] {
          const bool is_due = instance_.vertices() > 1000 || ++calls_ % 16 == 0;
          return is_due ? run_.still_running() : run_.running();
      }) {}

bool ConcaveProver::is_promising() const {
    if (!guessed_lowering_ ||
        effort_ + (board_.has_first_lowering() ? 0 : effort_of_lowering(instance_.vertices())) <
            trial_effort)
        return true;
    const auto best = static_cast<double>(run_.team().best_weight());
    const double size = board_.largest_size();
    // The lowering lifts the bound by up to half of itself for each item.
    const double gap = std::isfinite(bound_) ? bound_ - best : *guessed_lowering_ * size / 2;
    return gap < hopeless_gap * (best - board_.mean_weight(board_.largest_size()));
}

/// Says whether subproblems can be taken.
bool ConcaveProver::prepare() {
    const auto cells = static_cast<double>(instance_.vertices()) * instance_.vertices();
    const auto spend = [&](double effort) {
        credit_ -= effort;
        effort_ += effort;
    };
    if (!guessed_lowering_) {
        if (credit_ < cells * scouting_steps || !board_.fill_matrix(may_go_on_)) return false;
        guessed_lowering_ = estimate_lowering(board_.matrix(), scouting_steps, may_go_on_);
        spend(cells * scouting_steps);
        if (!is_promising()) return false;
    }
    if (!board_.has_first_lowering() && credit_ >= effort_of_lowering(instance_.vertices()) &&
        board_.claim_first_lowering()) {
        // No eigenvalue exceeds the sum of a row's magnitudes.
        const double safe = board_.widest_cell() * instance_.vertices();
        const Lowering lowering = verified_lowering(board_.matrix(), safe, may_go_on_);
        board_.set_first_lowering(lowering.value);
        spend(lowering.effort);
    }
    return board_.has_first_lowering();
}

bool ConcaveProver::advance(double effort) {
    credit_ += effort;
    if (!prepare()) return true;
    while (credit_ > 0 && run_.running()) {
        auto problem = board_.take(run_.thread());
        if (!problem) {
            credit_ = 0;
            break;
        }
        const double before = effort_;
        run_.count(MoveKind::node, static_cast<Vertex>(problem->free.size()));
        const double share = problem->share;
        board_.replace(run_.thread(), share, split(*problem));
        credit_ -= effort_ - before;
        run_.end_move(16 * static_cast<std::int64_t>(effort_ - before));
    }
    const std::optional<double> bound = board_.bound();
    bound ? publish_bound(*bound) : run_.team().conclude();
    run_.still_running();
    return true;
}

/// Only a clear fall is told, to keep the trace short.
void ConcaveProver::publish_bound(double bound) {
    const auto best = static_cast<double>(run_.team().best_weight());
    if (!std::isfinite(bound) || bound_ - bound <= 0.02 * std::abs(bound - best)) return;
    bound_ = bound;
    constexpr double most = 9.2e18;
    if (bound < most)
        run_.team().offer_bound(static_cast<Weight>(std::floor(std::max(bound, -most))));
}

double ConcaveProver::enough() const {
    // Weights are whole numbers, and the conversion may round up.
    const auto threshold = static_cast<double>(run_.proof_threshold());
    return threshold + 1 - 1e-15 * std::abs(threshold);
}

/// Of `held` and `gains`, which are sums of converted weights, in any choice.
double ConcaveProver::error_of_sums(const Subproblem& problem) const {
    const WeightRange vertices = instance_.vertex_range();
    const double size = problem.size;
    const double heaviest_gain =
        size * board_.widest_cell() +
        std::max(-static_cast<double>(vertices.low), static_cast<double>(vertices.high));
    return 4 * std::numeric_limits<double>::epsilon() * (size + 2) * size * heaviest_gain;
}

SquareView ConcaveProver::matrix_of(const Subproblem& problem) {
    const SquareView whole = board_.matrix();
    const std::size_t order = problem.free.size();
    if (order == whole.order) return whole;
    if (gathered_.size() < order * order) gathered_.resize(order * order);
    double* cell = gathered_.data();
    for (const Vertex v : problem.free) {
        const double* const row = whole.row(v);
        for (const Vertex u : problem.free) *cell++ = row[u];
    }
    effort_ += static_cast<double>(order * order) / 2;
    return {gathered_.data(), order};
}

void ConcaveProver::offer(const Subproblem& problem, std::span<const std::size_t> places) {
    std::vector<Vertex> clique = problem.taken;
    double weight = problem.held;
    for (const std::size_t place : places) {
        const double* const row = board_.matrix().row(problem.free[place]);
        double gain = problem.gains[place];
        for (const Vertex v : std::span(clique).subspan(problem.taken.size())) gain += row[v];
        weight += gain;
        clique.push_back(problem.free[place]);
    }
    effort_ += static_cast<double>(places.size() * places.size()) / 2 + 50;
    if (weight + error_of_sums(problem) < enough()) return;
    effort_ += 3.0 * problem.size * problem.size;
    const Weight exact = instance_.clique_weight(clique).value_or(lowest_weight);
    if (exact > run_.proof_threshold()) run_.offer(std::move(clique), exact);
}

void ConcaveProver::offer_rounded(const Subproblem& problem) {
    std::vector<std::size_t> places(problem.free.size());
    std::iota(places.begin(), places.end(), 0);
    std::ranges::partial_sort(
        places, places.begin() + static_cast<std::ptrdiff_t>(problem.lacking()), {},
        [&](std::size_t place) { return std::pair(-problem.point[place], place); });
    offer(problem, std::span(places).first(problem.lacking()));
}

Subproblem ConcaveProver::child_of(const Subproblem& problem, SquareView matrix,
                                   std::span<const std::size_t> places,
                                   std::span<const std::uint8_t> stays_free) const {
    Subproblem child{.taken = problem.taken,
                     .held = problem.held,
                     .size = problem.size,
                     .lowering = problem.lowering,
                     .lowered_order = problem.lowered_order,
                     .bound = problem.bound,
                     .share = problem.share};
    std::vector<double> gains = problem.gains;
    for (const std::size_t place : places) {
        child.taken.push_back(problem.free[place]);
        child.held += gains[place];
        for (std::size_t other = 0; other < gains.size(); ++other)
            gains[other] += matrix.row(place)[other];
    }
    for (std::size_t place = 0; place < gains.size(); ++place) {
        if (stays_free[place] == 0) continue;
        child.free.push_back(problem.free[place]);
        child.gains.push_back(gains[place]);
        child.point.push_back(problem.point[place]);
    }
    return child;
}

/// Gives the subproblems that take its place; the last is searched first.
std::vector<Subproblem> ConcaveProver::split(Subproblem& problem) {
    const std::size_t order = problem.free.size();
    const std::size_t lacking = problem.lacking();
    effort_ += 500 + 20 * static_cast<double>(order);
    if (lacking == 1) {
        for (std::size_t place = 0; place < order; ++place) offer(problem, {&place, 1});
        return {};
    }
    if (lacking == 0 || lacking == order) {
        offer_rounded(problem);
        return {};
    }
    // A lowering holds for any part of its matrix, but a smaller part may have a smaller one.
    const SquareView matrix = matrix_of(problem);
    if (static_cast<double>(order) <=
        shrinkage_for_a_new_lowering * static_cast<double>(problem.lowered_order)) {
        const Lowering lowering = verified_lowering(matrix, problem.lowering, may_go_on_);
        problem.lowering = lowering.value;
        problem.lowered_order = order;
        effort_ += lowering.effort;
    }
    const double base = problem.held + error_of_sums(problem);
    const Relaxation::Plane& plane = relaxation_.solve(
        {matrix, problem.gains, lacking, problem.lowering, board_.widest_cell()}, problem.point,
        enough() - base, std::isfinite(problem.bound) ? node_precision : root_precision,
        may_go_on_);
    effort_ += plane.effort;
    problem.bound = std::min(problem.bound, base + plane.bound);
    if (problem.bound >= enough()) offer_rounded(problem);
    const double needed_bound = enough();  // Read once, since another thread may raise it.
    if (problem.bound < needed_bound) return {};

    // What the plane would lose by leaving an item, or by taking it, settles most of them.
    const double spare = base + plane.bound - needed_bound;
    std::vector<std::size_t> needed;
    std::vector<std::uint8_t> stays_free(order);
    std::size_t pick = order;
    for (std::size_t place = 0; place < order; ++place) {
        if (plane.slopes[place] - plane.first_out > spare) {
            needed.push_back(place);
        } else if (plane.last_in - plane.slopes[place] <= spare) {
            stays_free[place] = 1;
            const auto doubt = [&](std::size_t each) {
                return std::min(problem.point[each], 1 - problem.point[each]);
            };
            if (pick == order || doubt(place) > doubt(pick)) pick = place;
        }
    }
    const auto undecided = static_cast<std::size_t>(std::ranges::count(stays_free, 1));
    std::vector<Subproblem> children;
    const bool is_forced = needed.size() == lacking || needed.size() + undecided == lacking;
    if (!is_forced && static_cast<double>(undecided) >
                          shrinkage_for_a_new_lowering * static_cast<double>(order)) {
        stays_free[pick] = 0;
        children.push_back(child_of(problem, matrix, needed, stays_free));
        needed.push_back(pick);
        // Taking the item settles more than leaving it does.
        children.back().share *= 0.7;
        problem.share *= 0.3;
    }
    children.push_back(child_of(problem, matrix, needed, stays_free));
    return children;
}

Proof make_concave_proof(const ProofSetting& setting) {
    return [board = std::make_shared<ConcaveBoard>(setting.team)](Run& run) {
        return std::make_unique<ConcaveProver>(run, *board);
    };
}

const char* need_of_concave(const ProofSetting& setting) {
    const Team& team = setting.team;
    const bool applies = team.instance().vertices() > 2 &&
                         team.instance().topology().density() == 1 && team.scope().bounds_size() &&
                         !team.scope().bounds_overlap() && !setting.is_reduced &&
                         setting.order != nullptr;
    return applies
               ? nullptr
               : "a complete graph, a bound on the size, and neither --max-overlap nor --reduce on";
}

double bytes_for_concave(const ProofSetting& setting) {
    const double vertices = setting.team.instance().vertices();
    return 16 * vertices * vertices * (2 + setting.team.options().threads);
}

}  // namespace

extern const ProofEntry concave_proof{make_concave_proof, need_of_concave, bytes_for_concave};

}  // namespace mewc
