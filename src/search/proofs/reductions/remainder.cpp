#include "search/proofs/reductions/remainder.hpp"

#include <algorithm>

namespace mewc {

Remainder::Remainder(Reducer& reducer)
    : reducer_(reducer), place_of_(reducer.vertices(), no_vertex) {
    std::vector<std::vector<Vertex>> components;
    for (Vertex first = 0; first < reducer.vertices(); ++first) {
        if (!reducer.is_left(first) || place_of_[first] != no_vertex) continue;
        std::vector<Vertex>& component = components.emplace_back(1, first);
        place_of_[first] = 0;
        for (std::size_t next = 0; next < component.size(); ++next) {
            for (const Vertex u : reducer.conflicts_of(component[next])) {
                if (std::exchange(place_of_[u], 0) == no_vertex) component.push_back(u);
            }
        }
        std::ranges::sort(component);
    }
    std::ranges::stable_sort(components, {}, [](const auto& each) { return each.size(); });
    for (const std::vector<Vertex>& component : components) {
        for (const Vertex v : component) {
            place_of_[v] = static_cast<Vertex>(vertices_.size());
            vertices_.push_back(v);
        }
        starts_.push_back(static_cast<Vertex>(vertices_.size()));
    }
}

Conflicts Remainder::conflicts(std::size_t first, std::size_t end, Wide divisor) {
    Conflicts conflicts;
    for (const Vertex v : vertices().first(starts_[end]).subspan(starts_[first])) {
        for (const Vertex u : reducer_.conflicts_of(v))
            conflicts.others.push_back(place_of_[u] - starts_[first]);
        conflicts.starts.push_back(conflicts.others.size());
        conflicts.weights.push_back(
            static_cast<Weight>((reducer_.weight(v) + divisor - 1) / divisor));
    }
    return conflicts;
}

std::vector<Vertex> Remainder::places_of(std::span<const Vertex> choice) {
    std::vector<bool> is_barred(reducer_.vertices());
    std::vector<Vertex> places;
    for (const Vertex v : choice) {
        if (!reducer_.is_left(v) || is_barred[v]) continue;
        places.push_back(place_of_[v]);
        for (const Vertex u : reducer_.conflicts_of(v)) is_barred[u] = true;
    }
    return places;
}

}  // namespace mewc
