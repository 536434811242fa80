#include "search/proofs/colouring/colouring_bound.hpp"

#include <algorithm>
#include <utility>

namespace mewc {

namespace {

/// The first place with the lowest charge, found without a branch.
struct Lightest {
    Weight charge = highest_weight;
    std::size_t place = 0;

    void offer(std::size_t other_place, Weight other_charge) {
        place ^= (place ^ other_place) & -std::size_t{other_charge < charge};
        charge = std::min(charge, other_charge);
    }
};

}  // namespace

void ColouringBound::apply(const Neighbourhood& graph, std::vector<Candidate>& candidates) {
    Lightest lightest;
    left_.clear();
    gains_.resize(graph.size());
    fitting_.resize(candidates.size());
    for (const Candidate& candidate : candidates) {
        lightest.offer(left_.size(), candidate.gain);
        left_.push_back({candidate.index, candidate.gain});
        gains_[candidate.index] = candidate.gain;
    }
    candidates.clear();

    std::size_t first = lightest.place;
    Weight earlier_sets = 0;
    for (Vertex sets = 1; !left_.empty(); ++sets) {
        const std::size_t start = candidates.size();
        take_set(graph, first, candidates);
        const std::span set = std::span(candidates).subspan(start);
        const Weight highest_charge = std::max<Weight>(set.back().bound, 0);
        for (Candidate& member : set) {
            member.bound += earlier_sets;
            member.sets = sets;
        }
        earlier_sets += highest_charge;
        first = charge_for(graph, set);
    }
}

// Light vertices go first, so that the heavy ones share the last sets.
void ColouringBound::take_set(const Neighbourhood& graph, std::size_t first,
                              std::vector<Candidate>& candidates) {
    Charged* const left = left_.data();
    Vertex* const fitting = fitting_.data();
    const auto take = [&](std::size_t place) {
        const Vertex index = std::exchange(left[place].index, no_vertex);
        candidates.push_back({index, gains_[index], left[place].charge});
    };
    std::size_t count = 0;
    const std::uint8_t* adjacent = graph.adjacency(left[first].index);
    for (std::size_t place = 0, end = left_.size(); place < end; ++place) {
        fitting[count] = static_cast<Vertex>(place);
        count += std::size_t{place != first} & (1U - adjacent[left[place].index]);
    }
    take(first);
    while (count > 0) {
        Lightest lightest{.place = fitting[0]};
        for (std::size_t i = 0; i < count; ++i) lightest.offer(fitting[i], left[fitting[i]].charge);
        adjacent = graph.adjacency(left[lightest.place].index);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const Vertex other = fitting[i];
            fitting[kept] = other;
            kept += std::size_t{other != lightest.place} & (1U - adjacent[left[other].index]);
        }
        count = kept;
        take(lightest.place);
    }
}

std::size_t ColouringBound::charge_for(const Neighbourhood& graph, std::span<const Candidate> set) {
    // The set's rows as two: in a dense graph, few sets have more.
    const Weight* const one = graph.weights(set[0].index);
    const Weight* other = graph.weights(set.back().index);
    Charged* const left = left_.data();
    if (set.size() > 2) {
        heaviest_.resize(graph.size());
        for (const Charged& each : left_) {
            if (each.index == no_vertex) continue;
            const Weight* const weights = graph.weights(each.index);
            Weight heaviest = 0;
            for (const Candidate& member : set)
                heaviest = std::max(heaviest, weights[member.index]);
            heaviest_[each.index] = heaviest;
        }
        other = heaviest_.data();
    }
    Lightest lightest;
    std::size_t kept = 0;
    for (std::size_t place = 0, end = left_.size(); place < end; ++place) {
        const Vertex index = left[place].index;
        if (index == no_vertex) continue;
        const Weight charge = left[place].charge + std::max({one[index], other[index], Weight{0}});
        lightest.offer(kept, charge);
        left[kept++] = {index, charge};
    }
    left_.resize(kept);
    return lightest.place;
}

void list_candidates(const Neighbourhood& graph, std::vector<Candidate>& candidates) {
    candidates.clear();
    for (Vertex index = 0; index < graph.size(); ++index)
        candidates.push_back({index, graph.gain(index), 0});
}

}  // namespace mewc
