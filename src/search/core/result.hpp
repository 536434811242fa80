#pragma once

#include "search/core/options.hpp"

namespace mewc {

enum class Stop { time, moves, target, optimal, interrupt };
template <>
struct EnumNames<Stop> {
    static constexpr std::array names{"time", "moves", "target", "optimal", "interrupt"};
};

struct Clique {
    std::vector<Vertex> vertices;  // Ascending.
    Weight weight = 0;             // In the search's integers.
    std::string weight_text;       // Exact, from the graph's own values.
};

struct Result {
    Clique best;
    std::vector<Clique> top;  // Heaviest first; filled if Options::top asks.
    std::string found_by;     // The strategy that found `best`.
    Stop stop = Stop::optimal;

    std::uint64_t moves = 0;
    std::uint64_t signature = 0;  // A hash of the whole move sequence.
    double seconds = 0;           // The search alone.
    double setup_seconds = 0;     // From the call to the first move.
    std::vector<Improvement> trace;

    EvaluatorKind evaluator = EvaluatorKind::automatic;  // As resolved.
    Isa isa = Isa::automatic;
    bool reduced = false;
    std::map<std::string, std::string> parameters;
    unsigned lanes = 0;  // The bits of a cell, at the widest that the search needed.
};

}  // namespace mewc
