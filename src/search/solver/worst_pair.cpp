#include "graph/interruption.hpp"
#include "graph/verify.hpp"
#include "search/core/scope.hpp"
#include "search/core/thread_time.hpp"
#include "search/solver/farthest_first.hpp"
#include "search/solver/pair_limits.hpp"
#include "search/solver/rounds.hpp"
#include "search/solver/threshold_graph.hpp"

namespace mewc {
namespace {

/// No choice can change a pair of two required vertices, so the search leaves those out. They come
/// back into the weights that it shows.
class ThresholdSearch : Rounds {
public:
    ThresholdSearch(const Instance& instance, const Options& options)
        : Rounds(options),
          instance_(instance),
          scope_(instance, options.constraints, {}),
          size_(options.constraints.size.value_or(instance.graph().groups.count())),
          bound_(instance.edge_range().high),
          margin_(instance.is_exact() ? 0 : 8) {
        result_.evaluator = options.evaluator == EvaluatorKind::automatic ? EvaluatorKind::bitset
                                                                          : options.evaluator;
        result_.isa = resolve_isa(options.isa);
        result_.parameters = Parameters(options.algorithm, options.settings).values();
    }

    Result run() {
        result_.obstacle = scope_.obstacle();
        is_proved_ = !result_.obstacle.empty();
        const InterruptionScope interruption(options_.stop);
        const ThreadTime time = ThreadTime::of([&] {
            try {
                search();
            } catch (const Interrupted&) {
                result_.stop = is_interrupted(options_) ? Stop::interrupt : Stop::time;
            }
        });
        if (options_.threads == 1) {
            result_.cpu_seconds = time.cpu_seconds;
            result_.lost_seconds = time.lost_seconds;
        }
        return finish();
    }

private:
    enum class Answer { found, impossible, unknown };
    static constexpr std::uint64_t first_moves = 4000;

    void search() {
        if (!is_proved_) {
            fixed_ = worst_among({scope_.required().begin(), scope_.required().end()}, 0);
            take_first_choices();
        }
        const Deadline deadline(seconds_left(seconds()));
        // Each pass tries twice as hard. The first bisects, and the others start at both ends.
        for (std::uint64_t moves = first_moves; goes_on(); moves *= 2) {
            if (moves == first_moves) bisect(moves);
            while (goes_on() && ask(std::nullopt, moves) == Answer::found) {
            }
            lower_the_bound(moves);
        }
    }

    /// The clique with the weight of its worst pair, apart from those among its first `fixed`.
    std::optional<Clique> worst_among(std::vector<Vertex> clique, std::size_t fixed) const {
        const Graph& graph = instance_.graph();
        const auto pair = worst_pair_of(graph, instance_.scheme(), instance_.goal(), clique, fixed);
        if (!pair) return std::nullopt;
        const auto [u, v] = *pair;
        std::ranges::sort(clique);
        return Clique{std::move(clique), instance_.edge_weight(u, v).value(),
                      real_edge_weight(graph, instance_.scheme(), u, v).text()};
    }

    /// The best choice, or the required vertices if their pair is worse.
    const Clique& shown_best() const {
        return fixed_ && instance_.is_worse(fixed_->weight_text, result_.best.weight_text)
                   ? *fixed_
                   : result_.best;
    }

    bool has_choice() const { return !result_.best.vertices.empty(); }
    Weight best() const { return has_choice() ? result_.best.weight : instance_.edge_range().low; }

    /// Otherwise it notes why not.
    bool goes_on() {
        is_proved_ |= has_choice() && (bound_ + margin_ <= best() || scope_.most() == 0);
        const auto stops = [&](bool holds, Stop reason) {
            if (holds) result_.stop = reason;
            return holds;
        };
        const std::optional<Stop> outer = outer_stop(seconds());
        return !(stops(has_choice() && options_.target &&
                           !instance_.is_worse(shown_best().weight_text, options_.target->text()),
                       Stop::target) ||
                 stops(is_proved_, has_choice() ? Stop::optimal : Stop::infeasible) ||
                 stops(outer.has_value(), outer.value_or(Stop::time)) ||
                 stops(moves_left() == 0, Stop::moves) ||
                 stops(patience_after(result_.moves) == 0, Stop::patience));
    }

    /// They are one move together, so that no limit leaves the answer below them.
    void take_first_choices() {
        result_.moves = 1;
        std::vector<Vertex> start = options_.start;
        std::ranges::sort(start);
        if (start.size() == size_ && scope_.in_whole(scope_.in_part(start)) == start)
            take(start, "start");
        for (std::vector<Vertex>& choice : farthest_first_choices(scope_, options_.seed))
            take(std::move(choice), "farthest");
    }

    /// The search's integers turn most choices down sooner than the exact weights would.
    bool is_plainly_worse(std::span<const Vertex> choice, std::size_t fixed) const {
        for (std::size_t place = fixed; place < choice.size(); ++place) {
            for (const Vertex earlier : choice.first(place)) {
                if (instance_.edge_weight(choice[place], earlier).value() + margin_ < best())
                    return true;
            }
        }
        return false;
    }

    void take(std::vector<Vertex> choice, const std::string& strategy) {
        std::stable_partition(choice.begin(), choice.end(), [&](Vertex v) {
            return std::ranges::binary_search(scope_.required(), v);
        });
        choice.resize(size_);  // A round may find a larger clique.
        const std::size_t fixed = scope_.most() == 0 ? 0 : scope_.required_count();
        if (has_choice() && !thresholds_keep_to_lists(instance_) && is_plainly_worse(choice, fixed))
            return;
        Clique found = worst_among(std::move(choice), fixed).value_or(Clique());
        if (has_choice() && !instance_.is_worse(result_.best.weight_text, found.weight_text))
            return;
        result_.best = std::move(found);
        note_improvement({result_.moves, seconds(), shown_best().weight, size_},
                         result_.best.vertices, strategy);
    }

