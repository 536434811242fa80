#include "graph/degeneracy.hpp"

#include <algorithm>

namespace mewc {

// Peels level by level with a queue. Each arc then touches one counter, where a bucket queue
// touches four arrays at random.
DegeneracyOrder degeneracy_order(const Topology& topology) {
    const Vertex n = topology.vertices();
    DegeneracyOrder result;
    result.order.reserve(n);
    AlignedVector<Vertex> degree(n);
    AlignedVector<Vertex> left(n);
    for (Vertex v = 0; v < n; ++v) {
        degree[v] = topology.degree(v);
        left[v] = v;
    }
    for (std::size_t next = 0; !left.empty();) {
        Vertex level = no_vertex;
        for (const Vertex v : left) level = std::min(level, degree[v]);
        result.degeneracy = level;
        for (const Vertex v : left) {
            if (degree[v] == level) result.order.push_back(v);
        }
        for (; next < result.order.size(); ++next) {
            if (next + 12 < result.order.size()) {
                topology.prefetch_place(result.order[next + 12]);
                topology.prefetch_list(result.order[next + 4]);
            }
            topology.for_each_arc(result.order[next], [&](Vertex u, std::size_t) {
                const Vertex before = degree[u];
                degree[u] = before - (before > level ? 1 : 0);
                if (before == level + 1) result.order.push_back(u);
            });
        }
        std::erase_if(left, [&](Vertex v) { return degree[v] <= level; });
    }
    result.core = std::move(degree);
    result.position.resize(n);
    for (Vertex index = 0; index < n; ++index) result.position[result.order[index]] = index;
    return result;
}

}  // namespace mewc
