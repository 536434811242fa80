// One reader for each format. Each takes decoded text, and feeds a builder.
#pragma once

#include "io/graph_builder.hpp"

namespace mewc {

void read_dimacs(std::string_view text, GraphBuilder& builder);
void read_matrix_market(std::string_view text, GraphBuilder& builder);
void read_metis(std::string_view text, GraphBuilder& builder);
void read_adjacency_list(std::string_view text, GraphBuilder& builder);
void read_pajek(std::string_view text, GraphBuilder& builder);
void read_gml(std::string_view text, GraphBuilder& builder);
void read_graphml(std::string_view text, GraphBuilder& builder);
/// An edge list or a matrix; `format` may say which. Returns which it was.
Format read_table(std::string_view text, Format format, GraphBuilder& builder);

bool is_binary_dimacs(std::string_view bytes);
Graph read_binary_dimacs(std::string_view bytes, const Reading& reading);

/// Whether the header's counts agree with the lines and words that follow.
bool has_metis_shape(std::string_view text, const Reading& reading);

/// By content first; `extension` is in lower case, without a dot or a compression suffix.
Format detect_format(std::string_view text, std::string_view extension, const Reading& reading);

}  // namespace mewc
