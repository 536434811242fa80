#include "search/proofs/patch_annealer.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace mewc {
namespace {

// Small patches are quick, and large ones can turn over a whole cluster.
constexpr std::size_t largest_patch = 512;
constexpr std::uint32_t patch_halvings = 4;
constexpr int cooling_passes = 16;
constexpr int repairing_passes = 2;
constexpr double usual_heat = 0.7;  // As a share of the patch's mean weight.
constexpr std::uint32_t noise_offsets = 1U << 12U;

}  // namespace

bool has_few_conflicts(const Topology& topology) {
    // With more, a patch of some hundred vertices is nearly all border.
    constexpr double most_mean_conflicts = 16;
    const double conflicts = (1 - topology.density()) * topology.vertices();
    return conflicts <= std::min(most_mean_conflicts, topology.vertices() / most_mean_conflicts);
}

// Of vertices that are all in conflict only one can be taken, so a share that all have counts once.
// Those with few conflicts have the fewest partners, and choose first.
Weight Conflicts::upper_bound() const {
    std::vector<Vertex> order(weights.size());
    std::iota(order.begin(), order.end(), Vertex{0});
    std::ranges::stable_sort(order, {}, [&](Vertex v) { return of(v).size(); });
    std::vector<Weight> left = weights;
    std::vector<Vertex> sharers;
    const auto meets_all = [&](Vertex u) {
        return std::ranges::all_of(sharers, [&](Vertex other) {
            return of(u).size() < of(other).size() ? std::ranges::count(of(u), other) > 0
                                                   : std::ranges::count(of(other), u) > 0;
        });
    };
    Weight bound = 0;
    for (const Vertex v : order) {
        while (left[v] > 0) {
            sharers.clear();
            Weight shared = left[v];
            for (const Vertex other : of(v)) {
                if (left[other] == 0 || !meets_all(other)) continue;
                sharers.push_back(other);
                shared = std::min(shared, left[other]);
            }
            for (const Vertex other : sharers) left[other] -= shared;
            left[v] -= shared;
            bound += shared;
        }
    }
    return bound;
}

PatchAnnealer::PatchAnnealer(const Conflicts& conflicts, Random& random,
                             std::span<const Vertex> clique)
    : conflicts_(conflicts),
      random_(random),
      is_member_(conflicts.weights.size()),
      gain_(conflicts.weights),
      is_in_patch_(gain_.size()),
      is_changed_(gain_.size()),
      noise_(noise_offsets + largest_patch) {
    // The logarithm is piecewise linear, so that no mathematics library has a say in a move.
    for (float& noise : noise_) {
        const int halvings = std::countr_zero(random_.bits());
        noise = static_cast<float>(256 * halvings + random_.below(256)) / 256;
    }
    for (const Vertex v : clique) flip(v);
    for (Vertex v = 0; v < gain_.size(); ++v) {
        if (gain_[v] > 0 && !holds(v)) push_in(v);
    }
    start_from(members());
}

void PatchAnnealer::start_from(std::span<const Vertex> clique) {
    for (const Vertex v : members()) flip(v);
    for (const Vertex v : clique) flip(v);
    std::ranges::fill(is_changed_, 0);
    flipped_.clear();
}

std::vector<Vertex> PatchAnnealer::members() const {
    std::vector<Vertex> clique;
    for (Vertex v = 0; v < is_member_.size(); ++v) {
        if (is_member_[v] != 0) clique.push_back(v);
    }
    return clique;
}

void PatchAnnealer::flip(Vertex v) {
    is_member_[v] ^= 1U;
    const Weight change = is_member_[v] != 0 ? conflicts_.weights[v] : -conflicts_.weights[v];
    weight_ += change;
    for (const Vertex other : conflicts_.of(v)) gain_[other] -= change;
}

void PatchAnnealer::flip_and_log(Vertex v) {
    flip(v);
    is_changed_[v] ^= 1U;
    flipped_.push_back(v);
}

/// The members that v misses leave, and whatever only they kept out comes in.
void PatchAnnealer::push_in(Vertex v) {
    const std::size_t first = flipped_.size();
    for (const Vertex other : conflicts_.of(v)) {
        if (is_member_[other] != 0) flip_and_log(other);
    }
    const std::size_t end = flipped_.size();
    flip_and_log(v);
    for (std::size_t index = first; index < end; ++index) {
        for (const Vertex other : conflicts_.of(flipped_[index])) {
            if (gain_[other] == conflicts_.weights[other] && is_member_[other] == 0)
                flip_and_log(other);
        }
    }
}

void PatchAnnealer::grow_patch(std::size_t size) {
    patch_.assign(1, random_.below(static_cast<Vertex>(gain_.size())));
    is_in_patch_[patch_[0]] = 1;
    for (std::size_t next = 0; next < patch_.size() && patch_.size() < size; ++next) {
        for (const Vertex other : conflicts_.of(patch_[next])) {
            if (is_in_patch_[other] != 0 || patch_.size() == size) continue;
            is_in_patch_[other] = 1;
            patch_.push_back(other);
        }
    }
    for (const Vertex v : patch_) is_in_patch_[v] = 0;
}

void PatchAnnealer::pass_over_patch(double temperature) {
    const float* noise = noise_.data() + random_.below(noise_offsets);
    for (const Vertex v : patch_) {
        const bool is_taken = static_cast<double>(gain_[v]) > -temperature * *noise++;
        if ((static_cast<unsigned>(is_taken) & ~is_member_[v]) != 0) push_in(v);
    }
}

/// Two pieces have no conflict with each other, so each can be kept or undone alone.
void PatchAnnealer::undo_losing_pieces() {
    for (const Vertex first : flipped_) {
        if (is_changed_[first] == 0) continue;
        is_changed_[first] = 0;
        piece_.assign(1, first);
        Weight change = 0;
        for (std::size_t next = 0; next < piece_.size(); ++next) {
            const Vertex v = piece_[next];
            change += is_member_[v] != 0 ? conflicts_.weights[v] : -conflicts_.weights[v];
            for (const Vertex other : conflicts_.of(v)) {
                if (is_changed_[other] != 0) piece_.push_back(other);
                is_changed_[other] = 0;
            }
        }
        if (change >= 0) continue;
        for (const Vertex v : piece_) flip(v);
    }
    flipped_.clear();
}

std::int64_t PatchAnnealer::improve() {
    grow_patch(largest_patch >> random_.below(patch_halvings));
    double total = 0;
    for (const Vertex v : patch_) total += static_cast<double>(conflicts_.weights[v]);
    const double heat =
        total / static_cast<double>(patch_.size()) * usual_heat * (0.25 + random_.fraction());
    for (int left = cooling_passes; left > -repairing_passes; --left)
        pass_over_patch(heat * std::max(left, 0) / cooling_passes);
    undo_losing_pieces();
    return (cooling_passes + repairing_passes) * std::ssize(patch_);
}

}  // namespace mewc
