// Tabu search among listed pairs. Any outsider may enter and push out the members that it is in
// conflict with. The best candidates are kept in trees, so a move costs only the pairs it touches.
#include "search/strategies/best_tree.hpp"
#include "search/strategies/listed_sums.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class ListedTabu final : public Strategy {
public:
    explicit ListedTabu(const StrategyContext& context)
        : run_(context.run),
          scope_(run_.team().scope()),
          instance_(scope_.part()),
          sums_(instance_),
          entering_(instance_.vertices()),
          pushing_(instance_.vertices()),
          leaving_(instance_.vertices()),
          pushed_(instance_.vertices()),
          free_at_(instance_.vertices()),
          place_of_(instance_.vertices()) {
        rank_all(false);
        credit_ = 0;
    }

    Weight take_turn(std::uint64_t moves) override {
        credit_ += static_cast<double>(moves) * effort_of_a_move(instance_.vertices());
        if (run_.team().best_weight() > adopted_) adopt_best();
        while (credit_ > 0 && run_.running()) {
            const double before = credit_;
            for (const Vertex v : std::exchange(ending_[++now_ % ending_.size()], {})) rank(v);
            mind_the_size();
            const Vertex v = now_ < give_up_at_ ? step() : restart();
            run_.count(sums_.holds(v) ? MoveKind::add : MoveKind::drop, v);
            if (is_allowed() && sums_.weight() > peak_) {
                peak_ = sums_.weight();
                give_up_at_ = now_ + patience();
            }
            if (run_.moves_left() == 0) offer();
            run_.end_move(static_cast<std::int64_t>(4 * (before - credit_)));
        }
        offer();
        return peak_;
    }

