#pragma once

#include <algorithm>
#include <bit>
#include <limits>
#include <vector>

#include "graph/types.hpp"

namespace mewc {

/// A key for each vertex, in a tournament that knows the highest. Most changes end after a step or
/// two.
class BestTree {
public:
    static constexpr double absent = -std::numeric_limits<double>::infinity();

    explicit BestTree(Vertex vertices)
        : leaves_(std::bit_ceil(vertices)), keys_(2 * leaves_, absent) {}

    void set(Vertex v, double key) {
        for (std::size_t node = leaves_ + v; node > 0 && keys_[node] != key; node /= 2) {
            keys_[node] = key;
            key = std::max(key, keys_[node ^ 1U]);
        }
    }
    void set_if(bool is_present, Vertex v, double key) {
        is_present ? set(v, key) : set(v, absent);
    }
    double highest() const { return keys_[1]; }
    /// Each of the `bits` decides one tie. no_vertex if all are absent.
    Vertex best(std::uint32_t bits) const {
        if (highest() == absent) return no_vertex;
        std::size_t node = 1;
        for (; node < leaves_; bits >>= 1U) {
            const std::size_t child = 2 * node + (bits & 1U);
            node = keys_[child] == keys_[node] ? child : child ^ 1U;
        }
        return static_cast<Vertex>(node - leaves_);
    }

private:
    std::size_t leaves_;
    std::vector<double> keys_;
};

}  // namespace mewc
