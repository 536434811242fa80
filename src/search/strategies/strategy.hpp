// All that the default search knows of a strategy.
#pragma once

#include "search/strategies/polisher.hpp"

namespace mewc {

/// How a graph is searched: not at all, in one move, by its listed pairs, by peeling, or whole.
enum class Route { nothing, obvious, listed, peeled, whole };

/// What a strategy's peaks say about its worth.
enum class Evidence {
    peaks,      // Low peaks mean that it does not suit the graph.
    hidden,     // It looks for a hidden clique, which gives no sign before it is found.
    structure,  // It applies only to graphs that suit it, and takes long to show that.
    borrowed,   // It starts from the best clique, so its peaks do not compare.
    none,       // It only climbs from the best clique, so it gets a fixed share of the time.
};

/// One way of searching, which is run in turns.
class Strategy {
public:
    virtual ~Strategy() = default;
    /// Works for about as long as `moves` weighted moves take, and gives the heaviest weight met.
    virtual Weight take_turn(std::uint64_t moves) = 0;
    virtual Evidence evidence() const { return Evidence::peaks; }
};

/// What a weighted move takes, in about nanoseconds, as fitted to the vector evaluators.
inline double effort_of_a_move(Vertex vertices) {
    return 120 + vertices / 6.0;
}

struct StrategySetting {
    const Scope& scope;
    const Options& options;
    const Parameters& parameters;
    Route route;
};

/// What the strategies of one thread are built on.
struct StrategyContext {
    Run& run;
    Route route;
    Isa isa;
    const Engine* weighted = nullptr;  // Null on the route `listed`.
    const Engine* blind = nullptr;     // For the clique's size alone, on the route `whole`.
    Polisher* polisher = nullptr;      // There too, unless a strategy runs alone.
    unsigned copy = 0;
};

/// What a strategy's file tells the default search about it.
struct StrategyEntry {
    const char* help;
    /// It may give null, once it has seen that the graph does not suit it.
    std::unique_ptr<Strategy> (*make)(const StrategyContext& context);
    bool (*applies)(const StrategySetting& setting) = [](const StrategySetting& setting) {
        return setting.route == Route::whole;
    };
    const char* needs = "a graph that is searched whole";
    bool (*runs_alone)(const StrategySetting& setting) = nullptr;  // Only proofs run beside it.
    bool keeps_to_scope = false;                                   // To its sizes and quotas.
    bool is_late =
        false;  // It needs tables of its own, and an easy graph is done before it starts.
    unsigned copies = 1;
};

template <class Kind>
std::unique_ptr<Strategy> make_strategy(const StrategyContext& context) {
    return std::make_unique<Kind>(context);
}

}  // namespace mewc
