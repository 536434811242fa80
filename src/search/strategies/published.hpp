#pragma once

#include "search/strategies/strategy.hpp"

namespace mewc {

/// One of the published searches, run in turns.
class PublishedStrategy final : public Strategy {
public:
    PublishedStrategy(const StrategyContext& context, Algorithm algorithm,
                      const std::vector<std::string>& settings = {})
        : walk_(*context.weighted, context.run),
          polisher_(*context.polisher),
          search_(make_local_search(algorithm, walk_, Parameters(algorithm, settings))) {}

    Weight take_turn(std::uint64_t moves) override {
        if (!started_) walk_.move_to(walk_.run().team().start());
        started_ = true;
        search_->advance(moves);
        polisher_.note_size(walk_.largest());
        return walk_.take_peak();
    }

private:
    Walk walk_;
    Polisher& polisher_;
    std::unique_ptr<LocalSearch> search_;
    bool started_ = false;
};

}  // namespace mewc
