#include "search/proofs/colouring/overlap_guard.hpp"

namespace mewc {

OverlapGuard::OverlapGuard(const Scope& scope) : quotas_(scope.quotas()) {
    for (std::size_t quota = 0; quota < quotas_.size(); ++quota) {
        for (const Vertex v : quotas_[quota].members) quotas_of_.emplace(v, quota);
    }
}

void OverlapGuard::enter(Vertex root, std::span<const Vertex> vertices) {
    if (quotas_.empty()) return;
    root_ = root;
    vertices_ = vertices;
    places_.assign(quotas_.size(), {});
    for (Vertex place = 0; place < vertices.size(); ++place) {
        for (auto [each, end] = quotas_of_.equal_range(vertices[place]); each != end; ++each)
            places_[each->second].push_back(place);
    }
}

// Only the newest member can have filled a quota: the others' bars are applied already.
const std::uint8_t* OverlapGuard::barred_after(std::span<const Vertex> places) {
    if (quotas_.empty()) return nullptr;
    bool bars = false;
    const Vertex newest = places.empty() ? root_ : vertices_[places.back()];
    for (auto [each, end] = quotas_of_.equal_range(newest); each != end; ++each) {
        const Quota& quota = quotas_[each->second];
        const auto is_member = [&](Vertex v) {
            return std::ranges::binary_search(quota.members, v);
        };
        const auto used = std::ranges::count_if(
            places, [&](Vertex place) { return is_member(vertices_[place]); });
        if (used + (is_member(root_) ? 1 : 0) < quota.most) continue;
        if (!bars) barred_.assign(vertices_.size(), 0);
        bars = true;
        for (const Vertex place : places_[each->second]) barred_[place] = 1;
    }
    return bars ? barred_.data() : nullptr;
}

}  // namespace mewc
