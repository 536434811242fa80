#pragma once

#include "search/strategies/strategy.hpp"

namespace mewc {

/// Whether the parameters of `--algorithm auto` let this strategy, or `proof`, run.
bool is_enabled(const Parameters& parameters, const std::string& strategy);

struct StrategyLine {
    const char* name;
    const StrategyEntry* entry;
};

/// Those that are on and apply, or the one of them that runs alone.
struct Lineup {
    explicit Lineup(const StrategySetting& setting);

    std::vector<StrategyLine> lines;
    bool is_alone = false;
};

struct NamedStrategy {
    const char* name;
    std::unique_ptr<Strategy> strategy;

    Weight take_turn(Run& run, std::uint64_t moves) const {
        run.credit(name);
        return strategy->take_turn(moves);
    }
};

std::vector<NamedStrategy> make_strategies(std::span<const StrategyLine> lines,
                                           StrategyContext context);

/// Says what each strategy that is on would need.
std::string nothing_can_run(const Parameters& parameters);

}  // namespace mewc
