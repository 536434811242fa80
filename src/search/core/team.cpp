#include "search/core/team.hpp"

#include <algorithm>
#include <limits>

#include "graph/verify.hpp"

namespace mewc {
namespace {

bool some_add_improves(const Instance& instance, std::span<const Vertex> clique) {
    const Vertex thinnest =
        *std::min_element(clique.begin(), clique.end(), [&](Vertex u, Vertex v) {
            return instance.topology().degree(u) < instance.topology().degree(v);
        });
    bool improves = false;
    instance.topology().for_each_arc(thinnest, [&](Vertex v, std::size_t) {
        if (improves) return;
        Weight gain = instance.vertex_weight(v);
        for (const Vertex member : clique) {
            const auto weight = instance.edge_weight(member, v);
            if (!weight) return;
            gain += *weight;
        }
        improves = gain > 0;
    });
    return improves;
}

}  // namespace

Team::Team(const Instance& instance, const Options& options)
    : instance_(instance),
      options_(options),
      time_limit_(options.time_limit.value_or(options.uses_default_limit()
                                                  ? default_time_limit
                                                  : std::numeric_limits<double>::infinity())) {
    start_clock();
    if (options.target) target_ = instance.at_least(*options.target);
    result_.stop = Stop::moves;
}

void Team::poll(std::uint64_t new_moves) {
    const std::uint64_t moves = moves_.fetch_add(new_moves, std::memory_order_relaxed) + new_moves;
    const double now = seconds();
    if (options_.stop != nullptr && options_.stop->load(std::memory_order_relaxed))
        stop(Stop::interrupt);
    if (now >= time_limit_) stop(Stop::time);
    if (options_.on_progress && now >= next_progress_.load(std::memory_order_relaxed)) {
        const std::lock_guard lock(mutex_);
        next_progress_ = now + 0.1;
        options_.on_progress(
            {moves, now, result_.best.weight, static_cast<Vertex>(result_.best.vertices.size())});
    }
}

void Team::stop(Stop reason) {
    if (!stopped_.exchange(true)) result_.stop = reason;
}

void Team::share_is_proved() {
    // Rounded weights prove nothing about the real ones.
    if (++proved_shares_ == options_.threads && instance_.is_exact()) stop(Stop::optimal);
}

Clique Team::best_clique() {
    const std::lock_guard lock(mutex_);
    return result_.best;
}

void Team::offer(std::vector<Vertex> clique, Weight weight, std::uint64_t pending_moves,
                 const char* strategy) {
    std::sort(clique.begin(), clique.end());
    Clique found{std::move(clique), weight, {}};
    const std::lock_guard lock(mutex_);
    if (options_.top > 0) offer_to_top(found);
    if (weight <= best_weight()) return;

    best_weight_ = weight;
    if (options_.top == 0) threshold_ = weight;
    const Improvement improvement{moves_.load(std::memory_order_relaxed) + pending_moves, seconds(),
                                  weight, static_cast<Vertex>(found.vertices.size())};
    result_.best = std::move(found);
    result_.found_by = strategy;
    result_.trace.push_back(improvement);
    if (options_.on_improvement) options_.on_improvement(improvement);
    if (reaches_target(result_.best)) stop(Stop::target);
}

bool Team::reaches_target(const Clique& clique) const {
    if (!target_) return false;
    if (instance_.is_exact()) return clique.weight >= *target_;
    // Rounded weights may fall on either side of the target, so near it the real ones decide.
    const auto terms = static_cast<Weight>(clique.vertices.size() * clique.vertices.size());
    if (clique.weight + terms < *target_) return false;
    const auto real = Decimal::parse(
        exact_weight(instance_.graph(), instance_.problem(), instance_.scheme(), clique.vertices));
    return real && !(*real < *options_.target);
}

void Team::offer_to_top(const Clique& clique) {
    std::vector<Clique>& top = result_.top;
    if (clique.weight <= threshold()) return;
    const auto [first, last] =
        std::equal_range(top.begin(), top.end(), clique,
                         [](const Clique& a, const Clique& b) { return a.weight > b.weight; });
    if (std::any_of(first, last,
                    [&](const Clique& held) { return held.vertices == clique.vertices; }))
        return;
    if (some_add_improves(instance_, clique.vertices)) return;
    top.insert(last, clique);
    if (top.size() > options_.top) top.pop_back();
    if (top.size() == options_.top) threshold_ = top.back().weight;
}

}  // namespace mewc
