// Weight-blind search by age: add, or else swap, the free vertex that moved longest ago. It
// crosses the wide plateaus on which weights only mislead.
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class OldestStrategy final : public Strategy {
public:
    explicit OldestStrategy(const StrategyContext& context)
        : walk_(*context.blind, context.run, {}, false),
          polisher_(*context.polisher),
          until_(query_array(walk_.vertices())),
          moved_at_(query_array(walk_.vertices())) {}

    Weight take_turn(std::uint64_t moves) override {
        if (step_ > last_step) {
            std::fill(until_.begin(), until_.end(), 0);
            std::fill(moved_at_.begin(), moved_at_.end(), 0);
            step_ = 0;
        }
        for (const std::uint64_t end = turn_end(walk_.run(), moves);
             walk_.running() && walk_.run().moves() < end;)
            step();
        return polisher_.take_peak();
    }

private:
    static constexpr std::uint32_t last_step = 1U << 26U;  // Keeps an age within a packed key.
    static constexpr std::uint32_t patience = 100;

    void step() {
        const Query query{.until = until_.data(),
                          .now = ++step_,
                          .rank = moved_at_.data(),
                          .highest_rank = step_,
                          .rank_first = true,
                          .salt = walk_.random().bits()};
        if (const Move add = walk_.ask()->best_add(query)) {
            moved_at_[add.vertex] = step_;
            walk_.add(add);
            idle_swaps_ = 0;
            return;
        }
        polisher_.consider(walk_);
        if (!walk_.running()) return;
        const Move swap = ++idle_swaps_ > patience ? Move{} : walk_.ask()->best_swap(query);
        if (!swap) return force_one_in();
        moved_at_[swap.vertex] = step_;
        bar(swap.mate);
        walk_.swap(swap);
    }

    void force_one_in() {
        idle_swaps_ = 0;
        if (walk_.size() == walk_.vertices()) walk_.clear();
        const Vertex v = walk_.draw_outsider();
        for (const Vertex member : walk_.make_room_for(v)) bar(member);
        moved_at_[v] = step_;
        if (walk_.running()) walk_.add(v);
    }

    void bar(Vertex v) {
        moved_at_[v] = step_;
        until_[v] = step_ + 2 + walk_.random().below(4);
    }

    Walk walk_;
    Polisher& polisher_;
    AlignedVector<std::uint32_t> until_;
    AlignedVector<std::uint32_t> moved_at_;
    std::uint32_t step_ = 0;
    std::uint32_t idle_swaps_ = 0;
};

}  // namespace

extern const StrategyEntry oldest_strategy{"weight-blind search by age",
                                           make_strategy<OldestStrategy>};

}  // namespace mewc
