// `naive` with one change: C0 and C1 come from bit-sliced miss counters. Sums are made afresh.
#include "kernels/core/fresh_sums.hpp"
#include "kernels/vector/vector_evaluator.hpp"

namespace mewc::MEWC_ISA {
namespace {

template <class Cell>
class SlicedEvaluator final : public FreshSums<VectorEvaluator<SlicedEvaluator<Cell>>, Cell> {
    friend VectorEvaluator<SlicedEvaluator>;

public:
    explicit SlicedEvaluator(const DenseView& view) : SlicedEvaluator::FreshSums(view) { clear(); }

    void clear() override { this->clear_sets(); }
    void add(Vertex v) override {
        this->enter(v);
        update<true, false>(v, no_vertex);
    }
    void drop(Vertex member) override {
        this->leave(member);
        update<false, true>(no_vertex, member);
    }
    MEWC_INLINE void exchange(Vertex v, Vertex mate) {
        this->replace(mate, v);
        update<true, true>(v, mate);
    }

private:
    static constexpr bool has_full_width = true;  // Its deltas are never packed into keys.
    static constexpr bool has_dense_sums = false;

    template <bool entering, bool leaving>
    MEWC_INLINE void update(Vertex entered, Vertex left) {
        this->template update_sets<entering, leaving>(entered, left);
        this->forget_sums();
        this->moved(entered, left);
    }

    template <class Set, class Way>
    MEWC_INLINE Move choose_add(const Set& set, const Query& query, Way /*way*/) {
        BestMove best(query);
        for (const Vertex v : contenders(set, query)) best.offer(this->add_of(v));
        return best.best();
    }
    template <class Set, class Way>
    MEWC_INLINE Move choose_swap(const Set& set, const Query& query, Way /*way*/) {
        BestMove best(query);
        for (const Vertex v : contenders(set, query)) best.offer(this->swap_of(v));
        return best.best();
    }

    MEWC_INLINE VertexList contenders(ListedSet set, const Query& query) {
        return {this->scratch(), keep_contenders(query, set.vertices, set.count, this->scratch())};
    }
    MEWC_INLINE VertexList contenders(const PackedSet& set, const Query& query) {
        set.list(this->scratch());
        return contenders(ListedSet{this->scratch(), set.count}, query);
    }
};

}  // namespace

extern const EvaluatorEntry sliced_evaluator{
    .sets = "bits", .sums = "afresh", .on_tables = new_for_width<SlicedEvaluator>};

}  // namespace mewc::MEWC_ISA
