#pragma once

#include <unordered_map>

#include "search/core/scope.hpp"

namespace mewc {

/// Tells a branch and bound which candidates a scope's quotas rule out.
class OverlapGuard {
public:
    explicit OverlapGuard(const Scope& scope);

    /// Candidates will be called by their places in `vertices`.
    void enter(Vertex root, std::span<const Vertex> vertices);
    /// A flag for each place, or null if none is barred. `places` are the members but the root.
    const std::uint8_t* barred_after(std::span<const Vertex> places);

private:
    std::span<const Quota> quotas_;
    std::unordered_multimap<Vertex, std::size_t> quotas_of_;
    Vertex root_ = 0;
    std::span<const Vertex> vertices_;
    std::vector<std::vector<Vertex>> places_;  // By quota.
    std::vector<std::uint8_t> barred_;
};

}  // namespace mewc
