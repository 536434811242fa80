// The baseline, after the published programs: C0 and C1 are lists, and a candidate's edges into
// C are summed when it is looked at.
#include "kernels/core/fresh_sums.hpp"
#include "kernels/core/list_evaluator.hpp"

namespace mewc {
namespace {

template <class Cell>
class NaiveEvaluator final : public FreshSums<ListEvaluator<NaiveEvaluator<Cell>>, Cell> {
    friend ListEvaluator<NaiveEvaluator>;

public:
    explicit NaiveEvaluator(const DenseView& view) : NaiveEvaluator::FreshSums(view) {
        this->clear();
    }

private:
    static void clear_sums() {}
    static auto miss_noter(Vertex /*moved*/) {
        return [](Vertex /*non_neighbour*/) {};
    }
    template <bool entering, bool leaving>
    void update_sums(Vertex /*entered*/, Vertex /*left*/) {
        this->forget_sums();
    }
};

}  // namespace

extern const EvaluatorEntry naive_evaluator{.sets = "lists",
                                            .sums = "afresh",
                                            .on_tables = new_for_width<NaiveEvaluator>,
                                            .needs_missing_lists = true};

}  // namespace mewc
