// `naive` with one change: every vertex's sum is kept, so a move adds up a row and a delta is a
// few loads. The mate, which `naive` comes upon while it sums, is kept too.
#include "kernels/core/list_evaluator.hpp"

namespace mewc {
namespace {

template <class Cell>
class IncrementalEvaluator final : public ListEvaluator<IncrementalEvaluator<Cell>> {
    using Base = ListEvaluator<IncrementalEvaluator>;
    using Base::size;
    using Sum = SumOf<Cell>;
    friend Base;

public:
    explicit IncrementalEvaluator(const DenseView& view)
        : Base(view),
          sums_(this->template allocate<Sum>(view.stride)),
          mates_(this->template allocate<Vertex>(view.vertices)) {
        this->clear();
    }

    Weight gain(Vertex v) override {
        return this->gain_from(v, sums_[v], size() - (this->contains(v) ? 1 : 0));
    }

private:
    Move add_of(Vertex v) const { return {this->gain_from(v, sums_[v], size()), v, no_vertex}; }
    Move swap_of(Vertex v) const {
        const Vertex mate = mates_[v];
        return {this->gain_from(v, sums_[v], size() - 1) - member_gain(mate), v, mate};
    }
    Weight member_gain(Vertex member) const {
        return this->gain_from(member, sums_[member], size() - 1);
    }

    void clear_sums() {
        std::fill_n(sums_, this->vertices(), 0);
        std::fill_n(mates_, this->vertices(), 0);
    }
    /// With one member missed, the XOR of those missed names it.
    auto miss_noter(Vertex moved) {
        return [mates = mates_, moved](Vertex non_neighbour) { mates[non_neighbour] ^= moved; };
    }
    // The one loop here that a compiler vectorises.
    template <bool entering, bool leaving>
    void update_sums(Vertex entered, Vertex left) {
        const Cell* __restrict in = entering ? this->template cell_row<Cell>(entered) : nullptr;
        const Cell* __restrict out = leaving ? this->template cell_row<Cell>(left) : nullptr;
        Sum* __restrict sums = sums_;
        const std::size_t stride = this->view().stride / word_bits * word_bits;
        for (std::size_t u = 0; u < stride; ++u)
            sums[u] = static_cast<Sum>(sums[u] + (entering ? in[u] : 0) - (leaving ? out[u] : 0));
    }

    Sum* sums_;
    Vertex* mates_;
};

}  // namespace

extern const EvaluatorEntry incremental_evaluator{.sets = "lists",
                                                  .sums = "kept",
                                                  .on_tables = new_for_width<IncrementalEvaluator>,
                                                  .needs_missing_lists = true};

}  // namespace mewc
