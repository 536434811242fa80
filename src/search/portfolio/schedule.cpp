#include "search/portfolio/schedule.hpp"

#include <algorithm>
#include <numeric>

namespace mewc {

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
    if (is_settled && own.evidence == Evidence::structure && own.repeats > 0) return 128;
    if (is_settled) return own.evidence == Evidence::hidden ? 8 : own.repeats > 0 ? 4 : 1;
    if (own.evidence == Evidence::borrowed) return 4;
    std::size_t rank = 0;
    bool has_rival = false;
    for (const Standing& other : standings_) {
        if (&other == &own || other.evidence == Evidence::borrowed) continue;
        rank += other.is_ahead_of(own) ? 1 : 0;
        has_rival |= other.peaks.front() >= own.peaks[2];
    }
    constexpr std::array by_rank{12.0, 5.0, 1.5, 0.5};
    const double weight = by_rank.at(std::min(rank, by_rank.size() - 1));
    if (own.is_spent()) return weight / 2;
    if (own.evidence == Evidence::structure) return has_rival ? 48 : 6 * weight;
    // More turns make higher peaks, so a leader that has long found nothing gives the rest a
    // chance.
    if (turns_ > 2 * turns_to_best_ + 50) return std::clamp(weight, 2.0, 6.0);
    if (!has_rival) return 6 * weight;
    return own.evidence == Evidence::hidden ? std::max(weight, 1.5) : weight;
}

std::vector<double> Schedule::shares() const {
    std::vector<double> share;
    share.reserve(standings_.size());
    for (const Standing& standing : standings_) share.push_back(weight_of(standing));
    const double total = std::accumulate(share.begin(), share.end(), 0.0);
    for (double& each : share) each *= static_cast<double>(share.size()) / total;
    return share;
}

ProofShare proof_share(const ProofStanding& standing) {
    // The projection is some ten times too high, and early in a deep tree far more.
    const double projected = standing.projected_effort;
    const bool is_near = projected < 2e11 || standing.proof_effort < 3e6 ||
                         (standing.vertices <= 300 && standing.proof_effort < 3e8);
    const bool is_hopeless = !is_near && projected > 1e14;
    if (standing.is_asked_for) {
        // The searches get half of the work at first, and a fiftieth in the end. Early in a long
        // proof, a heavier clique saves much, and whoever waits wants to see the gap.
        const bool is_early = standing.proof_effort < 4e9;
        const double most = is_hopeless || (is_early && !is_near) ? 5 : 50;
        const bool shows_gap = is_early && (!is_near || standing.proof_effort > 4e8);
        return {std::min(1 + standing.search_effort / 2e6, most), is_hopeless ? 0.4
                                                                  : shows_gap ? 0.12
                                                                              : 0.02};
    }
    if (is_near) return {1.5, 0.03};
    return is_hopeless ? ProofShare{0.015, 0.8} : ProofShare{0.1, 0.2};
}

}  // namespace mewc
