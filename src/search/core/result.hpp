#pragma once

#include "search/core/options.hpp"

namespace mewc {

enum class Stop { time, moves, target, optimal, interrupt, infeasible, patience };
template <>
struct EnumNames<Stop> {
    static constexpr std::array names{"time",      "moves",      "target",  "optimal",
                                      "interrupt", "infeasible", "patience"};
};

struct Clique {
    std::vector<Vertex> vertices;  // Ascending.
    Weight weight = 0;             // In the search's integers.
    std::string weight_text;       // Exact, from the graph's own values.
};

struct BoundStep {
    double seconds = 0;
    Weight bound = 0;
};

struct Result {
    Clique best;              // Empty if no clique that meets the constraints was found.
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

    /// A weight that no allowed clique exceeds, in the search's integers. Where the lightest clique
    /// is sought, the text is thus a lower bound. The published searches give none.
    std::optional<Weight> upper_bound;
    std::string upper_bound_text;
    std::vector<BoundStep> bound_trace;
    std::string obstacle;  // Why no clique meets the constraints, where the cause is simple.

    double cpu_seconds = 0;   // Of the search, over all its threads.
    double lost_seconds = 0;  // For which those threads were kept off a processor.

    /// An estimate from 0 to 1, which is 1 only for a whole proof. The published searches have
    /// none.
    std::optional<double> proof_done;

    /// Under the worst pair, with several required vertices: the worst of the pairs that a choice
    /// can change.
    std::string other_pairs_text;

    /// Whether the search lost more than a tenth of its time to other work.
    bool disturbed() const { return 9 * lost_seconds > cpu_seconds; }
};

}  // namespace mewc
