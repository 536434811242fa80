#pragma once

#include "graph/degeneracy.hpp"
#include "graph/instance.hpp"

namespace mewc {

/// What `--reduce auto` decides for the published searches. It looks at the graph alone, so all
/// evaluators move alike.
bool is_worth_reducing(const Topology& topology);

/// The heaviest of many greedy cliques if it stands far above the usual one, and else nothing. It
/// reads the graph about three times.
std::vector<Vertex> outstanding_clique(const Instance& instance);

/// Whether, with a clique of this weight known, peeling would remove most vertices at first
/// sight. The default search then reduces a denser graph too.
bool peels_well(const Instance& instance, const DegeneracyOrder& order, Weight weight);

}  // namespace mewc
