#pragma once

#include "search/core/scope.hpp"

namespace mewc {

/// Under an exact size, a bonus on every vertex changes no ranking, but it makes a walk want to
/// reach that size. Gives the scope's part with such a bonus, or nothing where it needs none.
std::optional<Instance> with_size_bonus(const Scope& scope);

}  // namespace mewc
