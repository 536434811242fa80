#pragma once

#include <algorithm>

#include "search/algorithms/tabu_search.hpp"

namespace mewc {

/// MN/TS's memory: a vertex that leaves is barred for a number of steps.
class Tenures {
public:
    Tenures(Vertex vertices, const Parameters& parameters)
        : until_(query_array(vertices)),
          tenure_(parameters.number("tenure")),
          random_tenure_(parameters.is("random_tenure", "on")) {}

    /// Moves the clock past every bar, so that a restart clears no array.
    void reset() {
        origin_ = latest_;
        if (origin_ < INT32_MAX) return;
        std::fill(until_.begin(), until_.end(), 0);
        origin_ = latest_ = 0;
    }
    Query query(std::uint32_t step) const {
        return {.until = until_.data(), .now = origin_ + step};
    }
    static Move best_swap(Evaluator& evaluator, const Query& query, Random& /*random*/) {
        return evaluator.best_swap(query);
    }

    void bar_at_start(Vertex v) { bar(v, tenure_); }
    static void add(Walk& walk, const Move& move, std::uint32_t /*step*/) { walk.add(move); }
    void drop(Walk& walk, const Move& move, std::uint32_t step) {
        walk.drop(move);
        bar(move.vertex, step + tenure_);
    }
    void swap(Walk& walk, const Move& move, std::uint32_t step) {
        const Vertex midway = walk.swap_and_count(move);
        bar(move.mate, step + tenure_ + (random_tenure_ ? walk.random().below(midway + 2) : 0));
    }

private:
    void bar(Vertex v, std::uint32_t until_step) {
        until_[v] = origin_ + until_step;
        latest_ = std::max(latest_, until_[v]);
    }

    AlignedVector<std::uint32_t> until_;
    std::uint32_t origin_ = 0;
    std::uint32_t latest_ = 0;
    std::uint32_t tenure_;
    bool random_tenure_;
};

/// Multi-neighbourhood tabu search.
using Mnts = TabuSearch<Tenures>;

}  // namespace mewc
