#pragma once

#include <span>
#include <vector>

#include "search/proofs/concave/lowering.hpp"

namespace mewc {

/// Choosing `count` items is maximising x'Dx / 2 + c'x over the vectors x of zeros and ones with
/// that sum. With a lowering t, g(x) = x'(D - tI)x / 2 + c'x + t count / 2 has the same values
/// there, and is concave on the fractions between them. So any tangent plane of g bounds every
/// choice.
class Relaxation {
public:
    struct Problem {
        SquareView matrix;
        std::span<const double> linear;
        std::size_t count;  // Above 0, and below the order.
        double lowering;
        double widest_cell;  // No cell of the matrix has a greater magnitude.
    };

    /// The bound of a plane, which holds with the rounding errors of computing it. Taking an item
    /// in place of another changes the bound by the difference of their slopes.
    struct Plane {
        double bound = 0;
        std::vector<double> slopes;
        double last_in = 0;    // The lowest slope among the `count` highest.
        double first_out = 0;  // The highest among the rest.
        double effort = 0;
    };

    /// Moves `point` towards the top of g, until its plane's bound is under `enough` or near the
    /// least that it can be: within the share `precision` of what then still lies above `enough`.
    const Plane& solve(const Problem& problem, std::vector<double>& point, double enough,
                       double precision, const MayGoOn& may_go_on);

private:
    void find_slopes();
    void move(std::size_t item, double amount);
    void restore_sum();
    bool exchange();
    /// Sets the plane's bound without the errors, and gives g at the point.
    double bound_at_point();
    double rounding_error() const;

    Problem problem_{};
    std::span<double> point_;
    Plane plane_;
    std::vector<double> ranked_;
};

}  // namespace mewc
