#pragma once

#include "search/algorithms/tabu_search.hpp"

namespace mewc {

/// LSCC's memory: a vertex that moves is barred until one of its neighbours is added.
class Configurations {
public:
    Configurations(Vertex vertices, const Parameters& parameters);

    void reset();
    Query query(std::uint32_t step) const {
        return {.until = checking_ ? flags_.barred : nullptr,
                .rank = oldest_wins_ ? flags_.stamp : nullptr,
                .highest_rank = step};
    }
    Move best_swap(Evaluator& evaluator, const Query& query, Random& random) {
        if (sample_size_ != 0 && evaluator.swap_count() > sample_size_)
            return best_of_sample(evaluator, query, random);
        return evaluator.best_swap(query);
    }

    void add(Walk& walk, const Move& move, std::uint32_t step) {
        walk.add(move);
        walk.free_neighbours(move.vertex, flags_, step);
        bar(move.vertex, step);
    }
    void drop(Walk& walk, const Move& move, std::uint32_t step) {
        walk.drop(move);
        bar(move.vertex, step);
    }
    void swap(Walk& walk, const Move& move, std::uint32_t step) {
        walk.swap(move);
        bar(move.mate, step);
    }

private:
    void bar(Vertex v, std::uint32_t step) {
        if (flags_.list != nullptr) {
            flags_.list[flags_.listed] = v;
            flags_.listed += 1 - flags_.barred[v];
        }
        flags_.barred[v] = 1;
        flags_.stamp[v] = step;
        touched_[touched_count_] = v;
        touched_count_ += 1 - is_touched_[v];
        is_touched_[v] = 1;
    }
    Move best_of_sample(Evaluator& evaluator, const Query& query, Random& source);

    std::uint32_t sample_size_;
    bool oldest_wins_;
    bool resets_flags_;
    bool checking_;
    AlignedVector<std::uint32_t> barred_;
    AlignedVector<std::uint32_t> stamp_;
    std::vector<Vertex> barred_list_;
    Flags flags_;
    std::vector<Vertex> touched_;  // What a reset must clear, so that it does not cost n.
    std::vector<std::uint32_t> is_touched_;
    std::size_t touched_count_ = 0;
    std::vector<Vertex> sample_;
};

/// Local search with strong configuration checking.
using Lscc = TabuSearch<Configurations>;

}  // namespace mewc
