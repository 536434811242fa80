#include "search/solver/rounds.hpp"

namespace mewc {
namespace {

class DistinctList : Rounds {
public:
    DistinctList(const Instance& instance, const Options& options)
        : Rounds(options), instance_(instance) {}

    Result run() {
        result_ = solve_round(instance_, with_share_of_limits(options_, 0));
        if (result_.best.vertices.empty()) return std::move(result_);
        advance_clock(result_.seconds - seconds());  // The clock starts at the first move.
        result_.top = {result_.best};
        double rounds_done = result_.proof_done.value_or(0);
        while (result_.top.size() < options_.top && result_.stop != Stop::interrupt) {
            if (moves_left() == 0 || seconds_left(seconds()).value_or(1) <= 0) {
                result_.stop = moves_left() == 0 ? Stop::moves : Stop::time;
                break;
            }
            Result round = solve_round(instance_, later_options(), result_.top);
            const bool has_clique = !round.best.vertices.empty();
            if (has_clique) take_clique(round);
            if (!is_proved(round.stop) &&
                (result_.stop != Stop::target || round.stop == Stop::interrupt))
                result_.stop = round.stop;
            rounds_done += round.proof_done.value_or(0);
            count_in(round);
            result_.seconds = seconds();
            if (!has_clique) break;
        }
        result_.proof_done =
            is_proved(result_.stop) ? 1 : std::min(rounds_done / options_.top, 0.999);
        return std::move(result_);
    }

private:
    static bool is_proved(Stop stop) { return stop == Stop::optimal || stop == Stop::infeasible; }

    Options with_share_of_limits(Options round, double now) const {
        round.top = 0;
        // A long list is seldom filled, and its first cliques matter most.
        const auto rounds = std::min<std::size_t>(options_.top - result_.top.size(), 16);
        if (const auto left = seconds_left(now))
            round.time_limit = std::max(*left, 0.0) / static_cast<double>(rounds);
        if (options_.max_moves) round.max_moves = (moves_left() - 1) / rounds + 1;
        return round;
    }

    Options later_options() {
        Options round = with_share_of_limits(silent_options(), seconds());
        if (options_.on_progress)
            round.on_progress = [this](const Improvement& now) {
                note_progress(result_.moves + now.moves, seconds());
            };
        return round;
    }

    /// An unproved round may have missed what a later one finds. The overlaps hold in any order.
    void take_clique(Result& round) {
        const auto place = std::ranges::find_if(result_.top, [&](const Clique& held) {
            return instance_.is_worse(held.weight_text, round.best.weight_text);
        });
        if (place == result_.top.begin()) {
            const Improvement& last = round.trace.back();
            note_improvement({result_.moves + last.moves, result_.seconds + last.seconds,
                              last.weight, last.size},
                             round.best.vertices, round.found_by);
            result_.best = round.best;
        }
        result_.top.insert(place, std::move(round.best));
    }

    const Instance& instance_;
};

}  // namespace

Result distinct_list(const Instance& instance, const Options& options) {
    return DistinctList(instance, options).run();
}

}  // namespace mewc
