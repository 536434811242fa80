#include "search/proofs/concave/concave_board.hpp"

#include <algorithm>
#include <numeric>

namespace mewc {

ConcaveBoard::ConcaveBoard(const Team& team)
    : NodeStack(team.options().threads),
      instance_(team.instance()),
      widest_cell_(std::max(-static_cast<double>(instance_.edge_range().low),
                            static_cast<double>(instance_.edge_range().high))),
      next_size_(std::max<Vertex>(team.scope().least(), 1)),
      last_size_(std::min(team.scope().most(), instance_.vertices())) {
    const Instance& whole = team.scope().whole();
    const bool wants_one = team.options().top == 0;
    const bool all_adds_gain = instance_.edge_range().low > 0 || instance_.vertex_range().low > 0;
    if (!whole.has_negative_weight() && (wants_one || all_adds_gain)) {
        next_size_ = last_size_;
    } else if (!whole.has_positive_weight() && wants_one) {
        last_size_ = next_size_;
    }
    share_of_a_root_ = 1.0 / (std::max(last_size_, next_size_) - next_size_ + 1);
}

bool ConcaveBoard::fill_matrix(const MayGoOn& may_go_on) {
    const std::lock_guard lock(filling_);
    const std::size_t order = instance_.vertices();
    const auto items = static_cast<double>(order);
    cells_.reserve(order * order);
    for (auto v = static_cast<Vertex>(cells_.size() / order); v < order; ++v) {
        if (v % 64 == 63 && !may_go_on()) return false;
        cells_.resize((v + 1) * order, 0);
        double* const row = &cells_[v * order];
        instance_.for_each_neighbour(
            v, [&](Vertex u, Weight weight) { row[u] = static_cast<double>(weight); });
        mean_edge_ += std::accumulate(row, row + order, 0.0) / (items * (items - 1));
        mean_vertex_ += static_cast<double>(instance_.vertex_weight(v)) / items;
    }
    return true;
}

double ConcaveBoard::mean_weight(Vertex size) const {
    return size * (mean_vertex_ + mean_edge_ * (size - 1) / 2);
}

void ConcaveBoard::set_first_lowering(double lowering) {
    first_lowering_ = lowering;
    has_first_lowering_ = true;
}

Subproblem ConcaveBoard::root(Vertex size) const {
    Subproblem all{.point = std::vector<double>(instance_.vertices()),
                   .size = size,
                   .lowering = first_lowering_,
                   .lowered_order = instance_.vertices(),
                   .share = share_of_a_root_};
    for (Vertex v = 0; v < instance_.vertices(); ++v) {
        all.free.push_back(v);
        all.gains.push_back(static_cast<double>(instance_.vertex_weight(v)));
    }
    return all;
}

// The roots go first, since there is no bound until all have one.
std::optional<Subproblem> ConcaveBoard::take(unsigned thread) {
    const std::lock_guard lock(rooting_);
    if (!has_first_lowering_) return std::nullopt;
    if (next_size_ <= last_size_) push(root(next_size_++));
    return NodeStack::take(thread);
}

ConcaveBoard::Bound ConcaveBoard::bound() {
    const std::lock_guard lock(rooting_);
    return next_size_ <= last_size_ ? std::numeric_limits<double>::infinity() : NodeStack::bound();
}

}  // namespace mewc
