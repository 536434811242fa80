// Per-vertex sums in plain C++: a move updates all n vertices, and a delta is two loads.
#include <algorithm>

#include "kernels/dense_evaluator.hpp"

namespace mewc {
namespace {

template <class Cell>
class IncrementalEvaluator final : public DenseEvaluator {
public:
    explicit IncrementalEvaluator(const DenseView& view)
        : DenseEvaluator(view),
          sums_(allocate<Sum>(vertices())),
          misses_(allocate<Vertex>(vertices())),
          mates_(allocate<Vertex>(vertices())),
          near_(allocate<Vertex>(vertices() + 1)) {
        clear();
    }

    void clear() override {
        forget_members();
        std::fill_n(sums_, vertices(), 0);
        std::fill_n(misses_, vertices(), 0);
        std::fill_n(mates_, vertices(), 0);
        near_is_stale_ = true;
    }
    void add(Vertex v) override {
        enter(v);
        update<1>(v);
        moved(v, no_vertex);
    }
    void drop(Vertex member) override {
        leave(member);
        update<-1>(member);
        moved(no_vertex, member);
    }
    void swap(Vertex v, Vertex mate) override {
        replace(mate, v);
        update<1>(v);
        update<-1>(mate);
        moved(v, mate);
    }
    Vertex swap_and_count(Vertex v, Vertex mate) override {
        const Cell* row = cell_row<Cell>(v);
        Vertex midway = 0;
        for (const Vertex u : near()) midway += misses_[u] + (row[u] == 0 ? 1 : 0) == 1 ? 1 : 0;
        swap(v, mate);
        return midway;
    }

    Weight gain(Vertex v) override {
        return gain_from(v, sums_[v], size() - (contains(v) ? 1 : 0));
    }
    Move find_add(const Query& query) override {
        BestMove best(query);
        for (const Vertex v : missing_exactly(0))
            best.offer({gain_from(v, sums_[v], size()), v, no_vertex});
        return best.best();
    }
    Move best_swap(const Query& query) override {
        return best_swap_among(missing_exactly(1), query);
    }
    Move best_swap_among(VertexList sample, const Query& query) override {
        BestMove best(query);
        for (const Vertex v : sample) {
            const Vertex mate = mates_[v];
            best.offer(
                {gain_from(v, sums_[v], size() - 1) - gain_from(mate, sums_[mate], size() - 1), v,
                 mate});
        }
        return best.best();
    }
    Move find_drop(const Query& query, Weight /*at_least*/) override {
        return scan_drops(query, [this](Vertex member) { return gain(member); });
    }

    Vertex add_count() override { return missing_exactly(0).size; }
    Vertex nth_add(Vertex index) override { return missing_exactly(0).data[index]; }
    Vertex swap_count() override { return missing_exactly(1).size; }
    VertexList swap_candidates() override { return missing_exactly(1); }

private:
    using Sum = std::conditional_t<sizeof(Cell) == 8, std::uint64_t, std::uint32_t>;
    static constexpr Vertex member_mark = Vertex{1} << 30U;  // Keeps members out of C0 and C1.

    void moved(Vertex entered, Vertex left) {
        lower_floor(entered, left, [this](Vertex v) { return gain(v); });
    }

    template <int sign>
    void update(Vertex v) {
        const Cell* __restrict row = cell_row<Cell>(v);
        Sum* __restrict sums = sums_;
        Vertex* __restrict misses = misses_;
        Vertex* __restrict mates = mates_;
        const Vertex n = vertices();
        for (Vertex u = 0; u < n; ++u) {
            const Vertex missed = row[u] == 0 ? 1 : 0;
            sums[u] += static_cast<Sum>(sign) * row[u];
            misses[u] += static_cast<Vertex>(sign) * missed;
            mates[u] ^= v & -missed;  // With one member missed, the XOR of those missed names it.
        }
        misses[v] += static_cast<Vertex>(sign) * member_mark;
        near_is_stale_ = true;
    }

    /// C0 and C1 together, ascending: one scan a move.
    VertexList near() {
        if (near_is_stale_) {
            const Vertex n = vertices();
            Vertex count = 0;
            for (Vertex v = 0; v < n; ++v) {
                if (misses_[v] <= 1) near_[count++] = v;
            }
            near_size_ = count;
            near_is_stale_ = false;
        }
        return {near_, near_size_};
    }
    VertexList missing_exactly(Vertex misses) {
        Vertex count = 0;
        for (const Vertex v : near()) {
            scratch()[count] = v;
            count += misses_[v] == misses ? 1 : 0;
        }
        return {scratch(), count};
    }

    Sum* sums_;
    Vertex* misses_;
    Vertex* mates_;
    Vertex* near_;
    Vertex near_size_ = 0;
    bool near_is_stale_ = true;
};

}  // namespace

Evaluator* new_incremental_evaluator(const DenseView& view) {
    return new_for_width<IncrementalEvaluator>(view);
}

}  // namespace mewc
