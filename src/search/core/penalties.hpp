#pragma once

#include "search/core/local_search.hpp"

namespace mewc {

/// PLS's vertex penalties: members gain one each iteration, and all lose one every so often.
class Penalties {
public:
    /// The delay steers towards `wanted_penalised` positive penalties, or is fixed without it.
    Penalties(Vertex vertices, std::uint32_t delay, std::optional<Vertex> wanted_penalised)
        : penalty_(query_array(vertices)), delay_(delay), wanted_penalised_(wanted_penalised) {}

    void update(VertexList members);

    /// Makes `query` rank by penalty.
    void rank(Query& query) const {
        query.rank = penalty_.data();
        query.highest_rank = highest_;
    }
    std::uint32_t of(Vertex v) const { return penalty_[v]; }
    std::uint64_t delay() const { return delay_; }

private:
    AlignedVector<std::uint32_t> penalty_;
    std::vector<Vertex> penalised_;  // A decrease visits these, not all n.
    std::uint32_t highest_ = 0;
    std::uint64_t counter_ = 0;
    std::uint64_t delay_;
    std::optional<Vertex> wanted_penalised_;
};

}  // namespace mewc
