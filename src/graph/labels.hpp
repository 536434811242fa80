#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/types.hpp"

namespace mewc {

/// The file's own names for the vertices. Vertices are kept in the order of their labels, so
/// neither the format nor the order of a file's lines changes a search.
struct Labels {
    std::vector<std::int64_t> ids;   // Ascending. With names empty too, the labels are 1 .. n.
    std::vector<std::string> names;  // Ascending; used in place of ids.
    std::vector<std::int64_t> file_numbers;  // Where a file both numbers and names its vertices.
    std::vector<std::string>
        captions;  // By vertex, where each has a name of its own beside its id.

    bool are_names() const { return !names.empty(); }
    bool are_positions() const { return ids.empty() && names.empty(); }
    std::int64_t id(Vertex v) const { return ids.empty() ? std::int64_t{v} + 1 : ids[v]; }
    std::string text(Vertex v) const { return are_names() ? names[v] : std::to_string(id(v)); }

    std::string caption(Vertex v) const { return captions.empty() ? text(v) : captions[v]; }

    /// The 1-based number that the weight schemes give a vertex.
    std::uint64_t number(Vertex v) const;
    /// For what a person types: a label, or else a caption.
    std::optional<Vertex> find_either(std::string_view label, Vertex vertices) const;
    std::optional<Vertex> find(std::string_view label, Vertex vertices) const;
};

}  // namespace mewc
