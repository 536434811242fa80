#pragma once

#include "read/table/table.hpp"

namespace mewc {

/// Takes `N`, `N M` or `N N M` off the top of an edge list, and adds the vertices that it counts.
/// Fails where the line may as well be an edge, or its counts are wrong.
void take_count_line(Table& table, GraphBuilder& builder);

}  // namespace mewc
