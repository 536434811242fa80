#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "kernels/engine/engine.hpp"
#include "search/core/constraints.hpp"
#include "search/core/parameters.hpp"

namespace mewc {

enum class Reduce { automatic, on, off };
template <>
struct EnumNames<Reduce> {
    static constexpr std::array names{"auto", "on", "off"};
};

/// What a clique weighs: the sum of its weights, or the weight of its worst pair.
enum class Objective { sum, worst_pair };
template <>
struct EnumNames<Objective> {
    static constexpr std::array names{"sum", "worst-pair"};
};

/// The best weight at one moment of a search, in the search's integers.
struct Improvement {
    std::uint64_t moves = 0;
    double seconds = 0;
    Weight weight = 0;
    Vertex size = 0;
    double proof_done = 0;  // In Options::on_progress: an estimate, from 0 to 1.
};

/// What a thread is doing: making a move, choosing one, or anything else.
enum class MovePhase : std::uint32_t { bookkeeping, update, selection };
template <>
struct EnumNames<MovePhase> {
    static constexpr std::array names{"bookkeeping", "update", "selection"};
};

/// Brackets the search alone, without loading or table building, for counters.
class Probe {
public:
    virtual ~Probe() = default;
    virtual void begin() = 0;
    virtual void end() = 0;
    /// May put an observer between the search and each evaluator.
    virtual std::unique_ptr<Evaluator> wrap(std::unique_ptr<Evaluator> evaluator) {
        return evaluator;
    }
    /// Before begin(): where the calling thread keeps its phase until end().
    virtual void watch(const volatile MovePhase& /*phase*/) {}
};

constexpr double default_time_limit = 10;

struct Options {
    Algorithm algorithm = Algorithm::automatic;
    EvaluatorKind evaluator = EvaluatorKind::automatic;
    Isa isa = Isa::automatic;
    Reduce reduce = Reduce::automatic;
    std::vector<std::string> settings;  // NAME=VALUE, as for --set.
    std::uint64_t seed = 1;
    unsigned threads = 1;

    // The first one met stops the search. With no limit, and not exact, the default holds.
    std::optional<double> time_limit;
    std::optional<std::uint64_t> max_moves;
    std::optional<Decimal> target;
    const std::atomic<bool>* stop = nullptr;  // Set it from a signal handler or another thread.

    bool exact = false;         // Give nearly all work to the branch and bound.
    unsigned top = 0;           // Also collect this many heaviest cliques that no add improves.
    std::vector<Vertex> start;  // A clique to begin from.

    // Called from a search thread, one call at a time.
    std::function<void(const Improvement&)> on_improvement;
    std::function<void(const Improvement&)> on_progress;  // Ten times a second; moves so far.
    Probe* probe = nullptr;

    unsigned lanes = 0;  // The least bits of a matrix cell: 8, 16, 32 or 64. It changes no move.

    Constraints constraints;
    /// As on_improvement, with each lower weight that no clique is known to exceed.
    std::function<void(Weight)> on_bound;

    Parts parts;  // They take the place of those of `evaluator`.

    std::optional<std::uint64_t> patience;  // Stop after so many moves without a better clique.

    /// As on_improvement, with the clique in ascending order.
    std::function<void(const Improvement&, const std::vector<Vertex>&)> on_clique;

    Objective objective = Objective::sum;

    /// Whether the time limit also holds for tables of pairs that the graph only implies.
    bool limits_set_up = true;

    bool uses_default_limit() const { return !time_limit && !max_moves && !patience && !exact; }
};

}  // namespace mewc
