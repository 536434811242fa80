// What `naive` and `incremental` share: C0 and C1 as lists, kept up from the moved vertex's
// non-neighbours, and selection from them.
#pragma once

#include <algorithm>

#include "kernels/core/dense_evaluator.hpp"

namespace mewc {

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

/// Derived has the sums. It gives add_of(v), swap_of(v) and member_gain(member), and hears of
/// moves through clear_sums(), update_sums<entering, leaving>(entered, left) and miss_noter(v).
template <class Derived>
class ListEvaluator : public DenseEvaluator {
public:
    void clear() final {
        forget_members();
        std::fill_n(misses_, vertices(), 0);
        for (Vertex v = 0; v < vertices(); ++v) adds_.items[v] = adds_.index[v] = v;
        adds_.size = vertices();
        swaps_.size = 0;
        set_may_add(true);
        self().clear_sums();
    }
    void add(Vertex v) final {
        adds_.erase(v);
        enter(v);
        count_in(v);
        moved<true, false>(v, no_vertex);
    }
    void drop(Vertex member) final {
        leave(member);
        count_out(member);
        misses_[member] = 0;
        adds_.insert(member);
        moved<false, true>(no_vertex, member);
    }
    void swap(Vertex v, Vertex mate) final { swap_and_count(v, mate); }
    Vertex swap_and_count(Vertex v, Vertex mate) final {
        swaps_.erase(v);
        replace(mate, v);
        count_in(v);
        const Vertex midway = swaps_.size;
        count_out(mate);
        misses_[mate] = 1;
        swaps_.insert(mate);
        moved<true, true>(v, mate);
        return midway;
    }

    Move find_add(const Query& query) final {
        BestMove best(query);
        for (const Vertex v : contenders({adds_.items, adds_.size}, query))
            best.offer(self().add_of(v));
        return best.best();
    }
    Move best_swap(const Query& query) final {
        return best_swap_among({swaps_.items, swaps_.size}, query);
    }
    Move best_swap_among(VertexList sample, const Query& query) final {
        BestMove best(query);
        for (const Vertex v : contenders(sample, query)) best.offer(self().swap_of(v));
        return best.best();
    }
    Move find_drop(const Query& query, Weight /*at_least*/) final {
        return scan_drops(query, [this](Vertex member) { return self().member_gain(member); });
    }

    Vertex add_count() final { return adds_.size; }
    Vertex nth_add(Vertex index) final { return ascending_with(0).data[index]; }
    Vertex swap_count() final { return swaps_.size; }
    VertexList swap_candidates() final { return ascending_with(1); }

protected:
    /// Derived's constructor ends with clear().
    explicit ListEvaluator(const DenseView& view)
        : DenseEvaluator(view),
          misses_(allocate<Vertex>(vertices())),
          adds_{allocate<Vertex>(vertices()), allocate<Vertex>(vertices())},
          swaps_{allocate<Vertex>(vertices()), allocate<Vertex>(vertices())} {}

private:
    static constexpr Vertex member_mark = Vertex{1} << 30U;  // A count that no list reacts to.

    Derived& self() { return static_cast<Derived&>(*this); }
    VertexList non_neighbours(Vertex v) const {
        const std::size_t* offsets = view().missing_offsets;
        return {view().missing_lists + offsets[v],
                static_cast<Vertex>(offsets[v + 1] - offsets[v])};
    }
    template <bool entering, bool leaving>
    void moved(Vertex entered, Vertex left) {
        self().template update_sums<entering, leaving>(entered, left);
        set_may_add(adds_.size > 0);
        lower_floor(entered, left, [this](Vertex v) { return self().member_gain(v); });
    }
    void count_in(Vertex v) {
        const auto note_miss = self().miss_noter(v);
        misses_[v] = member_mark;
        Vertex* const misses = misses_;
        for (const Vertex u : non_neighbours(v)) {
            note_miss(u);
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
        const auto note_miss = self().miss_noter(v);
        Vertex* const misses = misses_;
        for (const Vertex u : non_neighbours(v)) {
            note_miss(u);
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
};

}  // namespace mewc
