#include "search/solver/schedule.hpp"

#include <algorithm>
#include <numeric>

namespace mewc {
namespace {

// A strategy's share of the turns is in proportion to one of these.
constexpr std::array weight_by_rank{12.0, 5.0, 1.5, 0.5};
constexpr double unrivalled_factor = 6;  // No other has come near its peaks.
constexpr double structure_weight = 48;  // It is behind, which says little so early.
constexpr double borrowed_weight = 4;
constexpr double least_hidden_weight = 1.5;
// Once the best weight has been met again and again.
constexpr double settled_structure_weight = 128;
constexpr double settled_hidden_weight = 8;
constexpr double settled_repeater_weight = 4;
constexpr double settled_other_weight = 1;
// Once the turns since the best weight outnumber those before it by `stale_turns`.
constexpr std::uint64_t stale_turns = 50;
constexpr double least_stale_weight = 2;
constexpr double most_stale_weight = 6;

}  // namespace

void Schedule::note_turn(std::size_t strategy, Weight peak) {
    Standing& own = standings_.at(strategy);
    own.peaks.back() = std::max(own.peaks.back(), peak);
    std::sort(own.peaks.begin(), own.peaks.end(), std::greater<>());
    if (peak == best_ && peak != lowest_weight) ++own.repeats;
    ++turns_;
    if (peak <= best_) return;
    turns_to_best_ = turns_;
    best_ = peak;
    for (Standing& each : standings_) each.repeats = 0;
}

bool Schedule::Standing::is_ahead_of(const Standing& other) const {
    const auto score = [](const Standing& standing) {
        return std::pair(
            !standing.is_spent(),
            std::accumulate(standing.peaks.begin(), standing.peaks.end(), __int128_t{0}));
    };
    return score(*this) > score(other);
}

double Schedule::weight_of(const Standing& own) const {
    // Once the best weight is met again and again, a heavier clique is either hidden, or a rarer
    // find of the strategies that meet it.
    const bool is_settled =
        std::any_of(standings_.begin(), standings_.end(), [](const Standing& each) {
            return (each.evidence == Evidence::peaks || each.evidence == Evidence::structure) &&
                   each.is_spent();
        });
    if (is_settled && own.evidence == Evidence::structure && own.repeats > 0)
        return settled_structure_weight;
    if (is_settled)
        return own.evidence == Evidence::hidden ? settled_hidden_weight
               : own.repeats > 0                ? settled_repeater_weight
                                                : settled_other_weight;
    if (own.evidence == Evidence::borrowed) return borrowed_weight;
    std::size_t rank = 0;
    bool has_rival = false;
    for (const Standing& other : standings_) {
        if (&other == &own || other.evidence == Evidence::borrowed) continue;
        rank += other.is_ahead_of(own) ? 1 : 0;
        has_rival |= other.peaks.front() >= own.peaks[2];
    }
    const double weight = weight_by_rank.at(std::min(rank, weight_by_rank.size() - 1));
    if (own.is_spent()) return weight / 2;
    if (own.evidence == Evidence::structure)
        return has_rival ? structure_weight : unrivalled_factor * weight;
    // More turns make higher peaks, so a leader that has long found nothing gives the rest a
    // chance.
    if (turns_ > 2 * turns_to_best_ + stale_turns)
        return std::clamp(weight, least_stale_weight, most_stale_weight);
    if (!has_rival) return unrivalled_factor * weight;
    return own.evidence == Evidence::hidden ? std::max(weight, least_hidden_weight) : weight;
}

std::vector<double> Schedule::shares() const {
    std::vector<double> share;
    share.reserve(standings_.size());
    for (const Standing& standing : standings_) share.push_back(weight_of(standing));
    const double total = std::accumulate(share.begin(), share.end(), 0.0);
    for (double& each : share) each *= static_cast<double>(share.size()) / total;
    return share;
}

}  // namespace mewc
