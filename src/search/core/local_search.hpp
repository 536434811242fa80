#pragma once

#include "search/core/search_entry.hpp"
#include "search/core/walk.hpp"

namespace mewc {

/// A search that can be run in turns. It begins from the walk's clique, if there is one.
class LocalSearch {
public:
    virtual ~LocalSearch() = default;
    /// Goes on for about `moves` moves, to the next natural break, or until the run stops.
    virtual void advance(std::uint64_t moves) = 0;
};

/// Any search but the default one.
std::unique_ptr<LocalSearch> make_local_search(Algorithm algorithm, Walk& walk,
                                               const Parameters& parameters);

/// A per-vertex array for a Query, padded to whole words for the vector kernels.
inline AlignedVector<std::uint32_t> query_array(Vertex vertices) {
    return AlignedVector<std::uint32_t>((std::size_t{vertices} / word_bits + 1) * word_bits);
}

/// The move count at which a turn of `moves` ends.
inline std::uint64_t turn_end(const Run& run, std::uint64_t moves) {
    return moves > UINT64_MAX - run.moves() ? UINT64_MAX : run.moves() + moves;
}

}  // namespace mewc
