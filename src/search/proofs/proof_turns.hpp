#pragma once

#include "search/proofs/proof.hpp"

namespace mewc {

/// One thread's provers. Each gets work by its outlook, and by how long the searches have found
/// nothing.
class ProofTurns {
public:
    ProofTurns(Run& run, std::span<const Proof> proofs);

    /// Whether any has work left for this thread.
    bool any() const { return !entries_.empty(); }
    /// After a round of the searches that took `effort`.
    void follow(double effort);
    /// Gives each the same.
    void advance(double effort);

private:
    struct Entry {
        std::unique_ptr<Prover> prover;
        double given = 0;
        double saved = 0;
    };

    double share_of(const Entry& entry) const;
    void give(Entry& entry, double effort);
    void end_round();

    Run& run_;
    std::vector<Entry> entries_;
    double search_effort_ = 0;
    double effort_to_best_ = 0;
    Weight threshold_ = lowest_weight;  // As the provers left it.
};

}  // namespace mewc
