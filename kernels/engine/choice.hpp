#pragma once

#include "kernels/engine/engine.hpp"

namespace mewc {

/// What a search is likely to meet. It steers choices of speed only: a clique that outgrows it
/// moves to wider lanes.
struct Outlook {
    Vertex clique_size;  // A little above what a greedy pass finds.
    double candidates;   // The size of C1 beside that greedy clique.
};

Outlook outlook_for(const Topology& topology);

/// What `--evaluator auto` runs: the one whose move costs least by a model.
EvaluatorKind fastest_evaluator(const Instance& instance, Isa isa, Outlook outlook,
                                unsigned least_lanes = 0);

}  // namespace mewc
