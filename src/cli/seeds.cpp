// `mewc solve --seeds`: a record for each seed, or a summary of them all.
#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <utility>

#include "cli/console.hpp"
#include "search/core/thread_time.hpp"

namespace mewc::cli {
namespace {

/// Its memory follows the number of distinct weights, up to a limit, and not that of the seeds.
class SeedSummary {
public:
    explicit SeedSummary(const LoadedJob& job) : job_(job) {}

    std::uint64_t runs() const { return runs_; }
    bool has_clique() const { return answers_ > 0; }

    void take(std::uint64_t seed, Result result) {
        ++runs_;
        moves_ += result.moves;
        seconds_ += result.seconds;
        proofs_ += result.stop == Stop::optimal || result.stop == Stop::infeasible ? 1 : 0;
        if (lacks_clique(job_, result)) return;
        const std::string text = result.best.weight_text;
        const Instance& instance = job_.instance;
        const auto& target = job_.request.search.target;
        at_target_ += target && !instance.is_worse(text, target->text()) ? 1 : 0;
        count(result.best.weight);
        if (answers_++ == 0 || instance.is_worse(text, worst_)) worst_ = text;
        if (answers_ == 1 || instance.is_worse(best_.weight_text, text)) {
            best_ = std::move(result.best);
            best_seed_ = seed;
            at_best_ = 0;
        }
        at_best_ += text == best_.weight_text ? 1 : 0;
    }

    std::string progress(std::uint64_t seeds) const {
        return fmt::format("{} of {} seeds{}", with_thousands(runs_), with_thousands(seeds),
                           has_clique() ? "; " + successes() : "");
    }

    void print(std::uint64_t seeds) const {
        job_.print_heading();
        fmt::print("seeds    {} of {} done\n", with_thousands(runs_), with_thousands(seeds));
        if (runs_ == 0) return;
        if (has_clique()) {
            fmt::print("success  {}\n", successes());
            fmt::print("weights  best {}, median {}{}, worst {}\n", best_.weight_text,
                       dropped_bits_ > 0 ? "about " : "", job_.instance.real_text(median()),
                       worst_);
            fmt::print("size     {}\nclique   {}\nfound    first by seed {}\n",
                       best_.vertices.size(), listed(job_.instance.graph().labels, best_),
                       best_seed_);
        }
        if (answers_ < runs_)
            fmt::print("empty    {} found no clique that meets the constraints\n",
                       share(runs_ - answers_));
        if (proofs_ > 0) fmt::print("proved   {}\n", share(proofs_));
        fmt::print("search   {}: {} moves in {:.3f} s, over all seeds\n",
                   name_of(job_.request.search.algorithm), with_thousands(moves_), seconds_);
    }

private:
    std::string share(std::uint64_t count) const {
        return fmt::format("{} ({:.3g}%)", with_thousands(count),
                           100 * static_cast<double>(count) / static_cast<double>(runs_));
    }
    std::string successes() const {
        const auto& target = job_.request.search.target;
        return target ? fmt::format("{} reached the target {}", share(at_target_), target->text())
                      : fmt::format("{} reached the best weight {}", share(at_best_),
                                    best_.weight_text);
    }

    void count(Weight weight) {
        constexpr std::size_t most_weights = 10'000;
        ++counts_[weight >> dropped_bits_];
        for (; counts_.size() > most_weights; ++dropped_bits_) {
            for (const auto& [key, number] : std::exchange(counts_, {}))
                counts_[key >> 1] += number;
        }
    }
    /// Of two in the middle, the worse.
    Weight median() const {
        auto each = counts_.begin();
        for (std::uint64_t seen = each->second; 2 * seen < answers_; seen += each->second) ++each;
        return each->first * (Weight{1} << dropped_bits_);
    }

    const LoadedJob& job_;
    std::uint64_t runs_ = 0, answers_ = 0, at_target_ = 0, at_best_ = 0, proofs_ = 0, moves_ = 0;
    double seconds_ = 0;
    Clique best_;
    std::uint64_t best_seed_ = 0;
    std::string worst_;
    std::map<Weight, std::uint64_t> counts_;
    int dropped_bits_ = 0;
};

Seeds seeds_of(const Arguments& arguments) {
    try {
        return Seeds::parse(arguments.seeds.value_or(""));
    } catch (const Error& error) {
        throw Error(fmt::format("--seeds: {}", error.what()));
    }
}

}  // namespace

int run_seeds(const Arguments& arguments) {
    const Seeds seeds = seeds_of(arguments);
    const LoadedJob job(arguments, Algorithm::automatic);
    const Options& options = job.request.search;
    for (const std::string& text : passed_over(job.request)) notice(text);
    if (options.uses_default_limit())
        notice(fmt::format("no --time-limit or --max-moves: each seed searches for at most {} s",
                           default_time_limit));
    const std::optional<double> interval = job.request.progress_seconds;
    const bool redraws = !interval && !arguments.json && isatty(STDERR_FILENO) != 0;
    const std::optional writer =
        arguments.json ? std::optional(RecordWriter(job.instance, job.request, job.read_seconds))
                       : std::nullopt;
    const std::uint64_t count = seeds.count();
    SeedSummary summary(job);
    const Stopwatch stopwatch;
    double next_progress = 0;
    solve_many(
        job.instance, options, seeds, arguments.jobs, [&](std::uint64_t seed, Result result) {
            if (result.stop == Stop::interrupt) return;  // Half a run would pass for a miss.
            if (writer) print_line(writer->line(seed, result));
            if (std::fflush(stdout) != 0)
                throw Error(std::string("cannot write the output: ") + std::strerror(errno));
            summary.take(seed, std::move(result));
            if ((!redraws && !interval) || stopwatch.read().seconds < next_progress) return;
            next_progress = stopwatch.read().seconds + interval.value_or(0.1);
            const std::string line = summary.progress(count);
            std::fputs((redraws ? "\r\033[K\033[?7l" + line + "\033[?7h" : line + "\n").c_str(),
                       stderr);
        });
    if (redraws) std::fputs("\r\033[K", stderr);
    if (!arguments.json) summary.print(count);
    if (summary.runs() < count) return interrupted;
    return summary.has_clique() ? success : no_clique;
}

}  // namespace mewc::cli
