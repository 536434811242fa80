#include "search/solver/farthest_first.hpp"

#include "graph/random.hpp"

namespace mewc {
namespace {

/// Empty if it runs out of candidates.
std::vector<Vertex> grow_farthest_first(const Scope& scope, std::vector<Vertex> choice) {
    const Instance& whole = scope.whole();
    const std::size_t size = scope.required_count() + scope.most();
    std::vector<Weight> worst(whole.vertices(), highest_weight);
    std::vector<Vertex> links(whole.vertices());
    for (std::size_t next = 0; choice.size() < size;) {
        for (; next < choice.size(); ++next) {
            whole.for_each_neighbour(choice[next], [&](Vertex u, Weight weight) {
                worst[u] = std::min(worst[u], weight);
                ++links[u];
            });
        }
        Vertex best = no_vertex;
        for (Vertex place = 0; place < scope.part().vertices(); ++place) {
            const Vertex v = scope.original(place);
            if (links[v] == choice.size() && (best == no_vertex || worst[v] > worst[best]))
                best = v;
        }
        if (best == no_vertex) return {};
        choice.push_back(best);
    }
    return choice;
}

}  // namespace

std::vector<std::vector<Vertex>> farthest_first_choices(const Scope& scope, std::uint64_t seed) {
    constexpr double affordable_cells = 2e7;
    const Vertex vertices = scope.part().vertices();
    std::vector<std::vector<Vertex>> choices;
    // Listed pairs may allow a choice so large that a pass for each member takes minutes.
    const double size = scope.required_count() + scope.most();
    if (scope.whole().topology().listed() != nullptr && size * vertices > 2 * affordable_cells)
        return choices;
    if (scope.required_count() > 0) {
        choices.push_back(
            grow_farthest_first(scope, {scope.required().begin(), scope.required().end()}));
    } else {
        // From every vertex where that is cheap, and else from the first and from random ones.
        const double starts = affordable_cells / vertices / scope.most();
        Random random(seed);
        for (Vertex start = 0; start < std::clamp<double>(starts, 1, vertices); ++start) {
            const Vertex v = starts >= vertices || start == 0 ? start : random.below(vertices);
            choices.push_back(grow_farthest_first(scope, {scope.original(v)}));
        }
    }
    std::erase(choices, std::vector<Vertex>());
    return choices;
}

}  // namespace mewc
