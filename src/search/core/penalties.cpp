#include "search/core/penalties.hpp"

#include <algorithm>

namespace mewc {

void Penalties::update(VertexList members) {
    constexpr std::uint32_t ceiling = INT32_MAX;
    std::size_t count = penalised_.size();
    penalised_.resize(count + members.size);
    for (const Vertex v : members) {
        penalised_[count] = v;
        count += penalty_[v] == 0 ? 1 : 0;
        penalty_[v] = std::min(penalty_[v] + 1, ceiling);
        highest_ = std::max(highest_, penalty_[v]);
    }
    if (++counter_ > delay_) {
        counter_ = 0;
        std::size_t kept = 0;
        for (std::size_t index = 0; index < count; ++index) {
            const Vertex v = penalised_[index];
            penalised_[kept] = v;
            kept += --penalty_[v] != 0 ? 1 : 0;
        }
        count = kept;
        if (highest_ > 0) --highest_;
    }
    penalised_.resize(count);
    if (!wanted_penalised_) return;
    if (count < *wanted_penalised_) ++delay_;
    if (count > *wanted_penalised_ && delay_ > 1) --delay_;
}

}  // namespace mewc
