#pragma once

#include <atomic>

#include "search/proofs/colouring/cell_matrix.hpp"

namespace mewc {

/// What the threads of a proof share: the roots, who has got how far, and a dense graph's matrix.
class ProofBoard {
public:
    static constexpr Vertex most_matrix_rows = 4096;

    /// A graph that is `reduced` gets a matrix for each neighbourhood instead.
    ProofBoard(const Team& team, const DegeneracyOrder& order, bool reduced, Isa isa);

    const DegeneracyOrder& order() const { return order_; }
    Isa isa() const { return isa_; }
    /// Whether the vector kernel serves; it knows no bound on the size.
    bool suits_kernel() const { return suits_kernel_; }
    /// Null if each neighbourhood needs its own.
    const ProofMatrix* matrix() const { return matrix_ ? &matrix_->view() : nullptr; }

    /// Whether no clique that matters lacks a vertex which is adjacent to all of it.
    bool only_maximal_cliques_matter() const { return only_maximal_; }
    /// Otherwise, a flag for each vertex of which that holds while there is room; empty for none.
    std::span<const std::uint8_t> helpers() const { return helpers_; }

    std::span<const Vertex> roots() const { return roots_; }
    /// Finishes the thread's root and gives the index of its next, or roots().size().
    std::size_t take_root(unsigned thread);
    /// All roots before this index are finished.
    std::size_t first_open() const;
    /// An estimate of the share of all work that lies before a root, and in `part` of that root.
    double share_before(std::size_t index, double part, const Topology& topology);

private:
    struct alignas(64) Place {
        std::atomic<std::size_t> index = 0;
    };

    const DegeneracyOrder& order_;
    Isa isa_;
    bool suits_kernel_;
    bool only_maximal_;
    std::vector<std::uint8_t> helpers_;
    std::optional<CellMatrix> matrix_;
    std::vector<Vertex> roots_;
    std::vector<Place> places_;  // By thread.
    std::atomic<std::size_t> next_ = 0;
    std::once_flag is_weighed_;
    std::vector<double> work_before_;
};

/// The densest core first, since a heavy clique found early peels the rest. Within a core, the
/// largest neighbourhoods first, so that the last ones keep no thread waiting.
std::vector<Vertex> roots_by_core(const DegeneracyOrder& order);

}  // namespace mewc
