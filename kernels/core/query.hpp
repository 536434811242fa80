#pragma once

#include "graph/types.hpp"

// For helpers that the per-instruction-set libraries share with plain code. A copy left out of
// line could carry AVX encodings, and the linker might keep that one for everybody.
#ifndef MEWC_INLINE
#define MEWC_INLINE [[gnu::always_inline]] inline
#define MEWC_INLINE_LAMBDA __attribute__((always_inline))
#else
#define MEWC_INLINE_LAMBDA
#endif

namespace mewc {

/// An add, a drop or a swap, with the change of weight that it makes.
struct Move {
    Weight delta = lowest_weight;
    Vertex vertex = no_vertex;
    Vertex mate = no_vertex;  // In a swap, the member that leaves.

    MEWC_INLINE explicit operator bool() const { return vertex != no_vertex; }
};

/// How to choose among candidates. A vertex is allowed if it is free, or if its delta is above
/// `aspiration`. The best allowed one has the highest delta, then is free, then has the lowest
/// rank, then the highest tie_key. `rank_first` moves the rank to the front of that list.
struct Query {
    const std::uint32_t* until = nullptr;  // v is free if until[v] <= now; null frees all.
    std::uint32_t now = 0;
    Weight aspiration = highest_weight;   // Must stay at this value with rank_first.
    const std::uint32_t* rank = nullptr;  // Null ranks all alike.
    std::uint32_t highest_rank = 0;       // No rank is above this, and this is below 2^31.
    bool rank_first = false;
    std::uint32_t salt = 0;  // Drawn anew for each move.
};

/// The tie rule, frozen into every signature. It is a bijection, so it never ties itself and
/// does not depend on the order of a scan; of two vertices each wins for half of all salts.
MEWC_INLINE std::uint32_t tie_key(Vertex v, std::uint32_t salt) {
    return (v ^ salt) * 0x9e3779b1U;
}
MEWC_INLINE Vertex vertex_of_tie_key(std::uint32_t key, std::uint32_t salt) {
    return (key * 0x0e8b2f51U) ^ salt;
}

MEWC_INLINE std::uint64_t sign_move(std::uint64_t signature, std::uint64_t move) {
    const std::uint64_t product = (signature ^ move) * 0xff51afd7ed558ccdULL;
    return product ^ (product >> 32U);
}

MEWC_INLINE bool is_free(const Query& query, Vertex v) {
    return query.until == nullptr || query.until[v] <= query.now;
}

/// Query's order, spelt out: offer it candidates one at a time.
class BestMove {
public:
    MEWC_INLINE explicit BestMove(const Query& query) : query_(query) {}

    MEWC_INLINE void offer(const Move& move) {
        if (move.delta < best_.delta && !query_.rank_first) return;
        if (!is_free(query_, move.vertex) && move.delta <= query_.aspiration) return;
        if (!best_ || beats_best(move)) best_ = move;
    }
    MEWC_INLINE Move best() const { return best_; }

private:
    MEWC_INLINE bool beats_best(const Move& move) const {
        const Vertex v = move.vertex;
        const Vertex held = best_.vertex;
        const bool ranks_differ = query_.rank != nullptr && query_.rank[v] != query_.rank[held];
        if (query_.rank_first && ranks_differ) return query_.rank[v] < query_.rank[held];
        if (move.delta != best_.delta) return move.delta > best_.delta;
        if (is_free(query_, v) != is_free(query_, held)) return is_free(query_, v);
        if (ranks_differ) return query_.rank[v] < query_.rank[held];
        return tie_key(v, query_.salt) > tie_key(held, query_.salt);
    }

    const Query& query_;
    Move best_;
};

/// Copies to `kept` the candidates that can win whatever their deltas are, and counts them.
/// Evaluators that sum on demand call this first. `kept` may be `candidates`.
MEWC_INLINE Vertex keep_contenders(const Query& query, const Vertex* candidates, Vertex count,
                                   Vertex* kept) {
    const bool may_aspire = query.aspiration != highest_weight;
    Vertex size = 0;
    for (Vertex i = 0; i < count; ++i) {
        const Vertex v = candidates[i];
        kept[size] = v;
        size += may_aspire || is_free(query, v) ? 1 : 0;
    }
    if (!query.rank_first) return size;
    const std::uint32_t* rank = query.rank;
    std::uint32_t lowest = UINT32_MAX;
    for (Vertex i = 0; i < size; ++i) lowest = rank[kept[i]] < lowest ? rank[kept[i]] : lowest;
    Vertex tied = 0;
    for (Vertex i = 0; i < size; ++i) {
        const Vertex v = kept[i];
        kept[tied] = v;
        tied += rank[v] == lowest ? 1 : 0;
    }
    return tied;
}

}  // namespace mewc
