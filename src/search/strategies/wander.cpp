// Tabu search that never restarts, and now and then makes a random move whatever is barred, after
// Chu, Liu, Cai, Luo and You's PbO-MWC. That frees it from the plateaus on which MN/TS circles.
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

struct Randomness {
    std::uint32_t random_drops;  // In a thousand moves, as are the swaps.
    std::uint32_t random_swaps;
    std::uint32_t tenure;
    std::uint32_t memory;  // A barred move may beat the best of so many moves: a power of two.
};

// No one amount suits all graphs, so the schedule chooses among them too.
constexpr std::array<Randomness, 3> randomness_of_copies{
    {{50, 50, 10, 1U << 30U}, {50, 10, 7, 32}, {200, 0, 5, 1U << 30U}}};

class WanderStrategy final : public Strategy {
public:
    explicit WanderStrategy(const StrategyContext& context)
        : walk_(*context.weighted, context.run),
          polisher_(*context.polisher),
          randomness_(randomness_of_copies.at(context.copy)),
          until_(query_array(walk_.vertices())) {}

    Weight take_turn(std::uint64_t moves) override {
        if (now_ > INT32_MAX) {
            std::ranges::fill(until_, 0);
            now_ = 0;
        }
        for (const std::uint64_t end = turn_end(walk_.run(), moves);
             walk_.running() && walk_.run().moves() < end; ++now_) {
            const std::uint32_t draw = walk_.random().below(1000);
            if (walk_.size() == 0) {
                walk_.add(walk_.random().below(walk_.vertices()));
            } else if (draw < randomness_.random_drops) {
                drop_at_random();
            } else if (draw < randomness_.random_drops + randomness_.random_swaps) {
                swap_at_random();
            } else {
                step();
            }
            best_ = (now_ & (randomness_.memory - 1)) == 0 ? walk_.weight()
                                                           : std::max(best_, walk_.weight());
        }
        polisher_.note_size(walk_.largest());
        return walk_.take_peak();
    }

private:
    void step() {
        const Query query{.until = until_.data(),
                          .now = now_,
                          .aspiration = best_ - walk_.weight(),
                          .salt = walk_.random().bits()};
        const Move add = walk_.ask()->best_add(query);
        const Move swap = walk_.ask()->best_swap(query);
        if (add.delta > swap.delta && add.delta >= 0) return walk_.add(add);
        if (const Move drop = walk_.ask()->best_drop(query, std::max(add.delta, swap.delta))) {
            until_[drop.vertex] = now_ + randomness_.tenure;
            return walk_.drop(drop);
        }
        add.delta > swap.delta ? walk_.add(add) : take(swap);
    }

    void take(const Move& swap) {
        until_[swap.mate] = now_ + randomness_.tenure + walk_.random().below(randomness_.tenure);
        walk_.swap(swap);
    }

    void swap_at_random() {
        const VertexList candidates = walk_.ask()->swap_candidates();
        if (candidates.size == 0) return;
        const Vertex v = candidates.data[walk_.random().below(candidates.size)];
        take(walk_.ask()->best_swap_among({&v, 1}, {}));
    }

    /// By the highest key, since the members' order is the evaluator's own.
    void drop_at_random() {
        const std::uint32_t salt = walk_.random().bits();
        std::uint32_t key = 0;
        for (const Vertex member : walk_.members()) key = std::max(key, tie_key(member, salt));
        const Vertex v = vertex_of_tie_key(key, salt);
        until_[v] = now_ + randomness_.tenure;
        walk_.drop(v);
    }

    Walk walk_;
    Polisher& polisher_;
    Randomness randomness_;
    AlignedVector<std::uint32_t> until_;
    std::uint32_t now_ = 0;
    Weight best_ = 0;  // Within the memory.
};

}  // namespace

extern const StrategyEntry wander_strategy{.help = "weighted tabu search with random moves",
                                           .make = make_strategy<WanderStrategy>,
                                           .copies = randomness_of_copies.size()};

}  // namespace mewc
