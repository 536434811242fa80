#pragma once

#include <algorithm>

#include "search/core/local_search.hpp"

namespace mewc {

/// A set of vertices that a Query leaves out. It is emptied by advancing a clock.
class BarredSet {
public:
    explicit BarredSet(Vertex vertices) : until_(query_array(vertices)) {}

    void insert(Vertex v) { until_[v] = now_ + 1; }
    void clear() {
        if (++now_ < UINT32_MAX) return;
        std::fill(until_.begin(), until_.end(), 0);
        now_ = 0;
    }
    void bar(Query& query) const {
        query.until = until_.data();
        query.now = now_;
    }

private:
    AlignedVector<std::uint32_t> until_;
    std::uint32_t now_ = 0;
};

}  // namespace mewc
