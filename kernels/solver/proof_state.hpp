#pragma once

#include "kernels/core/query.hpp"

namespace mewc {

/// Exact edge weights in the narrowest cells. A cell is 0 without an edge, or weight - offset.
struct ProofMatrix {
    const void* cells;
    std::size_t stride;
    unsigned cell_bytes;
    Weight offset;
    Weight highest_edge;
};

struct ProofCandidate {
    Vertex id;     // In the matrix.
    Vertex place;  // In the table that it comes from.
    Vertex degree;
    Weight gain;
};

struct ProofState;

/// A node's candidates, renumbered by degree for the nodes under it. Its lanes hold
/// weights >> shift, rounded up, so that a bound stays a bound.
struct ProofTable {
    void (*search)(ProofState&);  // For this width of row and lane.
    Vertex count;
    Vertex stride;  // The lanes of a row.
    Vertex words;
    Vertex depth;         // Of the node that made it.
    unsigned lane_bytes;  // 0 where edges weigh nothing, and there are no rows.
    unsigned shift;
    Vertex* id;
    Weight* gain;  // Exact, at `depth`.
    Word* apart;   // For each vertex, the others that it is not adjacent to.
    void* rows;
    char* end;
};

/// A clique and what is left to try under it.
struct ProofNode {
    const ProofTable* table;
    Weight weight;
    char* memory;  // The candidates' gains in lanes, the candidates, and those to branch on.
    Vertex branches;
    Vertex left;
};

enum class ProofWeights { edges, signed_edges, vertices, size };

/// A branch and bound under one root, which can be left and resumed. It owns nothing.
struct ProofState {
    static constexpr Vertex most_candidates = 8192;

    ProofMatrix matrix;
    ProofWeights weights;
    /// Whether a candidate that is adjacent to all others may be the only branch.
    bool takes_universal;
    const std::uint8_t* may_be_universal;  // If set, a flag for each id to which that applies.
    /// If set, gives a flag for each id that the clique may no longer take, or null for none.
    const std::uint8_t* (*barred_after)(void* context, const Vertex* clique, Vertex size);
    void* context;

    ProofCandidate* list;  // Twice as long as the root has candidates.
    char* tables;          // Aligned to 64 bytes, as is node_memory.
    char* tables_end;
    char* node_memory;
    ProofNode* nodes;  // By depth.
    Vertex* clique;    // By depth, the id that its node added.
    Vertex open;       // The nodes with branches left, and their ancestors.
    bool is_pending;   // nodes[open] is made, and not yet bounded.

    Weight threshold;
    bool has_found;  // nodes[open] is heavier than the threshold.
    std::int64_t effort_left;
    std::uint64_t nodes_left;
    std::uint64_t signature;
};

/// What the nodes and a table of that many candidates take at the most.
MEWC_INLINE std::size_t proof_node_bytes(std::size_t count) {
    return (count + 64) * 4 + (count / 256 + 2) * 64;
}
MEWC_INLINE std::size_t proof_table_bytes(std::size_t count, bool has_rows) {
    return 512 + count * (12 + count / 8 + 16 + (has_rows ? (count + 64) * 4 : 0));
}

struct ProofKernel {
    /// Starts at clique[0], which has that weight and the first `count` of `list` as candidates.
    void (*open)(ProofState& state, Vertex count, Weight weight);
    /// Until no node is open, one is found, or the effort or the nodes are spent.
    void (*advance)(ProofState& state);
};

}  // namespace mewc