    static Weight between(Weight low, Weight high, double share) {
        const double step = (static_cast<double>(high) - static_cast<double>(low)) * share;
        return static_cast<Weight>(
            std::clamp<__int128_t>(low + static_cast<__int128_t>(step), low + 1, high));
    }

    /// A threshold that stays undecided counts as too high, and two of them end it.
    void bisect(std::uint64_t moves) {
        Weight high = bound_;
        for (int undecided = 0; undecided < 2 && best() < high && goes_on();
             high = std::min(high, bound_)) {
            const Weight threshold = between(best(), high, 0.5);
            if (ask(threshold, moves) != Answer::unknown) continue;
            high = threshold - 1;
            ++undecided;
        }
    }

    /// In steps that grow while they succeed.
    void lower_the_bound(std::uint64_t moves) {
        while (best() < bound_ && goes_on()) {
            const bool is_decided =
                ask(between(best(), bound_, 1 - step_), moves) != Answer::unknown;
            step_ = is_decided ? std::min(1.5 * step_, 0.5) : std::max(step_ / 2, 1.0 / 16);
            if (!is_decided) return;
        }
    }

    /// Whether a pair reaches the threshold, or without one, beats the best choice's worst pair.
    bool passes(Vertex u, Vertex v, Weight weight, std::optional<Weight> threshold) const {
        if (threshold) return weight >= *threshold;
        if (!has_choice() || weight > best() + margin_) return true;
        return margin_ > 0 && weight >= best() - margin_ &&
               instance_.is_worse(
                   result_.best.weight_text,
                   real_edge_weight(instance_.graph(), instance_.scheme(), u, v).text());
    }

    Options round_options(std::uint64_t moves) const {
        Options round = silent_options();
        round.objective = Objective::sum;
        round.seed = options_.seed + result_.moves;
        round.max_moves = std::min({moves, moves_left(), patience_after(result_.moves)});
        if (const auto left = seconds_left(seconds())) round.time_limit = std::max(*left, 0.0);
        round.limits_set_up = false;  // The deadline of all rounds holds.
        round.target = Decimal(size_);
        round.patience.reset();
        round.constraints = {.required = options_.constraints.required,
                             .forbidden = options_.constraints.forbidden};
        return round;
    }

    Answer ask(std::optional<Weight> threshold, std::uint64_t moves) {
        auto [graph, heaviest_other] = threshold_graph(
            instance_, scope_.required(),
            [&](Vertex u, Vertex v, Weight weight) { return passes(u, v, weight, threshold); });
        Instance above(std::make_shared<const Graph>(std::move(graph)), Problem::size);
        above.set_limit(size_ - 1);
        Result round = solve_round(above, round_options(moves));
        count_in(round);
        result_.evaluator = round.evaluator;
        result_.isa = round.isa;
        result_.lanes = round.lanes;
        if (is_progress_due(seconds())) note_progress(result_.moves, seconds());
        if (round.stop == Stop::infeasible) {
            is_proved_ = !threshold;
            if (threshold) lower_bound_to(heaviest_other);
            return Answer::impossible;
        }
        if (round.best.vertices.empty()) return Answer::unknown;
        take(std::move(round.best.vertices), round.found_by);
        return Answer::found;
    }

    Weight shown_bound() const {
        return std::min(std::max(bound_, best()), fixed_ ? fixed_->weight : highest_weight) +
               margin_;
    }

    void lower_bound_to(Weight bound) {
        bound_ = std::clamp(bound, instance_.edge_range().low, bound_);
        note_bound(shown_bound());
    }

    Result finish() {
        result_.seconds = seconds();
        result_.proof_done = is_proved_ ? 1 : 0;
        if (!has_choice()) result_.best.weight_text = "0";
        if (result_.stop == Stop::infeasible) return std::move(result_);
        result_.upper_bound = is_proved_ ? shown_best().weight : shown_bound();
        result_.upper_bound_text =
            is_proved_ ? shown_best().weight_text : instance_.real_text(shown_bound());
        if (has_choice() && fixed_ && scope_.most() > 0) {
            result_.other_pairs_text = result_.best.weight_text;
            const Clique shown = shown_best();
            result_.best.weight = shown.weight;
            result_.best.weight_text = shown.weight_text;
        }
        result_.bound_trace.push_back({result_.seconds, *result_.upper_bound});
        return std::move(result_);
    }

    const Instance& instance_;
    Scope scope_;
    Vertex size_;
    Weight bound_;
    Weight margin_;       // Rounding moves the difference of two weights by no more.
    double step_ = 0.25;  // Of the gap, that the next try at the bound would close.
    bool is_proved_ = false;
    std::optional<Clique> fixed_;  // The required vertices, if they are two or more.
};

}  // namespace

Result best_worst_pair(const Instance& instance, const Options& options) {
    const auto refuse_if = [](bool holds, const std::string& cause) {
        if (holds) throw Error("--objective worst-pair: " + cause);
    };
    const Graph& graph = instance.graph();
    refuse_if(instance.problem() != Problem::edge,
              "only pairs weigh in it, so it needs --problem edge");
    refuse_if(options.constraints.size.value_or(graph.groups.count()) < 2,
              "needs --size, of at least 2");
    return ThresholdSearch(instance, options).run();
}

}  // namespace mewc
