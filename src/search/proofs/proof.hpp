// All that the rest of the search knows of a proof. Efforts are counted in work and never in
// seconds, in units of about a nanosecond.
#pragma once

#include <any>

#include "graph/degeneracy.hpp"
#include "search/core/run.hpp"

namespace mewc {

/// What a proof has achieved so far. That alone decides how much time it gets.
enum class Outlook {
    hopeless,  // At its pace it would take hours.
    far,
    near,     // It should end within a minute.
    closing,  // Its bound is close to the best weight, or is about to be had.
};

/// One thread's part of a proof. It offers cliques to its run and bounds to its team, which stops
/// once a bound meets the best weight. One that has ruled out all the rest calls Team::conclude().
class Prover {
public:
    virtual ~Prover() = default;
    /// Goes on for about `effort`. False once this thread has nothing left to do.
    virtual bool advance(double effort) = 0;
    virtual Outlook outlook() const { return Outlook::near; }
    /// An estimate for all threads together, from 0 to 1.
    virtual double share_done() const { return 0; }
    /// What its own branches have taken, where that is less than it was given.
    virtual std::optional<double> effort_spent() const { return std::nullopt; }
};

/// Makes each thread's prover, and holds what they share. Empty if the proof is not worth a try.
using Proof = std::function<std::unique_ptr<Prover>(Run& run)>;

struct ProofSetting {
    const Team& team;
    const DegeneracyOrder*
        order;        // Null where the search keeps to listed pairs, and must not visit all.
    bool is_reduced;  // The graph is large and sparse, so no table of all pairs may be made.
    Isa isa;
    bool is_named = false;      // By `--set bound=`, so it is wanted whatever its prospects.
    mutable std::any prepared;  // What a proof's bytes() has built, for its make().
};

/// What a proof's file tells the plan about it.
struct ProofEntry {
    Proof (*make)(const ProofSetting& setting);
    /// What it needs and this problem lacks, or null if it applies.
    const char* (*unmet_need)(const ProofSetting& setting) = nullptr;
    double (*bytes)(const ProofSetting& setting) = nullptr;  // On all threads together.
};

}  // namespace mewc
