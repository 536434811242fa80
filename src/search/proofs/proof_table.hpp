#pragma once

#include "search/proofs/proof.hpp"

namespace mewc {

std::vector<std::string> proof_names();

/// Whether one that `--set bound=` allows applies.
bool some_proof_applies(const ProofSetting& setting, const Parameters& parameters);

/// Those that `--set bound=` allows, that apply and that fit in memory. Throws an Error if one that
/// it names does not apply, or if `--exact` is left without any.
std::vector<Proof> plan_proofs(ProofSetting setting, const Parameters& parameters);

}  // namespace mewc
