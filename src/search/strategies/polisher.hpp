#pragma once

#include "search/algorithms/mnts.hpp"

namespace mewc {

/// Turns the large cliques of a weight-blind strategy into heavy ones, by a short tabu search.
class Polisher {
public:
    Polisher(const Engine& engine, Run& run, std::uint32_t moves)
        : walk_(engine, run), tabu_(walk_, Parameters(Algorithm::mnts)), moves_(moves) {}

    /// The largest clique size that any strategy has met.
    Vertex largest() const { return largest_; }
    void note_size(Vertex size) { largest_ = std::max(largest_, size); }

    /// A new largest size is always polished; an equal one only while polishing has had less
    /// than its share of the moves.
    bool wants(Vertex size) const {
        return size > largest_ || (size == largest_ && walk_.run().moves() >= rested_at_);
    }

    void polish(std::span<const Vertex> clique) {
        const std::uint64_t start = walk_.run().moves();
        note_size(static_cast<Vertex>(clique.size()));
        walk_.move_to(clique);
        tabu_.polish(moves_);
        note_size(walk_.largest());
        rested_at_ = walk_.run().moves() + 2 * (walk_.run().moves() - start);
    }
    /// Polishes the clique of a weight-blind walk, if it is wanted.
    void consider(Walk& blind) {
        if (blind.running() && wants(blind.size())) polish({blind.members().data, blind.size()});
    }
    Weight take_peak() { return walk_.take_peak(); }

private:
    Walk walk_;
    Mnts tabu_;
    std::uint32_t moves_;
    Vertex largest_ = 0;
    std::uint64_t rested_at_ = 0;
};

}  // namespace mewc
