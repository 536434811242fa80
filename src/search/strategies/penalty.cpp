// Weight-blind search by lowest penalty, after Pullan and Hoos's DLS-MC. It finds cliques hidden
// among vertices of low degree, which greedy choices avoid.
#include "search/core/barred_set.hpp"
#include "search/core/penalties.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

/// An iteration penalises one clique, and each delay takes a penalty off every vertex. So most
/// vertices carry one only if the delay is about the graph's size over a clique's, and more where
/// greedy choices keep coming back. The curve passes through the values that Pullan and Hoos found
/// for hidden cliques, 15 at 400 vertices and 45 at 800. The cap keeps old penalties from
/// lasting for a whole turn.
std::uint32_t delay_for(std::uint64_t n) {
    return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(n * (n + 400) / 21'333, 2, 100));
}

class PenaltyStrategy final : public Strategy {
public:
    explicit PenaltyStrategy(const StrategyContext& context)
        : walk_(*context.blind, context.run, {}, false),
          polisher_(*context.polisher),
          used_(walk_.vertices()),
          penalties_(walk_.vertices(), delay_for(walk_.vertices()), std::nullopt) {}

    Weight take_turn(std::uint64_t moves) override {
        for (const std::uint64_t end = turn_end(walk_.run(), moves);
             walk_.running() && walk_.run().moves() < end;)
            iterate();
        return polisher_.take_peak();
    }
    Evidence evidence() const override { return Evidence::hidden; }

private:
    void iterate() {
        Query query{.rank_first = true};
        penalties_.rank(query);
        walk_.clear();
        walk_.add(walk_.random().below(walk_.vertices()));
        used_.clear();
        for (Vertex swaps = 0; walk_.running() && swaps <= walk_.size();) {
            query.until = nullptr;
            query.salt = walk_.random().bits();
            if (const Move add = walk_.ask()->best_add(query)) {
                walk_.add(add);
                swaps = 0;
                continue;
            }
            polisher_.consider(walk_);
            used_.bar(query);
            const Move swap = walk_.running() ? walk_.ask()->best_swap(query) : Move{};
            if (!swap) break;
            used_.insert(swap.mate);
            walk_.swap(swap);
            ++swaps;
        }
        penalties_.update(walk_.members());
    }

    Walk walk_;
    Polisher& polisher_;
    BarredSet used_;
    Penalties penalties_;
};

}  // namespace

extern const StrategyEntry penalty_strategy{"weight-blind search by lowest penalty",
                                            make_strategy<PenaltyStrategy>};

}  // namespace mewc
