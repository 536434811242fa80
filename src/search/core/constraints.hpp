#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "graph/types.hpp"

namespace mewc {

/// Which cliques are allowed.
struct Constraints {
    std::optional<Vertex> size;
    std::optional<Vertex> min_size;
    std::optional<Vertex> max_size;
    std::vector<Vertex> required;
    std::vector<Vertex> forbidden;
    /// Each clique of the top list shares at most so many vertices with each one before it.
    std::optional<Vertex> max_overlap;

    Vertex least() const { return std::max({size.value_or(1), min_size.value_or(1), Vertex{1}}); }
    Vertex most() const { return std::min(size.value_or(no_vertex), max_size.value_or(no_vertex)); }
    bool bounds_size() const { return size || min_size || max_size; }
    bool any() const {
        return bounds_size() || max_overlap || !required.empty() || !forbidden.empty();
    }
};

}  // namespace mewc
