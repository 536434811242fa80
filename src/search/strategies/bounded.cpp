// Tabu search that stays within the scope's sizes and quotas. At the greatest size it exchanges a
// member by a drop and an add, so a vertex that entered is barred from leaving for a while.
#include <unordered_map>

#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class BoundedStrategy final : public Strategy {
public:
    explicit BoundedStrategy(const StrategyContext& context)
        : walk_(*context.weighted, context.run),
          walks_lists_(context.route == Route::peeled),
          scope_(context.run.team().scope()),
          until_(query_array(walk_.vertices())),
          stays_until_(walk_.vertices()),
          full_quotas_(walk_.vertices()),
          used_(scope_.quotas().size()) {
        for (std::size_t quota = 0; quota < used_.size(); ++quota) {
            for (const Vertex v : scope_.quotas()[quota].members) quotas_of_.emplace(v, quota);
        }
    }

    Weight take_turn(std::uint64_t moves) override {
        peak_ = lowest_weight;
        for (credit_ += static_cast<double>(moves); credit_ > 0 && walk_.running();) {
            ++now_;
            if (now_ < give_up_at_ && walk_.size() > 0) {
                step();
            } else {
                restart();
            }
            credit_ -= cost_of_move();
            if (walk_.size() < scope_.least()) continue;
            peak_ = std::max(peak_, walk_.weight());
            if (walk_.weight() > restart_best_) give_up_at_ = now_ + patience();
            restart_best_ = std::max(restart_best_, walk_.weight());
        }
        return peak_;
    }

private:
    static constexpr std::uint32_t forever = INT32_MAX;

    /// In ordinary moves. On lists, a move reads those of the members, and a hub's may be huge.
    double cost_of_move() const {
        constexpr double entries_of_an_ordinary_move = 2000;
        if (!walks_lists_) return 1;
        double entries = 0;
        for (const Vertex member : walk_.members())
            entries += walk_.instance().topology().degree(member);
        return std::max(1.0, entries / entries_of_an_ordinary_move);
    }

    /// Short in a sparse graph, where a walk stays near its start.
    std::uint32_t patience() const {
        return walk_.instance().topology().density() < 0.05 ? 200 : 4000;
    }

    void restart() {
        for (const Vertex member : walk_.members()) count_out(member);
        walk_.clear();
        if (now_ > forever / 2) {
            std::ranges::fill(until_, 0);
            std::ranges::fill(stays_until_, 0);
            now_ = 0;
        }
        restart_best_ = lowest_weight;
        give_up_at_ = now_ + patience();
        const Vertex v = walk_.random().below(walk_.vertices());
        add({walk_.gain(v), v});
    }

    void step() {
        const Query query{.until = until_.data(), .now = now_, .salt = walk_.random().bits()};
        const Move best_add = walk_.ask()->best_add(query);
        const bool is_full = walk_.size() >= scope_.most();
        if (best_add && walk_.size() < scope_.least()) return add(best_add);
        const Move swap = walk_.ask()->best_swap(query);
        if (best_add && !is_full && best_add.delta >= std::max<Weight>(swap.delta, 0))
            return add(best_add);
        if (swap && walk_.random().below(64) != 0 && (swap.delta > 0 || !best_add) &&
            !walk_.instance().is_signed())
            return exchange(swap);

        const Move drop = lightest_free_member();
        if (best_add && !is_full && best_add.delta >= std::max(swap.delta, drop.delta))
            return add(best_add);
        if (swap && swap.delta > (best_add && is_full ? 0 : drop.delta) &&
            walk_.random().below(8) != 0)
            return exchange(swap);
        count_out(drop.vertex);
        walk_.drop(drop);
    }

    /// Any member, if all are barred.
    Move lightest_free_member() {
        const VertexList members = walk_.members();
        const std::uint32_t salt = walk_.random().bits();
        std::tuple<bool, Weight, std::uint32_t> best{false, lowest_weight, 0};
        for (const Vertex member : members)
            best = std::max(best, std::tuple(stays_until_[member] <= now_, -walk_.gain(member),
                                             tie_key(member, salt)));
        return {std::get<1>(best), vertex_of_tie_key(std::get<2>(best), salt)};
    }

    void add(const Move& move) {
        count_in(move.vertex);
        walk_.add(move);
    }
    void exchange(const Move& swap) {
        count_out(swap.mate);
        count_in(swap.vertex);
        walk_.swap(swap);
    }

    void count_in(Vertex v) {
        stays_until_[v] = now_ + 2 + walk_.random().below(2 + std::min(walk_.size(), 12U));
        for (auto [each, end] = quotas_of_.equal_range(v); each != end; ++each) {
            const Quota& quota = scope_.quotas()[each->second];
            if (++used_[each->second] < quota.most) continue;
            for (const Vertex member : quota.members) {
                ++full_quotas_[member];
                until_[member] = forever;
            }
        }
    }

    void count_out(Vertex v) {
        for (auto [each, end] = quotas_of_.equal_range(v); each != end; ++each) {
            const Quota& quota = scope_.quotas()[each->second];
            if (used_[each->second]-- < quota.most) continue;
            for (const Vertex member : quota.members)
                until_[member] = --full_quotas_[member] > 0 ? forever : 0;
        }
        if (full_quotas_[v] == 0) until_[v] = now_ + 7 + walk_.random().below(14);
    }

    Walk walk_;
    bool walks_lists_;
    double credit_ = 0;  // The moves left of the turns so far.
    const Scope& scope_;
    AlignedVector<std::uint32_t> until_;
    std::vector<std::uint32_t> stays_until_;
    std::unordered_multimap<Vertex, std::size_t> quotas_of_;
    std::vector<Vertex> full_quotas_;  // By vertex.
    std::vector<Vertex> used_;         // By quota.
    std::uint32_t now_ = 0;
    std::uint32_t give_up_at_ = 0;
    Weight restart_best_ = lowest_weight;
    Weight peak_ = lowest_weight;
};

bool suits_bounded(const StrategySetting& setting) {
    // The first clique of a list has no overlap to keep to yet.
    const bool leads_a_list =
        setting.parameters.is("only", "bounded") && setting.options.constraints.max_overlap;
    return setting.route != Route::listed && (!setting.scope.is_free() || leads_a_list);
}

}  // namespace

extern const StrategyEntry bounded_strategy{
    .help = "tabu search within a size or an overlap",
    .make = make_strategy<BoundedStrategy>,
    .applies = suits_bounded,
    .needs = "groups or a bound on the size or the overlap, and a graph with all its pairs",
    .keeps_to_scope = true};

}  // namespace mewc
