#pragma once

#include "measure/compare/work.hpp"
#include "search/solver/solve.hpp"

namespace mewc {

/// One evaluator on one instruction set, and its timings.
struct Arm {
    EvaluatorKind evaluator;
    Isa isa;
    bool is_automatic = false;  // What `--evaluator auto` picks.
    Result result;              // Of the last repeat.
    std::vector<double> seconds;
    unsigned lanes = 0;  // If not 0, it takes the place of Options::lanes.
    std::vector<double> cpu_seconds;
    bool disturbed = false;  // A sample stayed so, although it was repeated.
    std::optional<Work> work;
    std::string step;  // The step of the ladder that leads to it, if any.

    std::string name() const;
    double median_seconds() const;
    double median_cpu_seconds() const;
    double nanoseconds_a_move() const;
    /// Half the range between the quartiles, over the median.
    double spread() const;
};

/// Every arm that this processor runs, in the narrowest lanes allowed; a forced evaluator or
/// instruction set narrows them, but naive stays as the reference. An arm that does not fit in
/// memory is left out, with a line in `skipped`.
std::vector<Arm> arms_for(const Instance& instance, const Options& options,
                          std::vector<std::string>& skipped);
/// The same for several evaluators and instruction sets; an empty list is all of them.
std::vector<Arm> arms_for(const Instance& instance, const Options& options,
                          std::vector<EvaluatorKind> evaluators, std::vector<Isa> isas,
                          std::vector<std::string>& skipped);

/// The options of one arm.
Options options_for(const Arm& arm, Options options, Probe* probe = nullptr);

/// Replaces a time limit or a target by the moves that the first arm makes within it.
Options with_fixed_moves(const Instance& instance, Options options, const Arm& first,
                         double default_seconds);

/// Runs the arms in turn, `repeats` times, and a disturbed sample up to three times more.
/// Throws SignatureMismatch if two make different moves.
/// Returns false if it was interrupted.
bool race(const Instance& instance, const Options& options, std::vector<Arm>& arms,
          unsigned repeats);

class SignatureMismatch : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

void check_same_moves(const Arm& reference, const Arm& arm);

}  // namespace mewc
