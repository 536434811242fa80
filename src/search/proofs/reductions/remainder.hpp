#pragma once

#include "search/proofs/patch_annealer.hpp"
#include "search/proofs/reductions/reducer.hpp"

namespace mewc {

/// What the reductions leave, by components with the smallest first. A vertex's *place* is its
/// position in that order.
class Remainder {
public:
    explicit Remainder(Reducer& reducer);

    std::size_t components() const { return starts_.size() - 1; }
    /// The first place of a component, or the number of places.
    Vertex start_of(std::size_t component) const { return starts_[component]; }
    /// Ascending.
    std::span<const Vertex> vertices_of(std::size_t component) const {
        return std::span(vertices_).first(starts_[component + 1]).subspan(starts_[component]);
    }
    std::span<const Vertex> vertices() const { return vertices_; }

    /// Among places, for the components from `first` up to `end`. The weights are divided by
    /// `divisor`, and rounded up.
    Conflicts conflicts(std::size_t first, std::size_t end, Wide divisor);
    /// The places of a choice in the whole graph, without those that a fold has put in conflict.
    std::vector<Vertex> places_of(std::span<const Vertex> choice);

private:
    Reducer& reducer_;
    std::vector<Vertex> vertices_;
    std::vector<Vertex> starts_{0};
    std::vector<Vertex> place_of_;
};

}  // namespace mewc
