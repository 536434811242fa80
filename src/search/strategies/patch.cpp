// For vertex weights on a graph with few conflicts: a move works on one patch of the graph, and
// costs only the non-neighbours that it touches.
#include "search/proofs/patch_annealer.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class PatchStrategy final : public Strategy {
public:
    explicit PatchStrategy(Run& run)
        : run_(run), conflicts_(list_conflicts()), annealer_(conflicts_, run.random()) {
        run.team().offer_bound(conflicts_.upper_bound());
    }

    Weight take_turn(std::uint64_t moves) override {
        adopt_best();
        for (double effort =
                 static_cast<double>(moves) * effort_of_a_move(run_.team().instance().vertices());
             effort > 0 && run_.running();) {
            const std::int64_t tries = annealer_.improve();
            effort -= PatchAnnealer::effort_of_a_try * static_cast<double>(tries);
            run_.count(MoveKind::exchange, static_cast<Vertex>(annealer_.weight()));
            // Listing the clique takes as long as many moves, so it waits for the turn's end.
            if (effort <= 0 || run_.moves_left() == 0) offer();
            run_.end_move(tries * 256);
        }
        offer();
        if (run_.team().stopped()) run_.poll();
        return annealer_.weight();
    }
    Evidence evidence() const override { return Evidence::none; }

private:
    /// Vertices that weigh nothing, or less, are left out.
    Conflicts list_conflicts() {
        const Instance& instance = run_.team().instance();
        place_of_.assign(instance.vertices(), no_vertex);
        for (Vertex v = 0; v < instance.vertices(); ++v) {
            if (instance.vertex_weight(v) <= 0) continue;
            place_of_[v] = static_cast<Vertex>(vertices_.size());
            vertices_.push_back(v);
        }
        Conflicts conflicts;
        for (const Vertex v : vertices_) {
            instance.topology().for_each_non_neighbour(v, [&](Vertex other) {
                if (place_of_[other] != no_vertex) conflicts.others.push_back(place_of_[other]);
            });
            conflicts.starts.push_back(conflicts.others.size());
            conflicts.weights.push_back(instance.vertex_weight(v));
        }
        return conflicts;
    }

    void adopt_best() {
        if (run_.team().best_weight() <= annealer_.weight()) return;
        std::vector<Vertex> places;
        for (const Vertex v : run_.team().best_clique().vertices) {
            if (place_of_[v] != no_vertex) places.push_back(place_of_[v]);
        }
        annealer_.start_from(places);
    }

    void offer() {
        if (annealer_.weight() <= std::max(offered_, run_.threshold())) return;
        offered_ = annealer_.weight();
        std::vector<Vertex> clique = annealer_.members();
        for (Vertex& v : clique) v = vertices_[v];
        run_.offer(std::move(clique), annealer_.weight());
    }

    Run& run_;
    std::vector<Vertex> vertices_;  // By place among the conflicts.
    std::vector<Vertex> place_of_;
    Conflicts conflicts_;
    PatchAnnealer annealer_;
    Weight offered_ = lowest_weight;
};

/// Under a bound on the size, every vertex gets one bonus, which rises while the clique is too
/// small and falls while it is too large. The lightest members that do not fit are left out.
class PricedPatchStrategy final : public Strategy {
public:
    explicit PricedPatchStrategy(Run& run)
        : run_(run), scope_(run.team().scope()), instance_(scope_.part()) {
        for (Vertex v = 0; v < instance_.vertices(); ++v) {
            instance_.topology().for_each_non_neighbour(
                v, [&](Vertex other) { conflicts_.others.push_back(other); });
            conflicts_.starts.push_back(conflicts_.others.size());
            conflicts_.weights.push_back(std::max<Weight>(instance_.vertex_weight(v), 0));
        }
        run.team().offer_bound(conflicts_.upper_bound());
    }

