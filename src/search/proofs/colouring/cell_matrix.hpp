#pragma once

#include "kernels/solver/proof_state.hpp"
#include "search/proofs/colouring/neighbourhood.hpp"

namespace mewc {

/// Owns a ProofMatrix.
class CellMatrix {
public:
    explicit CellMatrix(const Instance& instance);

    void load_whole();
    /// Its indices are the ids.
    void load(const Neighbourhood& graph);
    const ProofMatrix& view() const { return view_; }

private:
    /// `rows(row, put)` calls put(column, weight) for each edge of a row.
    template <class Rows>
    void fill(Vertex order, Rows rows);

    const Instance& instance_;
    AlignedVector<char> bytes_;
    ProofMatrix view_{};
};

}  // namespace mewc
