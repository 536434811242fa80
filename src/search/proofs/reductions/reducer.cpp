#include "search/proofs/reductions/reducer.hpp"

#include <utility>

namespace mewc {
namespace {

// Beyond so many conflicts, the rules that look at each of them cost more than they bring.
constexpr std::size_t most_conflicts = 200;

}  // namespace

Reducer::Reducer(const Topology& topology, const ExactWeights& weights)
    : conflicts_(topology.vertices()),
      is_waiting_(topology.vertices()),
      mark_(topology.vertices()) {
    weight_.reserve(topology.vertices());
    for (Vertex v = 0; v < topology.vertices(); ++v) {
        weight_.push_back(std::max<Wide>(weights.own(v), 0));
        if (!is_left(v)) continue;
        conflicts_[v].reserve(topology.vertices() - 1 - topology.degree(v));
        topology.for_each_non_neighbour(v, [&](Vertex u) { conflicts_[v].push_back(u); });
        wake(v);
    }
    // The vertices with the fewest conflicts go first, which often spares a look at the hubs.
    std::ranges::stable_sort(waiting_, {}, [&](Vertex v) { return conflicts_[v].size(); });
}

std::span<const Vertex> Reducer::conflicts_of(Vertex v) {
    effort_ += 20 + 10 * std::ssize(conflicts_[v]);
    std::erase_if(conflicts_[v], [&](Vertex u) { return !is_left(u); });
    return conflicts_[v];
}

bool Reducer::advance(std::int64_t effort) {
    bool has_applied = false;
    for (effort_ = 0; effort_ < effort && !is_done();) {
        const Vertex v = waiting_.front();
        waiting_.pop_front();
        is_waiting_[v] = 0;
        has_applied |= is_left(v) && reduce(v);
    }
    return has_applied;
}

bool Reducer::reduce(Vertex v) {
    Wide around = 0;
    for (const Vertex u : conflicts_of(v)) around += weight_[u];
    if (weight_[v] < around) return use_domination(v) || (conflicts_[v].size() == 2 && fold(v));
    // It outweighs all that it keeps out.
    for (const Vertex u : conflicts_[v]) remove(u);
    set_aside(v);
    return true;
}

/// A neighbour u that is in conflict with all of v's other neighbours can always give way to v, so
/// it goes unless it is heavier. If all neighbours are such, one of them or v is taken, and they
/// all give up v's weight.
bool Reducer::use_domination(Vertex v) {
    const std::vector<Vertex>& neighbours = conflicts_[v];
    if (neighbours.size() > most_conflicts) return false;
    mark_conflicts_of(v);
    bool is_simplicial = true;
    for (const Vertex u : neighbours) {
        if (!is_simplicial && weight_[u] > weight_[v]) continue;
        if (!meets_all_others(u, v)) {
            is_simplicial = false;
        } else if (weight_[u] <= weight_[v]) {
            remove(u);
            return true;
        }
    }
    if (!is_simplicial) return false;
    for (const Vertex u : neighbours) lighten(u, weight_[v]);
    set_aside(v);
    return true;
}

/// With the conflicts of v marked. A hub's list is not read if the others' are shorter.
bool Reducer::meets_all_others(Vertex u, Vertex v) {
    const std::vector<Vertex>& neighbours = conflicts_[v];
    if (conflicts_[u].size() < neighbours.size()) return false;
    if (conflicts_[u].size() > 8 * neighbours.size())
        return std::ranges::all_of(
            neighbours, [&](Vertex other) { return other == u || are_in_conflict(u, other); });
    effort_ += 20 + 5 * std::ssize(conflicts_[u]);
    return std::ranges::count_if(conflicts_[u], [&](Vertex other) {
               return mark_[other] == stamp_;
           }) == std::ssize(neighbours) - 1;
}

bool Reducer::are_in_conflict(Vertex u, Vertex v) {
    if (conflicts_[u].size() > conflicts_[v].size()) std::swap(u, v);
    effort_ += 20 + std::ssize(conflicts_[u]);
    return std::ranges::find(conflicts_[u], v) != conflicts_[u].end();
}

/// For a vertex with two neighbours, of which it outweighs one. That one, the leader, is then worth
/// taking only with the other, so it gets the other's conflicts too. If v outweighs each, the two
/// become one vertex.
bool Reducer::fold(Vertex v) {
    Vertex leader = conflicts_[v][0];
    Vertex follower = conflicts_[v][1];
    const bool merges = std::max(weight_[leader], weight_[follower]) <= weight_[v];
    if (merges ? conflicts_[leader].size() < conflicts_[follower].size()
               : weight_[leader] > weight_[follower])
        std::swap(leader, follower);
    if (weight_[leader] > weight_[v] || are_in_conflict(leader, follower)) return false;
    const Wide own = weight_[v];
    set_aside(v, leader, follower);
    for (const Vertex u : conflicts_of(follower)) {
        if (are_in_conflict(leader, u)) continue;
        conflicts_[leader].push_back(u);
        conflicts_[u].push_back(leader);
        wake(u);
    }
    if (merges) {
        lighten(leader, own - weight_[follower]);
        remove(follower);
    } else {
        lighten(follower, own);
    }
    return true;
}

/// v goes, and its weight is secured: it will be taken unless one of its neighbours is.
void Reducer::set_aside(Vertex v, Vertex leader, Vertex follower) {
    steps_.push_back({v, remembered_.size(), leader, follower});
    std::ranges::copy(conflicts_of(v), std::back_inserter(remembered_));
    secured_ += weight_[v];
    remove(v);
}

void Reducer::lighten(Vertex v, Wide amount) {
    weight_[v] -= amount;
    wake(v);
    if (amount == 0 || conflicts_[v].size() > most_conflicts) return;
    for (const Vertex u : conflicts_[v]) wake(u);
}

void Reducer::remove(Vertex v) {
    weight_[v] = 0;
    for (const Vertex u : std::exchange(conflicts_[v], {})) wake(u);
}

void Reducer::wake(Vertex v) {
    effort_ += 10;
    if (is_left(v) && std::exchange(is_waiting_[v], 1) == 0) waiting_.push_back(v);
}

void Reducer::mark_conflicts_of(Vertex v) {
    ++stamp_;
    for (const Vertex u : conflicts_[v]) mark_[u] = stamp_;
}

std::vector<Vertex> Reducer::lift(std::vector<std::uint8_t> is_taken) const {
    std::size_t end = remembered_.size();
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
        if (step->leader != no_vertex) is_taken[step->follower] |= is_taken[step->leader];
        const auto neighbours = std::span(remembered_).first(end).subspan(step->neighbours);
        is_taken[step->vertex] =
            std::ranges::none_of(neighbours, [&](Vertex u) { return is_taken[u] != 0; });
        end = step->neighbours;
    }
    std::vector<Vertex> taken;
    for (Vertex v = 0; v < vertices(); ++v) {
        if (is_taken[v] != 0) taken.push_back(v);
    }
    return taken;
}

}  // namespace mewc