private:
    std::uint64_t patience() const {
        return 300 + 20 * std::uint64_t{std::max(sums_.size(), scope_.least())};
    }
    bool is_allowed() const {
        return sums_.size() >= std::max<Vertex>(scope_.least(), 1) && sums_.size() <= scope_.most();
    }

    /// What a vertex counts for when it is pushed out.
    double worth_of(Vertex v) const {
        return static_cast<double>(instance_.vertex_weight(v)) + static_cast<double>(sums_.usual());
    }

    void rank_all(bool counts_only) {
        counts_only_ = counts_only;
        for (Vertex v = 0; v < instance_.vertices(); ++v) rank(v);
    }

    /// Where conflicts have long kept the clique short of its size, weights wait until it is there.
    void mind_the_size() {
        blocked_ = sums_.size() < scope_.least() ? blocked_ : 0;
        const bool counts_only = blocked_ > 100 + instance_.vertices() / 16;
        if (counts_only)
            price_of_a_member_ = static_cast<double>(instance_.vertex_range().high) -
                                 static_cast<double>(instance_.vertex_range().low);
        if (counts_only != counts_only_) rank_all(counts_only);
        if (counts_only) give_up_at_ = now_ + patience();
    }

    void rank(Vertex v) {
        const auto sum = static_cast<double>(sums_.sum(v)) + static_cast<double>(sums_.usual());
        const bool is_free = free_at_[v] <= now_;
        if (sums_.holds(v)) {
            leaving_.set_if(is_free, v, -sum);
        } else {
            const Vertex clashes = sums_.clashes(v);
            const double pushed = counts_only_
                                      ? -1.0 * clashes
                                      : sum - pushed_[v] - price_of_a_member_ * (clashes - 1);
            entering_.set_if(is_free && clashes == 0, v, sum);
            pushing_.set_if(is_free && clashes > 0, v, pushed);
        }
        credit_ -= 12;
    }

    Vertex step() {
        const Vertex size = sums_.size();
        if (size < scope_.least() || size == 0)
            return enter(entering_.highest() == BestTree::absent ? pushing_ : entering_);
        if (size > scope_.most()) return leave();
        // At the greatest size, an add costs the drop that must follow it.
        const bool is_full = size == scope_.most();
        constexpr double barred_drop = -1e300;  // Still better than no move.
        const double add =
            entering_.highest() + (is_full ? std::max(leaving_.highest(), barred_drop) : 0);
        const double push = pushing_.highest();
        const double drop =
            size > std::max<Vertex>(scope_.least(), 1) ? leaving_.highest() : BestTree::absent;
        // Listing a large clique takes as long as many moves, so not every peak is offered.
        const bool climbs = (!is_full && add > 0) || drop > 0;
        if (!climbs && size <= 256 + 64 * (now_ - offered_at_)) offer();
        if (size == instance_.vertices() || drop > std::max(add, push)) return leave();
        return enter(add >= push ? entering_ : pushing_);
    }

    /// The best that is not barred, and any outsider if all are.
    Vertex enter(const BestTree& candidates) {
        Vertex v = candidates.best(run_.random().bits());
        while (v == no_vertex || sums_.holds(v)) v = run_.random().below(instance_.vertices());
        push_in(v);
        return v;
    }

    Vertex leave() {
        Vertex v = leaving_.best(run_.random().bits());
        if (v == no_vertex) v = members_[run_.random().below(sums_.size())];
        flip(v, 3 + run_.random().below(12));
        return v;
    }

    void push_in(Vertex v) {
        blocked_ += sums_.clashes(v) > 0 ? 1 : 0;
        for (const Vertex u : sums_.conflicts_of(v)) {
            if (sums_.holds(u)) flip(u, 3 + run_.random().below(12));
        }
        flip(v, 1 + run_.random().below(2 + std::min<Vertex>(sums_.size() / 2, 8)));
    }

    /// The vertex may not flip back for `tenure` moves.
    void flip(Vertex v, std::uint32_t tenure) {
        const bool leaves = sums_.holds(v);
        (leaves ? leaving_ : entering_).set(v, BestTree::absent);
        pushing_.set(v, BestTree::absent);
        if (leaves) {
            members_[place_of_[v]] = members_.back();
            place_of_[members_.back()] = place_of_[v];
            members_.pop_back();
        } else {
            place_of_[v] = sums_.size();
            members_.push_back(v);
        }
        for (const Vertex u : sums_.conflicts_of(v))
            pushed_[u] += leaves ? -worth_of(v) : worth_of(v);
        sums_.flip(v, [&](Vertex u) { rank(u); });
        free_at_[v] = now_ + tenure;
        tenure == 0 ? rank(v) : ending_[free_at_[v] % ending_.size()].push_back(v);
        credit_ -= 100;
    }

    /// By turns from nothing and from the best clique. A large clique is too dear to build again.
    Vertex restart() {
        constexpr Vertex large = 2000;
        offer();
        if (restarts_++ % 2 == 1 || sums_.size() > large) {
            adopt_best();
        } else {
            while (sums_.size() > 0) flip(members_.back(), 0);
        }
        peak_ = lowest_weight;
        give_up_at_ = now_ + patience();
        const Vertex v = run_.random().below(instance_.vertices());
        sums_.holds(v) ? flip(v, 10) : push_in(v);
        return v;
    }

    void adopt_best() {
        const Clique best = run_.team().best_clique();
        if (best.vertices.empty()) return;
        adopted_ = best.weight;
        for (const Vertex v : std::vector(members_)) {
            if (!std::ranges::binary_search(best.vertices, v)) flip(v, 0);
        }
        for (const Vertex v : best.vertices) {
            if (!sums_.holds(v)) flip(v, 0);
        }
        give_up_at_ = now_ + patience();
    }

    void offer() {
        if (!is_allowed() || sums_.weight() <= run_.team().threshold()) return;
        run_.offer(members_, sums_.weight());
        adopted_ = std::max(adopted_, sums_.weight());
        offered_at_ = now_;
        credit_ -=
            40.0 * sums_.size() + (run_.team().options().top > 0 ? 5.0 * instance_.vertices() : 0);
    }

    Run& run_;
    const Scope& scope_;
    const Instance& instance_;
    ListedSums sums_;
    BestTree entering_;  // The outsiders without a conflict.
    BestTree pushing_;   // The others.
    BestTree leaving_;
    double price_of_a_member_ = 0;  // Above 0 once the size has proved hard to reach.
    std::vector<double> pushed_;    // By vertex: the worth of the members that it would push out.
    std::vector<std::uint64_t> free_at_;
    std::array<std::vector<Vertex>, 16> ending_;  // The vertices whose bar ends at each move.
    std::vector<Vertex> members_;
    std::vector<Vertex> place_of_;
    std::uint64_t now_ = 0;
    std::uint64_t give_up_at_ = patience();
    std::uint64_t offered_at_ = 0;
    std::uint64_t restarts_ = 0;
    std::uint64_t blocked_ = 0;  // The pushes since the clique last had its size.
    bool counts_only_ = false;
    Weight peak_ = lowest_weight;  // Since the last restart.
    Weight adopted_ = lowest_weight;
    double credit_ = 0;
};

}  // namespace

extern const StrategyEntry listed_strategy{
    .help = "tabu search among the listed pairs",
    .make = make_strategy<ListedTabu>,
    .applies =
        [](const StrategySetting& setting) {
            return setting.route == Route::listed && setting.scope.part().graph().groups.empty();
        },
    .needs = "a graph that is held as listed pairs, without groups",
    .keeps_to_scope = true};

}  // namespace mewc
