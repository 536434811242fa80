#pragma once

#include "records/record.hpp"

namespace mewc {

/// The records of a file: one object, a list of them, or one on each line.
std::vector<Json> read_records(const std::string& path);

/// Takes `input`, `weights` and `problem` from a record.
void apply_record(const Json& record, Request& request);

/// Why the record's cliques or weights are wrong for this graph; empty if they are right.
std::string record_fault(const Json& record, const Graph& graph, const Request& request);

/// The clique of a record, or a list of labels: in JSON, one on each line, or in a row.
std::vector<Vertex> read_clique(const std::string& path, const Graph& graph);

}  // namespace mewc
