#include "search/proofs/exact_weights.hpp"

#include "graph/verify.hpp"

namespace mewc {
namespace {

Wide wide_power_of_ten(int exponent) {
    Wide power = 1;
    while (exponent-- > 0) power *= 10;
    return power;
}

/// Nothing unless the search's integers are in doubt and the real weights can take their place.
std::optional<int> extra_decimals_of(const Team& team) {
    constexpr int most = 14;  // All weights together then stay below 2^110.
    const Instance& whole = team.scope().whole();
    if (team.clique_order().doubt() == 0 || team.options().top > 0) return std::nullopt;
    const int extra =
        std::max(whole.counts_edges() ? whole.graph().edge_weights.decimals : 0,
                 whole.counts_vertices() ? whole.graph().vertex_weights.decimals : 0) -
        whole.decimals();
    return extra <= most ? std::optional(extra) : std::nullopt;
}

}  // namespace

bool size_alone_matters(const Team& team) {
    const Instance& part = team.instance();
    return part.is_uniform() && part.edge_range().low > 0 && part.vertex_range().low >= 0 &&
           team.scope().whole().is_exact() && team.scope().floor() == lowest_weight &&
           team.options().top == 0 && part.graph().groups.empty();
}

ExactWeights::ExactWeights(const Team& team)
    : scope_(team.scope()),
      counts_members_(size_alone_matters(team)),
      extra_decimals_(extra_decimals_of(team)) {}

bool ExactWeights::seeks_one(const Team& team) {
    return team.options().top == 0 && !team.scope().bounds_overlap() &&
           (team.clique_order().doubt() == 0 || extra_decimals_of(team));
}

Wide ExactWeights::scale() const {
    return wide_power_of_ten(extra_decimals());
}

Wide ExactWeights::widen(Decimal weight) const {
    const Instance& whole = scope_.whole();
    return (whole.minimises() ? -weight.digits() : weight.digits()) *
           wide_power_of_ten(
               weight.digits() == 0 ? 0 : weight.exponent() + whole.decimals() + extra_decimals());
}

Wide ExactWeights::real_pair(Vertex u, Vertex v) const {
    return scope_.whole().counts_edges() ? widen(real_edge_weight(scope_.whole().graph(), {}, u, v))
                                         : 0;
}

Wide ExactWeights::own(Vertex v) const {
    if (!extra_decimals_) return counts_members_ ? 1 : scope_.part().vertex_weight(v);
    const Instance& whole = scope_.whole();
    const Vertex original = scope_.original(v);
    Wide weight = whole.counts_vertices() ? widen(whole.graph().vertex_weights.at(original)) : 0;
    for (const Vertex member : scope_.required()) weight += real_pair(member, original);
    return weight;
}

Wide ExactWeights::weigh(std::span<const Vertex> clique) const {
    const bool has_pairs = scope_.whole().counts_edges();
    std::vector<bool> is_member(scope_.part().vertices());
    Wide weight = 0;
    for (const Vertex v : clique) {
        weight += own(v);
        if (has_pairs)
            for_each_pair(v, [&](Vertex u, Wide pair) { weight += is_member[u] ? pair : 0; });
        is_member[v] = true;
    }
    return weight;
}

Wide ExactWeights::to_beat(Team& team) const {
    if (!extra_decimals_ && !counts_members_)
        return team.proof_threshold() == lowest_weight ? -unbounded : team.proof_threshold();
    const std::lock_guard lock(mutex_);
    if (const std::uint64_t now = team.improvements(); now != improvements_) {
        improvements_ = now;
        best_ = weigh(team.best_clique().vertices);
    }
    return best_;
}

void ExactWeights::offer(Run& run, std::vector<Vertex> clique) {
    const Weight weight = run.team().instance().clique_weight(clique).value();
    run.offer(std::move(clique), weight);
}

void ExactWeights::offer_bound(Team& team, Wide bound) const {
    if (bound >= unbounded) return;
    const Instance& part = scope_.part();
    if (counts_members_) {
        bound = std::clamp<Wide>(bound, 0, part.vertices());
        bound = bound * part.vertex_range().low + bound * (bound - 1) / 2 * part.edge_range().low;
    } else if (extra_decimals_) {
        bound = bound / scale() + team.clique_order().margin();
    }
    team.offer_bound(static_cast<Weight>(std::clamp<Wide>(bound, -highest_weight, highest_weight)));
}

}  // namespace mewc
