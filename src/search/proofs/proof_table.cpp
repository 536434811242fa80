#include "search/proofs/proof_table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mewc {

#define MEWC_PROOF(name) extern const ProofEntry name##_proof;
#include "search/proofs/table.def"
#undef MEWC_PROOF

namespace {

constexpr std::array all_proofs{
#define MEWC_PROOF(name) std::pair{#name, &name##_proof},
#include "search/proofs/table.def"
#undef MEWC_PROOF
};

const char* unmet_need(const ProofEntry& entry, const ProofSetting& setting) {
    return entry.unmet_need != nullptr ? entry.unmet_need(setting) : nullptr;
}

}  // namespace

std::vector<std::string> proof_names() {
    std::vector<std::string> names;
    names.reserve(all_proofs.size());
    for (const auto& [name, entry] : all_proofs) names.emplace_back(name);
    return names;
}

bool some_proof_applies(const ProofSetting& setting, const Parameters& parameters) {
    return std::ranges::any_of(all_proofs, [&](const auto& proof) {
        return (parameters.is("bound", proof.first) || parameters.is("bound", "both")) &&
               unmet_need(*proof.second, setting) == nullptr;
    });
}

std::vector<Proof> plan_proofs(ProofSetting setting, const Parameters& parameters) {
    std::vector<Proof> proofs;
    std::string obstacle;
    for (const auto& [name, entry] : all_proofs) {
        const bool is_named = setting.is_named = parameters.is("bound", name);
        if (!is_named && !parameters.is("bound", "both")) continue;
        const char* need = unmet_need(*entry, setting);
        if (need != nullptr && is_named)
            throw Error(fmt::format("--set bound={}: it needs {}", name, need));
        if (need != nullptr) continue;
        setting.prepared.reset();
        const double bytes = entry->bytes != nullptr ? entry->bytes(setting) : 0;
        if (bytes > static_cast<double>(usable_memory()) / 2) {
            obstacle =
                fmt::format("a proof would need {:.0f} MB, over half of the memory", bytes / 1e6);
        } else if (Proof proof = entry->make(setting)) {
            proofs.push_back(std::move(proof));
        }
    }
    if (proofs.empty() && setting.team.options().exact) throw Error("--exact: " + obstacle);
    return proofs;
}

}  // namespace mewc
