#pragma once

#include "graph/random.hpp"
#include "kernels/core/query.hpp"

namespace mewc {

/// One held vertex of each colour class, and the conflicts (non-adjacent pairs) among them.
/// Vertices are laid out class by class; a place is a position in that order. It owns nothing.
struct ConflictBoard {
    struct Conflict {
        Vertex a;
        Vertex b;
    };
    static constexpr Vertex most_classes = 255;
    static constexpr Vertex most_places = 8191;

    // The planes are bit sets of places. The first hold, bit-sliced, how many held places each
    // one conflicts with. Those counts only steer, so they may wrap; `conflicts` is exact.
    static constexpr std::size_t count_planes = 5;
    static constexpr std::size_t many_plane = 5;  // The count is 4 or more.
    static constexpr std::size_t held_plane = 6;
    static constexpr std::size_t all_planes = 7;
    static constexpr std::size_t plane_words = most_places / word_bits + 9;

    Vertex classes;
    const Vertex* starts;          // Each class's first place, and then the number of places.
    const std::uint8_t* class_of;  // By place.
    std::size_t words;             // Of a row: a multiple of 8.
    const Word* rows;              // By place, the places that it conflicts with; then zeros.
    Word* planes;
    Vertex* held;  // By class; at first, the place of the row of zeros.
    std::uint64_t* changed_at;
    std::uint64_t changes;
    Conflict* conflicts;
    Vertex conflict_count;
};

struct RepairKernel {
    /// Makes `place` the held one of its class.
    void (*hold_place)(ConflictBoard& board, Vertex place);
    /// Makes 1 to `most` steps, until at most `few` conflicts are left. Lists the places taken.
    std::size_t (*repair_conflicts)(ConflictBoard& board, Random& random, Vertex few,
                                    Vertex* places, std::size_t most);
};

}  // namespace mewc
