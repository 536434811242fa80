#pragma once

#include "graph/topology.hpp"

namespace mewc {

/// An order in which no vertex has more than `degeneracy` later neighbours.
struct DegeneracyOrder {
    AlignedVector<Vertex> order;
    AlignedVector<Vertex> position;
    AlignedVector<Vertex> core;  // At least the number of later neighbours; rises along the order.
    Vertex degeneracy = 0;
};

DegeneracyOrder degeneracy_order(const Topology& topology);

}  // namespace mewc
