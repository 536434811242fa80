// Iterated local search round the best clique: force a few vertices in, run a short tabu search,
// and go on from its peak unless that is much worse.
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class EliteStrategy final : public Strategy {
public:
    explicit EliteStrategy(const StrategyContext& context)
        : walk_(*context.weighted, context.run), tabu_(walk_, Parameters(Algorithm::mnts)) {}

    Weight take_turn(std::uint64_t moves) override {
        Team& team = walk_.run().team();
        if (team.best_weight() > known_best_ || ++turns_ % turns_away == 0) {
            current_ = team.best_clique();
            known_best_ = current_.weight;
        }
        const Weight before = team.best_weight();
        for (const std::uint64_t end = turn_end(walk_.run(), moves);
             walk_.running() && walk_.run().moves() < end;)
            try_a_kick();
        known_best_ = team.best_weight();
        // It finds the best clique again and again, which says nothing of its worth.
        return known_best_ > before ? known_best_ : lowest_weight;
    }
    Evidence evidence() const override { return Evidence::borrowed; }

private:
    static constexpr std::uint64_t turns_away = 12;  // Then it returns to the best clique.

    void try_a_kick() {
        walk_.move_to(current_.vertices);
        barred_.clear();
        for (std::uint32_t kicks = 1 + walk_.random().below(2); kicks > 0 && walk_.running();
             --kicks) {
            if (walk_.size() == walk_.vertices()) walk_.clear();
            const Vertex v = walk_.draw_outsider();
            const auto left = walk_.make_room_for(v);
            barred_.insert(barred_.end(), left.begin(), left.end());
            if (walk_.running()) walk_.add(v);
        }
        tabu_.polish(std::array{100U, 400U, 1600U}.at(walk_.random().below(3)), barred_, &peak_);
        // A quarter of what one member brings.
        const Weight slack =
            std::abs(current_.weight) / static_cast<Weight>(2 * (current_.vertices.size() + 1));
        if (current_.vertices.empty() || peak_.weight >= current_.weight - slack)
            std::swap(current_, peak_);
    }

    Walk walk_;
    Mnts tabu_;
    Clique current_;
    Clique peak_;
    std::vector<Vertex> barred_;
    Weight known_best_ = lowest_weight;
    std::uint64_t turns_ = 0;
};

}  // namespace

extern const StrategyEntry elite_strategy{"kicks and short tabu searches round the best clique",
                                          make_strategy<EliteStrategy>};

}  // namespace mewc
