#pragma once

#include "search/barred_set.hpp"
#include "search/penalties.hpp"

namespace mewc {

/// Phased local search: greedy adds and plateau swaps, chosen by gain, penalty or degree in turn.
class Pls final : public LocalSearch {
public:
    Pls(Walk& walk, const Parameters& parameters);
    void advance(std::uint64_t moves) override;

private:
    enum Phase : std::uint8_t { random_phase, penalty_phase, degree_phase };

    void iterate();
    Query selection() const;
    bool add_until_maximal(Query query);
    bool swap_once(Query query);
    void initialise();
    void reinitialise();
    void try_dropping_negatives();
    void shake_and_climb();

    Walk& walk_;
    std::array<std::uint32_t, 3> phase_length_;
    bool priority_first_;
    bool adds_ignore_bars_;
    bool perturbation_unbars_;
    bool reinitialise_adds_;
    bool signed_;

    Phase phase_ = random_phase;
    std::uint32_t iteration_ = 0;
    BarredSet barred_;  // U
    Penalties penalties_;
    AlignedVector<std::uint32_t> degree_rank_;
    std::uint32_t highest_degree_rank_ = 0;
    std::vector<Vertex> dropped_;
};

}  // namespace mewc
