#pragma once

#include "search/proofs/proof.hpp"
#include "search/proofs/reductions/reducer.hpp"

namespace mewc {

/// The colouring proof on one component of what the reductions leave, as a search of its own.
class ComponentProof {
public:
    /// `vertices` are ascending.
    ComponentProof(Reducer& reducer, std::span<const Vertex> vertices, int extra_decimals, Isa isa);

    /// Goes on for about `effort`. False once the best choice is proved.
    bool advance(double effort);
    /// A known choice prunes. It is in places among the component's vertices, as best() is.
    void offer(std::vector<Vertex> choice);
    std::vector<Vertex> best() { return team_.best_clique().vertices; }
    const Prover& prover() const { return *prover_; }

private:
    Instance instance_;
    Options options_;
    Team team_;
    Run run_;
    DegeneracyOrder order_;
    Proof proof_;
    std::unique_ptr<Prover> prover_;
};

}  // namespace mewc
