// The baseline, after the published programs: C0 and C1 are lists kept up from the moved
// vertex's non-neighbours, and a candidate's edges into C are summed when it is looked at.
#include <algorithm>

#include "kernels/dense_evaluator.hpp"

namespace mewc {
namespace {

/// An unordered set of vertices with constant-time insertion and removal.
struct IndexedList {
    Vertex* items;
    Vertex* index;
    Vertex size = 0;

    void insert(Vertex v) {
        index[v] = size;
        items[size++] = v;
    }
    void erase(Vertex v) {
        const Vertex last = items[--size];
        items[index[v]] = last;
        index[last] = index[v];
    }
};

template <class Cell>
class NaiveEvaluator final : public DenseEvaluator {
public:
    explicit NaiveEvaluator(const DenseView& view)
        : DenseEvaluator(view),
          misses_(allocate<Vertex>(vertices())),
          adds_{allocate<Vertex>(vertices()), allocate<Vertex>(vertices())},
          swaps_{allocate<Vertex>(vertices()), allocate<Vertex>(vertices())},
          member_gain_(allocate<Weight>(vertices())),
          summed_at_(allocate<std::uint64_t>(vertices())) {
        clear();
    }

    void clear() override {
        forget_members();
        std::fill_n(misses_, vertices(), 0);
        for (Vertex v = 0; v < vertices(); ++v) adds_.items[v] = adds_.index[v] = v;
        adds_.size = vertices();
        swaps_.size = 0;
        set_may_add(true);
    }
    void add(Vertex v) override {
        adds_.erase(v);
        enter(v);
        count_in(v);
        moved(v, no_vertex);
    }
    void drop(Vertex member) override {
        leave(member);
        count_out(member);
        misses_[member] = 0;
        adds_.insert(member);
        moved(no_vertex, member);
    }
    void swap(Vertex v, Vertex mate) override { swap_and_count(v, mate); }
    Vertex swap_and_count(Vertex v, Vertex mate) override {
        swaps_.erase(v);
        replace(mate, v);
        count_in(v);
        const Vertex midway = swaps_.size;
        count_out(mate);
        misses_[mate] = 1;
        swaps_.insert(mate);
        moved(v, mate);
        return midway;
    }

    Weight gain(Vertex v) override {
        return gain_from(v, sum_cells(v), size() - (contains(v) ? 1 : 0));
    }
    Move find_add(const Query& query) override {
        BestMove best(query);
        for (const Vertex v : contenders({adds_.items, adds_.size}, query)) {
            best.offer({gain_from(v, sum_cells(v), size()), v, no_vertex});
        }
        return best.best();
    }
    Move best_swap(const Query& query) override {
        return best_swap_among({swaps_.items, swaps_.size}, query);
    }
    Move best_swap_among(VertexList sample, const Query& query) override {
        BestMove best(query);
        for (const Vertex v : contenders(sample, query)) {
            const Cell* row = cell_row<Cell>(v);
            std::uint64_t cells = 0;
            Vertex mate = no_vertex;
            for (const Vertex member : members()) {
                cells += row[member];
                mate = row[member] == 0 ? member : mate;
            }
            best.offer({gain_from(v, cells, size() - 1) - member_gain(mate), v, mate});
        }
        return best.best();
    }
    Move find_drop(const Query& query, Weight /*at_least*/) override {
        return scan_drops(query, [this](Vertex member) { return member_gain(member); });
    }

    Vertex add_count() override { return adds_.size; }
    Vertex nth_add(Vertex index) override { return ascending_with(0).data[index]; }
    Vertex swap_count() override { return swaps_.size; }
    VertexList swap_candidates() override { return ascending_with(1); }

private:
    static constexpr Vertex member_mark = Vertex{1} << 30U;  // A count that no list reacts to.

    VertexList non_neighbours(Vertex v) const {
        const std::size_t* offsets = view().missing_offsets;
        return {view().missing_lists + offsets[v],
                static_cast<Vertex>(offsets[v + 1] - offsets[v])};
    }
    void moved(Vertex entered, Vertex left) {
        set_may_add(adds_.size > 0);
        lower_floor(entered, left, [this](Vertex v) { return member_gain(v); });
    }
    void count_in(Vertex v) {
        ++moves_;
        misses_[v] = member_mark;
        Vertex* const misses = misses_;
        for (const Vertex u : non_neighbours(v)) {
            const Vertex count = ++misses[u];
            if (count > 2) continue;
            if (count == 2) {
                swaps_.erase(u);
            } else {
                adds_.erase(u);
                swaps_.insert(u);
            }
        }
    }
    void count_out(Vertex v) {
        ++moves_;
        Vertex* const misses = misses_;
        for (const Vertex u : non_neighbours(v)) {
            const Vertex count = --misses[u];
            if (count > 1) continue;
            if (count == 1) {
                swaps_.insert(u);
            } else {
                swaps_.erase(u);
                adds_.insert(u);
            }
        }
    }

    std::uint64_t sum_cells(Vertex v) const {
        const Cell* row = cell_row<Cell>(v);
        std::uint64_t sum = 0;
        for (const Vertex member : members()) sum += row[member];
        return sum;
    }
    /// Many candidates share a mate, which is summed once a move.
    Weight member_gain(Vertex member) {
        if (summed_at_[member] != moves_) {
            summed_at_[member] = moves_;
            member_gain_[member] = gain_from(member, sum_cells(member), size() - 1);
        }
        return member_gain_[member];
    }
    VertexList contenders(VertexList candidates, const Query& query) {
        return {scratch(), keep_contenders(query, candidates.data, candidates.size, scratch())};
    }
    VertexList ascending_with(Vertex misses) {
        Vertex* const list = scratch();
        const Vertex n = vertices();
        Vertex count = 0;
        for (Vertex v = 0; v < n; ++v) {
            list[count] = v;
            count += misses_[v] == misses ? 1 : 0;
        }
        return {list, count};
    }

    Vertex* misses_;
    IndexedList adds_;
    IndexedList swaps_;
    Weight* member_gain_;
    std::uint64_t* summed_at_;
    std::uint64_t moves_ = 0;
};

}  // namespace

Evaluator* new_naive_evaluator(const DenseView& view) {
    return new_for_width<NaiveEvaluator>(view);
}

}  // namespace mewc
