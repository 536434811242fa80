#include "search/proofs/concave/lowering.hpp"

#define EIGEN_NO_DEBUG  // Its assertions triple the time to compile.
#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <limits>

#include "graph/random.hpp"

namespace mewc {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double epsilon = std::numeric_limits<double>::epsilon();
constexpr int lanczos_steps = 48;

Eigen::Map<const MatrixXd> mapped(SquareView matrix) {
    return {matrix.cells, static_cast<Index>(matrix.order), static_cast<Index>(matrix.order)};
}

struct Spectrum {
    double highest = 0;
    double last_rise = 0;  // Of `highest`, over the later steps.
    double width = 0;
};

/// Lanczos's method, on the vectors whose entries sum to 0.
Spectrum estimate_spectrum(SquareView matrix, Index steps, const MayGoOn& may_go_on) {
    const auto cells = mapped(matrix);
    steps = std::min(steps, cells.rows() - 1);
    MatrixXd basis(cells.rows(), steps);
    VectorXd diagonal(steps);
    VectorXd beside(steps);
    VectorXd next(cells.rows());
    Random random(matrix.order);
    for (double& entry : next) entry = random.fraction();
    next.array() -= next.mean();
    Index done = 0;
    for (double scale = 0; done < steps && next.norm() > 1e-9 * scale; ++done) {
        basis.col(done) = next.normalized();
        next.noalias() = cells * basis.col(done);
        scale = std::max(scale, next.norm());
        diagonal[done] = next.dot(basis.col(done));
        for (Index earlier = done; earlier >= 0; --earlier)
            next -= next.dot(basis.col(earlier)) * basis.col(earlier);
        next.array() -= next.mean();
        beside[done] = next.norm();
        if (!may_go_on()) steps = done + 1;
    }
    const auto eigenvalues = [&](Index count) {
        // Eigen's test for convergence takes the entries to be near 1.
        const double unit = std::max(
            {diagonal.head(count).cwiseAbs().maxCoeff(), beside.head(count).maxCoeff(), 1e-300});
        Eigen::SelfAdjointEigenSolver<MatrixXd> solver;
        solver.computeFromTridiagonal(diagonal.head(count) / unit, beside.head(count - 1) / unit,
                                      Eigen::EigenvaluesOnly);
        return std::pair(unit * solver.eigenvalues()[0], unit * solver.eigenvalues()[count - 1]);
    };
    if (done == 0) return {};
    const auto [lowest, highest] = eigenvalues(done);
    const bool is_complete = done + 1 == cells.rows() || done < steps;
    return {highest, is_complete ? 0 : highest - eigenvalues((done + 1) / 2).second,
            highest - lowest};
}

/// Cholesky's method on the lower half, in panels so that it can be given up.
bool factorises(MatrixXd& matrix, const MayGoOn& may_go_on) {
    constexpr Index panel = 48;
    for (Index start = 0; start < matrix.rows(); start += panel) {
        const Index width = std::min(panel, matrix.rows() - start);
        const Index rest = matrix.rows() - start - width;
        Eigen::Ref<MatrixXd> corner = matrix.block(start, start, width, width);
        if (Eigen::LLT<Eigen::Ref<MatrixXd>>(corner).info() != Eigen::Success ||
            !corner.diagonal().allFinite())
            return false;
        if (rest == 0) break;
        auto below = matrix.block(start + width, start, rest, width);
        corner.adjoint().triangularView<Eigen::Upper>().solveInPlace<Eigen::OnTheRight>(below);
        matrix.bottomRightCorner(rest, rest).selfadjointView<Eigen::Lower>().rankUpdate(below, -1);
        if (!may_go_on()) return false;
    }
    return true;
}

/// With Z the basis e(i) - e(last), a factorisation of Z'(tI - D)Z that runs to its end shows that
/// this matrix is positive definite but for an error of (order + 1) epsilon trace in norm (Rump,
/// 2006). Forming it adds an error too. Since |Zw| >= |w|, t plus both errors is a true lowering.
std::optional<double> confirm(SquareView matrix, double lowering, const MayGoOn& may_go_on) {
    const auto cells = mapped(matrix);
    const Index last = cells.rows() - 1;
    MatrixXd reduced(last, last);
    for (Index column = 0; column < last; ++column) {
        if (column % 256 == 255 && !may_go_on()) return std::nullopt;
        for (Index row = column; row < last; ++row)
            reduced(row, column) =
                cells(row, last) + cells(column, last) - cells(row, column) + lowering;
        reduced(column, column) += lowering;
    }
    const double error = 4 * epsilon * static_cast<double>(cells.rows() + 2) *
                         (reduced.diagonal().cwiseAbs().sum() +
                          4 * (cells.cwiseAbs().maxCoeff() + std::abs(lowering)));
    return factorises(reduced, may_go_on) ? std::optional(lowering + error) : std::nullopt;
}

}  // namespace

double estimate_lowering(SquareView matrix, int steps, const MayGoOn& may_go_on) {
    return estimate_spectrum(matrix, steps, may_go_on).highest;
}

double effort_of_lowering(std::size_t order) {
    const auto rows = static_cast<double>(order);
    const double steps = std::min<double>(rows, lanczos_steps);
    return rows * rows * (rows / 20 + steps / 3 + 2) + steps * steps * (rows / 3 + 40);
}

Lowering verified_lowering(SquareView matrix, double known, const MayGoOn& may_go_on) {
    const Spectrum spectrum = estimate_spectrum(matrix, lanczos_steps, may_go_on);
    const double noise = 1e-9 * (spectrum.width + mapped(matrix).cwiseAbs().maxCoeff()) + 1e-9;
    double margin = spectrum.last_rise / 2 + noise;
    double effort = effort_of_lowering(matrix.order);
    // Euclidean distances need no lowering, so 0 is worth a try of its own.
    double lowering = spectrum.highest < noise ? std::min(spectrum.highest + margin, 2 * noise)
                                               : spectrum.highest + margin;
    while (lowering < known && may_go_on()) {
        if (const auto confirmed = confirm(matrix, lowering, may_go_on))
            return {std::min(*confirmed, known), effort};
        effort += effort_of_lowering(matrix.order) / 3;
        margin = std::max(3 * margin, 1e-4 * spectrum.width);
        lowering = lowering < 0 ? std::min(spectrum.highest + margin, 2 * noise)
                                : spectrum.highest + margin;
    }
    return {known, effort};
}

}  // namespace mewc
