#pragma once

#include <span>

#include "measure/compare/arms.hpp"

namespace mewc {

using ByteRows = std::vector<std::span<const std::byte>>;

/// The floor's loop. It reads the rows, and gives a value that depends on them all.
Word read_plainly(const ByteRows& rows);

/// For each arm, the nanoseconds of a move that only reads the moved vertices' rows of the tables
/// that the arm updates from, in the order of the real search. Nothing for a reduced search, whose
/// rows are those of many subgraphs.
std::vector<std::optional<double>> floors_of(const Instance& instance, const Options& options,
                                             const std::vector<Arm>& arms);

}  // namespace mewc
