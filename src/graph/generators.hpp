#pragma once

#include <optional>
#include <string_view>

#include "graph/graph.hpp"

namespace mewc {

/// The DIMACS graph of this name, if a formula defines it: hammingN-D, johnsonN-W-D, c-fatN-C.
std::optional<Graph> builtin_graph(std::string_view name);

/// Those that the DIMACS benchmark has.
std::vector<std::string> builtin_benchmark_names();

/// A generated graph, and the clique hidden in it if there is one.
struct Generated {
    Graph graph;
    std::vector<Vertex> planted;
};

/// G(n, p), with `clique` random vertices all joined.
Generated random_graph(std::uint64_t vertices, double density, std::uint64_t seed,
                       Vertex clique = 0);

/// BHOSLIB's Model RB at its phase transition: `classes` independent sets of `class_size`
/// vertices, and a planted clique that takes one vertex of each.
Generated model_rb_graph(Vertex classes, Vertex class_size, std::uint64_t seed);

/// A Chung-Lu graph with degree exponent 2.5 and weights 1 .. 100. The edges of the planted
/// clique weigh 200.
Generated power_law_graph(std::uint64_t vertices, std::uint64_t edges, Vertex clique,
                          std::uint64_t seed);

}  // namespace mewc
