#include "search/exact/colouring_bound.hpp"

#include <algorithm>
#include <numeric>

namespace mewc {

void ColouringBound::apply(const Neighbourhood& graph, std::vector<Candidate>& candidates) {
    left_.swap(candidates);
    candidates.clear();
    for (Candidate& candidate : left_) candidate.bound = candidate.gain;

    for (Weight earlier_sets = 0; !left_.empty();) {
        const std::size_t set_start = candidates.size();
        Weight highest_charge = 0;
        fitting_.resize(left_.size());
        std::iota(fitting_.begin(), fitting_.end(), Vertex{0});
        // Light vertices go first, so that the heavy ones share the last sets.
        for (std::size_t count = fitting_.size(); count > 0;) {
            const Vertex place = *std::min_element(
                fitting_.data(), fitting_.data() + count,
                [&](Vertex a, Vertex b) { return left_[a].bound < left_[b].bound; });
            Candidate& chosen = left_[place];
            candidates.push_back({chosen.index, chosen.gain, chosen.bound + earlier_sets});
            highest_charge = std::max(highest_charge, chosen.bound);
            const std::uint8_t* adjacent = graph.adjacency(chosen.index);
            std::size_t kept = 0;
            for (std::size_t i = 0; i < count; ++i) {
                const Vertex other = fitting_[i];
                fitting_[kept] = other;
                kept +=
                    static_cast<std::size_t>(other != place) & (1U - adjacent[left_[other].index]);
            }
            count = kept;
            chosen.index = no_vertex;
        }
        earlier_sets += highest_charge;

        std::size_t kept = 0;
        for (Candidate candidate : left_) {
            if (candidate.index == no_vertex) continue;
            const Weight* weights = graph.weights(candidate.index);
            Weight heaviest = 0;
            for (std::size_t i = set_start; i < candidates.size(); ++i)
                heaviest = std::max(heaviest, weights[candidates[i].index]);
            candidate.bound += heaviest;
            left_[kept++] = candidate;
        }
        left_.resize(kept);
    }
}

void list_candidates(const Neighbourhood& graph, std::vector<Candidate>& candidates) {
    candidates.clear();
    for (Vertex index = 0; index < graph.size(); ++index)
        candidates.push_back({index, graph.gain(index), 0});
}

}  // namespace mewc
