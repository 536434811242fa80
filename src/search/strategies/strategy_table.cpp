#include "search/strategies/strategy_table.hpp"

#include <algorithm>

#include "search/proofs/proof_table.hpp"

namespace mewc {

#define MEWC_STRATEGY(name) extern const StrategyEntry name##_strategy;
#include "search/strategies/table.def"
#undef MEWC_STRATEGY

namespace {

constexpr std::array all_strategies{
#define MEWC_STRATEGY(name) StrategyLine{#name, &name##_strategy},
#include "search/strategies/table.def"
#undef MEWC_STRATEGY
};

std::vector<ParameterSpec> default_search_specs() {
    std::vector specs{choice_parameter("only", {"none", "proof"}, "run this strategy alone")};
    for (const auto& [name, entry] : all_strategies) {
        specs.front().choices.emplace_back(name);
        specs.push_back(choice_parameter(name, {"on", "off"}, entry->help));
    }
    std::vector<std::string> bounds = proof_names();
    bounds.insert(bounds.begin(), "both");
    specs.insert(
        specs.end(),
        {choice_parameter("proof", {"on", "off"}, "branch and bound"),
         choice_parameter("bound", bounds, "the one proof to run, or with both all that apply"),
         number_parameter("polish", 150, 0, largest_parameter,
                          "weighted tabu moves after a weight-blind find"),
         choice_parameter("schedule", {"adaptive", "even"},
                          "give more turns to the strategy that pays, or equal ones")});
    return specs;
}

void check_strategies(const Parameters& parameters) {
    const auto is_on = [](const auto& parameter) { return parameter.second == "on"; };
    if (parameters.is("only", "none") && std::ranges::none_of(parameters.values(), is_on))
        throw Error("--set: at least one strategy must stay on");
}

}  // namespace

// It runs several walks, so an attempt makes it.
extern const SearchEntry default_search{default_search_specs, nullptr, check_strategies};

bool is_enabled(const Parameters& parameters, const std::string& strategy) {
    return parameters.is("only", "none") ? parameters.is(strategy, "on")
                                         : parameters.is("only", strategy);
}

Lineup::Lineup(const StrategySetting& setting) {
    if (setting.options.algorithm != Algorithm::automatic) return;
    for (const StrategyLine& line : all_strategies) {
        if (is_alone || !is_enabled(setting.parameters, line.name) || !line.entry->applies(setting))
            continue;
        is_alone = line.entry->runs_alone != nullptr && line.entry->runs_alone(setting);
        if (is_alone) lines.clear();
        lines.push_back(line);
    }
}

std::vector<NamedStrategy> make_strategies(std::span<const StrategyLine> lines,
                                           StrategyContext context) {
    std::vector<NamedStrategy> made;
    for (const auto& [name, entry] : lines) {
        for (context.copy = 0; context.copy < entry->copies; ++context.copy) {
            if (auto strategy = entry->make(context)) made.push_back({name, std::move(strategy)});
        }
    }
    return made;
}

std::string nothing_can_run(const Parameters& parameters) {
    std::string said = "--set: no strategy that is on applies to this graph";
    for (const auto& [name, entry] : all_strategies) {
        if (is_enabled(parameters, name))
            said += std::string("; ") + name + " needs " + entry->needs;
    }
    if (is_enabled(parameters, "proof"))
        said += "; the graph is too large for a proof to start unless --exact insists";
    return said;
}

}  // namespace mewc
