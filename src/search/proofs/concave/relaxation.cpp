#include "search/proofs/concave/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace mewc {

void Relaxation::find_slopes() {
    plane_.slopes.assign(problem_.linear.begin(), problem_.linear.end());
    for (std::size_t item = 0; item < point_.size(); ++item) {
        if (point_[item] != 0) move(item, point_[item]);
    }
}

/// Changes the slopes, and not the point.
void Relaxation::move(std::size_t item, double amount) {
    const double* const row = problem_.matrix.row(item);
    double* const slopes = plane_.slopes.data();
    for (std::size_t other = 0; other < point_.size(); ++other)
        slopes[other] += amount * row[other];
    slopes[item] -= amount * problem_.lowering;
    plane_.effort += static_cast<double>(point_.size()) / 3;
}

/// Greedily, for a point that comes from a larger problem, or from nothing.
void Relaxation::restore_sum() {
    double lack =
        static_cast<double>(problem_.count) - std::accumulate(point_.begin(), point_.end(), 0.0);
    while (std::abs(lack) > 1e-12) {
        const double end = lack > 0 ? 1 : 0;
        std::size_t best = point_.size();
        for (std::size_t item = 0; item < point_.size(); ++item) {
            if (point_[item] != end &&
                (best == point_.size() || (plane_.slopes[item] - plane_.slopes[best]) * lack > 0))
                best = item;
        }
        if (best == point_.size()) return;
        const double moved = std::clamp(point_[best] + lack, 0.0, 1.0);
        move(best, moved - point_[best]);
        lack = moved == end ? lack - (moved - point_[best]) : 0;
        point_[best] = moved;
        plane_.effort += static_cast<double>(point_.size());
    }
}

/// Moves weight to the steepest item that has room, from the one with which that gains most.
bool Relaxation::exchange() {
    const std::vector<double>& slopes = plane_.slopes;
    std::size_t up = 0;
    double steepest = -std::numeric_limits<double>::infinity();
    for (std::size_t item = 0; item < point_.size(); ++item) {
        if (slopes[item] > steepest && point_[item] < 1) steepest = slopes[up = item];
    }
    const double* const row = problem_.matrix.row(up);
    std::size_t down = up;
    double best_gain = 0;
    double best_step = 0;
    for (std::size_t item = 0; item < point_.size(); ++item) {
        if (point_[item] == 0 || slopes[item] >= steepest) continue;
        const double rise = steepest - slopes[item];
        const double curvature = std::max(2 * (row[item] + problem_.lowering), 1e-12 * rise);
        const double step = std::min({rise / curvature, 1 - point_[up], point_[item]});
        const double gain = rise * rise / curvature;
        if (gain <= best_gain) continue;
        best_gain = gain;
        best_step = step;
        down = item;
    }
    plane_.effort += 2 * static_cast<double>(point_.size()) + 20;
    if (down == up) return false;
    point_[up] = best_step == 1 - point_[up] ? 1 : std::min(point_[up] + best_step, 1.0);
    point_[down] -= best_step;
    move(up, best_step);
    move(down, -best_step);
    return true;
}

double Relaxation::bound_at_point() {
    ranked_ = plane_.slopes;
    const auto cut = ranked_.begin() + static_cast<std::ptrdiff_t>(problem_.count);
    std::ranges::nth_element(ranked_, cut, std::greater<>());
    plane_.first_out = *cut;
    plane_.last_in = *std::min_element(ranked_.begin(), cut);
    std::sort(ranked_.begin(), cut);  // A sum must not depend on the standard library.
    double curved = 0;
    double straight = 0;
    for (std::size_t item = 0; item < point_.size(); ++item) {
        curved += point_[item] * (plane_.slopes[item] - problem_.linear[item]);
        straight += point_[item] * problem_.linear[item];
    }
    const double constant = problem_.lowering * static_cast<double>(problem_.count) / 2;
    plane_.bound = std::accumulate(ranked_.begin(), cut, 0.0) - curved / 2 + constant;
    plane_.effort += 12 * static_cast<double>(point_.size());
    return curved / 2 + straight + constant;
}

/// No slope is steeper than `steepest`. Each is a sum of at most `order` terms, and the bound sums
/// them twice with a total weight of `count`. The point's sum is off too, by `drift`.
double Relaxation::rounding_error() const {
    constexpr double epsilon = std::numeric_limits<double>::epsilon();
    const auto count = static_cast<double>(problem_.count);
    const auto order = static_cast<double>(point_.size());
    const double steepest =
        (count + 1) * (problem_.widest_cell + std::abs(problem_.lowering)) +
        std::abs(std::ranges::max(problem_.linear, {}, [](double term) { return std::abs(term); }));
    const double drift = std::abs(std::accumulate(point_.begin(), point_.end(), 0.0) - count);
    return 8 * steepest * (drift + epsilon * (order + 4) * (count + 1));
}

const Relaxation::Plane& Relaxation::solve(const Problem& problem, std::vector<double>& point,
                                           double enough, double precision,
                                           const MayGoOn& may_go_on) {
    problem_ = problem;
    point_ = point;
    plane_.effort = 0;
    find_slopes();
    restore_sum();
    const std::size_t between_bounds = 6 + point.size() / 32;
    const std::size_t most_steps = 100 + 12 * point.size();
    for (std::size_t steps = 0; steps < most_steps && may_go_on(); steps += between_bounds) {
        const double value = bound_at_point();
        const double excess = std::min(value - enough, std::abs(value) / 100);
        if (plane_.bound < enough - rounding_error() || plane_.bound - value < precision * excess)
            break;
        std::size_t made = 0;
        while (made < between_bounds && exchange()) ++made;
        if (made < between_bounds) break;
    }
    find_slopes();  // Afresh, since the steps have let their errors add up.
    bound_at_point();
    plane_.bound += rounding_error();
    return plane_;
}

}  // namespace mewc
