// Iterated local search for one vertex of each group. A move forces other vertices on a few
// neighbouring groups, lets the groups around them answer, and is undone if it did not pay.
#include <deque>

#include "search/strategies/listed_sums.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class RegroupStrategy final : public Strategy {
public:
    explicit RegroupStrategy(const StrategyContext& context)
        : run_(context.run),
          group_of_(run_.team().instance().graph().groups.of),
          sums_(run_.team().instance()),
          vertices_of_(run_.team().scope().most()),
          chosen_(vertices_of_.size(), no_vertex),
          is_waiting_(vertices_of_.size()) {
        for (Vertex v = 0; v < group_of_.size(); ++v) vertices_of_[group_of_[v]].push_back(v);
    }

    Weight take_turn(std::uint64_t moves) override {
        credit_ += static_cast<double>(moves) * effort_of_a_move(run_.team().instance().vertices());
        if (run_.team().best_weight() > adopted_) adopt_best();
        while (credit_ > 0 && run_.running()) {
            const double before = credit_;
            sums_.size() == 0 || fruitless_ > patience() ? restart() : shake();
            run_.count(MoveKind::exchange, static_cast<Vertex>(sums_.weight()));
            if (sums_.all_clashes() == 0 && sums_.weight() > run_.threshold()) {
                run_.offer(chosen_, sums_.weight());
                adopted_ = std::max(adopted_, sums_.weight());
                credit_ -= 20.0 * static_cast<double>(chosen_.size());
            }
            run_.end_move(static_cast<std::int64_t>(4 * (before - credit_)));
        }
        return sums_.all_clashes() == 0 ? sums_.weight() : lowest_weight;
    }

private:
    using Score = std::pair<std::int64_t, Weight>;  // Fewer conflicts come before more weight.

    Score score() const { return {-sums_.all_clashes(), sums_.weight()}; }
    std::uint64_t patience() const { return 1000 + 20 * group_of_.size(); }

    void adopt_best() {
        const Clique best = run_.team().best_clique();
        adopted_ = best.weight;
        for (const Vertex v : best.vertices) choose(v);
        settle();
        fruitless_ = 0;
    }

    void restart() {
        const bool is_first = sums_.size() == 0;
        for (Vertex group = 0; group < chosen_.size(); ++group) {
            choose(is_first ? best_of(group) : any_of(group));
            wake(group);
        }
        settle();
        fruitless_ = 0;
    }

    void shake() {
        const Score before = score();
        changes_.clear();
        const Vertex first = group_of_[run_.random().below(static_cast<Vertex>(group_of_.size()))];
        is_waiting_[first] = 1;  // It answers last, or it would just go back.
        choose(any_of(first));
        for (Vertex more = std::countr_zero(run_.random().bits() | 16U);
             more > 0 && !waiting_.empty(); --more)
            choose(any_of(waiting_[run_.random().below(static_cast<Vertex>(waiting_.size()))]));
        settle();
        waiting_.push_back(first);
        settle();
        fruitless_ = score() > before ? 0 : fruitless_ + 1;
        if (score() >= before) return;
        for (std::size_t index = changes_.size(); index-- > 0;) choose(changes_[index]);
        for (const Vertex group : std::exchange(waiting_, {})) is_waiting_[group] = 0;
    }

    /// Each waiting group takes its best vertex, until none has a better one.
    void settle() {
        while (!waiting_.empty()) {
            const Vertex group = waiting_.front();
            waiting_.pop_front();
            is_waiting_[group] = 0;
            choose(best_of(group));
        }
    }

    Vertex any_of(Vertex group) {
        return vertices_of_[group]
                           [run_.random().below(static_cast<Vertex>(vertices_of_[group].size()))];
    }
    /// The chosen one, unless another is better.
    Vertex best_of(Vertex group) {
        const auto worth = [&](Vertex v) {
            return Score(-std::int64_t{sums_.clashes(v)}, sums_.sum(v));
        };
        const Vertex best = std::ranges::max(vertices_of_[group], {}, worth);
        credit_ -= 20 + 2 * static_cast<double>(vertices_of_[group].size());
        return chosen_[group] != no_vertex && worth(chosen_[group]) == worth(best) ? chosen_[group]
                                                                                   : best;
    }

    void choose(Vertex v) {
        const Vertex old = std::exchange(chosen_[group_of_[v]], v);
        if (old == v) return;
        std::int64_t touched = 0;
        const auto changed = [&](Vertex u) {
            ++touched;
            wake(group_of_[u]);
        };
        if (old != no_vertex) {
            sums_.flip(old, changed);
            changes_.push_back(old);
        }
        sums_.flip(v, changed);
        credit_ -= static_cast<double>(20 + 2 * touched);
    }
    void wake(Vertex group) {
        if (std::exchange(is_waiting_[group], 1) == 0) waiting_.push_back(group);
    }

    Run& run_;
    const std::vector<Vertex>& group_of_;
    ListedSums sums_;
    std::vector<std::vector<Vertex>> vertices_of_;  // By group, as are the next two.
    std::vector<Vertex> chosen_;
    std::vector<std::uint8_t> is_waiting_;
    std::deque<Vertex> waiting_;
    std::vector<Vertex> changes_;  // The vertices that have left in this move.
    Weight adopted_ = lowest_weight;
    std::uint64_t fruitless_ = 0;
    double credit_ = 0;
};

}  // namespace

extern const StrategyEntry regroup_strategy{
    .help = "changes of a few groups, where only listed pairs weigh",
    .make = make_strategy<RegroupStrategy>,
    .applies =
        [](const StrategySetting& setting) {
            return setting.route == Route::listed && !setting.scope.part().graph().groups.empty();
        },
    .needs = "a graph that is held as listed pairs, with groups",
    .keeps_to_scope = true};

}  // namespace mewc
