// Sums made when they are asked for: what `naive` and `sliced` share.
#pragma once

#include "kernels/core/dense_evaluator.hpp"

namespace mewc {

/// Adds to Sets, a DenseEvaluator, the weighing of candidates and members from their rows.
template <class Sets, class Cell>
class FreshSums : public Sets {
public:
    Weight gain(Vertex v) final {
        return this->gain_from(v, sum_cells(v), this->size() - (this->contains(v) ? 1 : 0));
    }

protected:
    explicit FreshSums(const DenseView& view)
        : Sets(view),
          member_gain_(this->template allocate<Weight>(view.vertices)),
          summed_at_(this->template allocate<std::uint64_t>(view.vertices)) {}

    MEWC_INLINE void forget_sums() { ++moves_; }

    MEWC_INLINE Move add_of(Vertex v) const {
        return {this->gain_from(v, sum_cells(v), this->size()), v, no_vertex};
    }
    MEWC_INLINE Move swap_of(Vertex v) {
        const Cell* row = this->template cell_row<Cell>(v);
        std::uint64_t cells = 0;
        Vertex mate = no_vertex;
        for (const Vertex member : this->members()) {
            cells += row[member];
            mate = row[member] == 0 ? member : mate;
        }
        return {this->gain_from(v, cells, this->size() - 1) - member_gain(mate), v, mate};
    }
    /// Many candidates share a mate, which is summed once a move.
    MEWC_INLINE Weight member_gain(Vertex member) {
        if (summed_at_[member] != moves_) {
            summed_at_[member] = moves_;
            member_gain_[member] = this->gain_from(member, sum_cells(member), this->size() - 1);
        }
        return member_gain_[member];
    }

private:
    MEWC_INLINE std::uint64_t sum_cells(Vertex v) const {
        const Cell* row = this->template cell_row<Cell>(v);
        std::uint64_t sum = 0;
        for (const Vertex member : this->members()) sum += row[member];
        return sum;
    }

    Weight* member_gain_;
    std::uint64_t* summed_at_;
    std::uint64_t moves_ = 0;
};

}  // namespace mewc
