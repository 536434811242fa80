#include "search/proofs/colouring/size_bound.hpp"

#include <algorithm>

namespace mewc {
namespace {

/// No clique passes 63 bits, but a bound that counts an edge twice may.
Weight saturated(__int128_t bound) {
    return static_cast<Weight>(std::clamp<__int128_t>(bound, -highest_weight, highest_weight));
}

}  // namespace

void SizeBound::load(const Neighbourhood& graph, Vertex most) {
    edges_.clear();
    sums_.clear();
    for (Vertex v = 0; v < graph.size(); ++v) {
        row_.clear();
        for (Vertex u = 0; u < graph.size(); ++u) {
            if (graph.adjacency(v)[u] != 0) row_.push_back(graph.weights(v)[u]);
        }
        const auto count = std::min(static_cast<Vertex>(row_.size()), most);
        std::partial_sort(row_.begin(), row_.begin() + count, row_.end(), std::greater<>());
        Edges& edges = edges_.emplace_back(Edges{sums_.size(), count, 0});
        sums_.push_back(0);
        for (Vertex rank = 0; rank < count; ++rank) {
            sums_.push_back(sums_.back() + row_[rank]);
            edges.positive += row_[rank] > 0 ? 1 : 0;
        }
    }
}

void SizeBound::apply(Vertex least, Vertex most, std::vector<Candidate>& candidates) {
    const Vertex fewest_others = std::max(least, 1U) - 1;
    std::erase_if(candidates,
                  [&](const Candidate& each) { return edges_[each.index].count < fewest_others; });
    for (Candidate& each : candidates) {
        const Edges& edges = edges_[each.index];
        const Weight sum = sums_[edges.start + std::clamp(edges.positive, fewest_others, most - 1)];
        each.bound = saturated(__int128_t{each.gain} - (-sum >> 1));
    }
    std::ranges::sort(candidates, {},
                      [](const Candidate& each) { return std::pair(each.bound, each.index); });

    before_.assign(1, 0);
    Vertex positive = 0;
    for (Vertex place = 0; place < candidates.size(); ++place) {
        Candidate& each = candidates[place];
        before_.push_back(before_.back() + each.bound);
        const Vertex others = std::min(place, std::clamp(positive, fewest_others, most - 1));
        positive += each.bound > 0 ? 1 : 0;
        each.bound = saturated(before_.back() - before_[place - others]);
        each.sets = place + 1;
    }
}

}  // namespace mewc
