#pragma once

#include "graph/topology.hpp"
#include "search/core/run.hpp"

namespace mewc {

using ColourClasses = std::vector<std::vector<Vertex>>;

/// Splits the vertices into few independent sets, whatever their order. Empty if that takes
/// more than `most_classes`, or if the run stops.
ColourClasses find_colour_classes(const Topology& topology, Vertex most_classes, Run& run);

}  // namespace mewc
