#pragma once

#include "read/table/table.hpp"

namespace mewc {

/// Whether an edge list's first row is a header. Fails where it may as well be an edge.
bool has_header_row(const Table& table, const Reading& reading);

/// pandas heads nameless columns 0, 1, 2.
bool numbers_its_columns(const Row& row);

}  // namespace mewc
