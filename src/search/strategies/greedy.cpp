// The Random phase of PLS alone.
#include "search/strategies/published.hpp"

namespace mewc {

extern const StrategyEntry greedy_strategy{
    .help = "greedy search with kicks",
    .make = [](const StrategyContext& context) -> std::unique_ptr<Strategy> {
        const std::vector<std::string> settings{"penalty_iterations=0", "degree_iterations=0"};
        return std::make_unique<PublishedStrategy>(context, Algorithm::pls, settings);
    }};

}  // namespace mewc
