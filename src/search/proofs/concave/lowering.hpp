#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace mewc {

/// A symmetric matrix D with zeros on its diagonal, and at least two rows.
struct SquareView {
    const double* cells;
    std::size_t order;

    const double* row(std::size_t index) const { return cells + index * order; }
};

/// Long work asks it now and then, and gives up when it says no.
using MayGoOn = std::function<bool()>;

/// A guess, from below, at the largest eigenvalue of D on the vectors whose entries sum to 0.
double estimate_lowering(SquareView matrix, int steps, const MayGoOn& may_go_on);

struct Lowering {
    double value;
    double effort;  // In about nanoseconds.
};

/// A t for which y'(D - tI)y <= 0 is proved for all y whose entries sum to 0, with every rounding
/// error allowed for. `known` is such a t already, and the result is no higher.
Lowering verified_lowering(SquareView matrix, double known, const MayGoOn& may_go_on);

/// About what verified_lowering() takes.
double effort_of_lowering(std::size_t order);

}  // namespace mewc
