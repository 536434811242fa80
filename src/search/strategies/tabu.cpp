// MN/TS. On a peeled graph, the Peeler runs it in each neighbourhood that is left.
#include "search/strategies/published.hpp"

namespace mewc {

extern const StrategyEntry tabu_strategy{
    .help = "weighted tabu search",
    .make = [](const StrategyContext& context) -> std::unique_ptr<Strategy> {
        if (context.route == Route::peeled) return nullptr;
        return std::make_unique<PublishedStrategy>(context, Algorithm::mnts);
    },
    .applies =
        [](const StrategySetting& setting) {
            return setting.route == Route::whole ||
                   (setting.route == Route::peeled && setting.scope.is_free());
        },
    .needs = "a graph that is searched whole, or peeled without a bound on the size"};

}  // namespace mewc
