#pragma once

#include <cstddef>
#include <cstdint>

namespace mewc {

using Vertex = std::uint32_t;  // An index from 0; Labels maps it to the file's own name.
using Weight = std::int64_t;   // Decimals are scaled to integers before a search.
using Word = std::uint64_t;    // 64 vertices of a bit set.

constexpr Vertex no_vertex = UINT32_MAX;
constexpr Weight lowest_weight = INT64_MIN;
constexpr Weight highest_weight = INT64_MAX;
constexpr unsigned word_bits = 64;

}  // namespace mewc
