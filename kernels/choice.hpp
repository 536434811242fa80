#pragma once

#include "kernels/engine.hpp"

namespace mewc {

/// A little above what a greedy pass finds. It steers choices of speed only: a clique that
/// outgrows it moves to wider lanes.
Vertex expected_clique_size(const Topology& topology);

/// What `--evaluator auto` runs, by the shape of the instance and the width of the registers.
EvaluatorKind fastest_evaluator(const Instance& instance, Isa isa, Vertex clique_size);

}  // namespace mewc