    Weight take_turn(std::uint64_t moves) override {
        constexpr double tries_for_each_vertex = 100;  // Between two changes of the bonus.
        credit_ += static_cast<double>(moves) * effort_of_a_move(instance_.vertices());
        while (credit_ > 0 && run_.running()) {
            if (tries_left_ <= 0) {
                adjust_bonus();
                tries_left_ = tries_for_each_vertex * instance_.vertices();
            }
            const auto tries = static_cast<double>(annealer_->improve());
            credit_ -= PatchAnnealer::effort_of_a_try * tries;
            tries_left_ -= tries;
            run_.count(MoveKind::exchange, static_cast<Vertex>(annealer_->weight()));
            if (tries_left_ <= 0) offer();
            run_.end_move(static_cast<std::int64_t>(tries) * 256);
        }
        return run_.team().best_weight();
    }

private:
    /// In a range of sizes, it goes back towards 0. Its step shrinks whenever it turns round.
    void adjust_bonus() {
        constexpr double levels = 1 << 20;  // Of the weights that the patches see.
        std::vector<Vertex> clique;
        if (annealer_) {
            clique = annealer_->members();
            const auto size =
                std::ranges::count_if(clique, [&](Vertex v) { return conflicts_.weights[v] > 1; });
            const bool rises = size < scope_.least() || (size <= scope_.most() && bonus_ < 0);
            step_ = std::clamp(step_ * (rises == has_risen_ ? 1.3 : 0.5), 0.001, 0.25);
            bonus_ = std::clamp(bonus_ + (rises ? step_ : -step_), -1.0, 100.0);
            has_risen_ = rises;
        }
        const WeightRange range = instance_.vertex_range();
        const double widest =
            std::max(static_cast<double>(range.high), -static_cast<double>(range.low));
        for (Vertex v = 0; v < instance_.vertices(); ++v) {
            const double weight = static_cast<double>(instance_.vertex_weight(v)) / widest + bonus_;
            conflicts_.weights[v] = std::max<Weight>(static_cast<Weight>(levels * weight), 1);
        }
        annealer_.emplace(conflicts_, run_.random(), clique);
    }

    void offer() {
        std::vector<Vertex> clique = annealer_->members();
        if (clique.size() < scope_.least()) return;
        std::ranges::stable_sort(clique, std::greater(),
                                 [&](Vertex v) { return instance_.vertex_weight(v); });
        while (clique.size() > scope_.most() ||
               (clique.size() > scope_.least() && !clique.empty() &&
                instance_.vertex_weight(clique.back()) < 0))
            clique.pop_back();
        const Weight weight = instance_.clique_weight(clique).value();
        if (weight > run_.threshold()) run_.offer(std::move(clique), weight);
    }

    Run& run_;
    const Scope& scope_;
    const Instance& instance_;
    Conflicts conflicts_;
    std::optional<PatchAnnealer> annealer_;
    double bonus_ = 0;  // As a share of the widest weight.
    double step_ = 0.1;
    bool has_risen_ = false;
    double credit_ = 0;
    double tries_left_ = 0;
};

bool suits_patches(const StrategySetting& setting) {
    constexpr Vertex least_to_pay = 200;  // Fewer vertices seldom meet a conflict.
    const Scope& scope = setting.scope;
    const Instance& part = scope.part();
    const bool suits_scope =
        scope.is_free() ? setting.route != Route::peeled && part.vertex_range().high > 0
                        : setting.route == Route::listed && scope.bounds_size() &&
                              scope.most() >= least_to_pay && part.graph().groups.empty() &&
                              (part.vertex_range().high > 0 || part.vertex_range().low < 0);
    return suits_scope && part.edge_range().low == 0 && part.edge_range().high == 0 &&
           has_few_conflicts(part.topology());
}

}  // namespace

extern const StrategyEntry patch_strategy{
    .help = "local shakes and repairs, where only vertices weigh and conflicts are few",
    .make = [](const StrategyContext& context) -> std::unique_ptr<Strategy> {
        if (context.run.team().scope().is_free())
            return std::make_unique<PatchStrategy>(context.run);
        return std::make_unique<PricedPatchStrategy>(context.run);
    },
    .applies = suits_patches,
    .needs =
        "no edge weights (--problem vertex or size), and vertices with at most 16 non-neighbours "
        "on average, and at most one in 16",
    .runs_alone =
        [](const StrategySetting& setting) {
            return setting.route == Route::listed && setting.scope.is_free() &&
                   setting.options.top == 0;
        },
    .keeps_to_scope = true};

}  // namespace mewc
