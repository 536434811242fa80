#pragma once

#include <iosfwd>

#include "graph/graph.hpp"
#include "graph/weight_scheme.hpp"
#include "text/read_options.hpp"

namespace mewc {

/// Writes dimacs, mtx, csv or graphml, so that reading it back gives the same graph. A scheme
/// other than `file` is written out as edge and vertex weights.
void write_graph(std::ostream& out, const Graph& graph, Format format,
                 const WeightScheme& scheme = {});

/// To a file, or standard output for "-". `automatic` goes by the extension. The file appears
/// whole or not at all.
void save_graph(const std::string& path, const Graph& graph, Format format = Format::automatic,
                const WeightScheme& scheme = {});

}  // namespace mewc
