#pragma once

#include "kernels/engine/engine.hpp"

namespace mewc {

/// A little above what a greedy pass finds. It steers choices of speed only: a clique that
/// outgrows it moves to wider lanes.
Vertex expected_clique_size(const Topology& topology);

/// The mean size of C1 beside a few random maximal cliques.
double expected_candidates(const Topology& topology);

/// What `--evaluator auto` runs: the one whose move costs least by a model.
EvaluatorKind fastest_evaluator(const Instance& instance, Isa isa, Vertex clique_size,
                                unsigned least_lanes = 0);

}  // namespace mewc
