#pragma once

#include "graph/instance.hpp"

namespace mewc {

/// The instance on `vertices` alone, which are ascending. It has the same integer weights.
Instance induced(const Instance& whole, std::span<const Vertex> vertices);

}  // namespace mewc
