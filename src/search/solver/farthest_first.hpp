#pragma once

#include "search/core/scope.hpp"

namespace mewc {

/// Greedy choices of the scope's greatest size, in the whole graph. Each grows from one vertex, or
/// from the required ones, always by the vertex whose worst pair with the choice is best.
std::vector<std::vector<Vertex>> farthest_first_choices(const Scope& scope, std::uint64_t seed);

}  // namespace mewc
