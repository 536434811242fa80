#include "search/proofs/colouring/proof_board.hpp"

#include <algorithm>
#include <cmath>

#include "graph/interruption.hpp"

namespace mewc {
namespace {

bool all_vertices_help(const Team& team) {
    const Instance& part = team.instance();
    if (team.scope().bounds_overlap() || part.is_signed() ||
        team.scope().whole().has_negative_weight())
        return false;
    return team.options().top == 0 || part.edge_range().low > 0 || part.vertex_range().low > 0;
}

/// The vertices that make any clique heavier which they can join.
std::vector<std::uint8_t> find_helpers(const Team& team) {
    const Instance& part = team.instance();
    if (team.scope().bounds_overlap()) return {};
    std::vector<std::uint8_t> helps(part.vertices());
    for (Vertex v = 0; v < part.vertices(); ++v) {
        if (v % 64 == 0) interruption_point();
        Weight lightest = part.topology().degree(v) == 0 ? -1 : highest_weight;
        part.for_each_neighbour(v,
                                [&](Vertex, Weight edge) { lightest = std::min(lightest, edge); });
        // An edge of 0 may be a negative one that was rounded.
        const Weight least_edge =
            team.scope().whole().is_exact() || team.scope().whole().problem() == Problem::vertex
                ? 0
                : 1;
        helps[v] = lightest >= least_edge &&
                           part.vertex_weight(v) + lightest > team.clique_order().margin()
                       ? 1
                       : 0;
    }
    return std::ranges::count(helps, 1) > 0 ? helps : std::vector<std::uint8_t>();
}

}  // namespace

ProofBoard::ProofBoard(const Team& team, const DegeneracyOrder& order, bool reduced, Isa isa)
    : order_(order),
      isa_(isa),
      suits_kernel_(!team.scope().bounds_size() && order.degeneracy <= ProofState::most_candidates),
      only_maximal_(all_vertices_help(team)),
      helpers_(only_maximal_ ? std::vector<std::uint8_t>() : find_helpers(team)),
      roots_(roots_by_core(order)),
      places_(team.options().threads) {
    if (suits_kernel_ && !reduced && team.instance().vertices() <= most_matrix_rows)
        matrix_.emplace(team.instance()).load_whole();
}

std::size_t ProofBoard::take_root(unsigned thread) {
    const std::size_t index = std::min(next_++, roots_.size());
    places_[thread].index = index;
    return index;
}

std::size_t ProofBoard::first_open() const {
    // A thread may hold a root that its place does not show yet, but that root is a later one.
    std::size_t first = roots_.size();
    for (const Place& place : places_) first = std::min(first, place.index.load());
    return first;
}

// A root's work grows about as this power of its later neighbours.
double ProofBoard::share_before(std::size_t index, double part, const Topology& topology) {
    constexpr int power = 7;
    std::call_once(is_weighed_, [&] {
        work_before_.push_back(0);
        for (const Vertex root : roots_) {
            double later = 1;
            topology.for_each_arc(root, [&](Vertex u, std::size_t) {
                later += order_.position[u] > order_.position[root] ? 1 : 0;
            });
            work_before_.push_back(work_before_.back() + std::pow(later, power));
        }
    });
    return std::lerp(work_before_[index], work_before_[std::min(index + 1, roots_.size())], part) /
           work_before_.back();
}

std::vector<Vertex> roots_by_core(const DegeneracyOrder& order) {
    std::vector<Vertex> roots;
    roots.reserve(order.order.size());
    for (auto end = order.order.end(); end != order.order.begin();) {
        const auto start = std::partition_point(
            order.order.begin(), end,
            [&, core = order.core[*(end - 1)]](Vertex v) { return order.core[v] < core; });
        roots.insert(roots.end(), start, end);
        end = start;
    }
    return roots;
}

}  // namespace mewc
