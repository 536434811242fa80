#pragma once

#include <utility>

#include "search/core/run.hpp"

namespace mewc {

using Wide = __int128_t;
constexpr Wide unbounded = Wide{1} << 126U;

/// Whether nothing but a clique's size matters, although its edges weigh.
bool size_alone_matters(const Team& team);

/// A scope's weights for a proof that discards ties, which rounded weights would not allow. Where
/// the search's integers are rounded, these are the file's own, in 128 bits if they fit. Where size
/// alone matters, each vertex weighs 1. The threads of a proof share one.
class ExactWeights {
public:
    explicit ExactWeights(const Team& team);

    /// Whether any one of the heaviest cliques will do. Otherwise a proof must offer every clique
    /// that passes to_beat().
    static bool seeks_one(const Team& team);
    /// These weights have so many decimals more than the search's.
    int extra_decimals() const { return extra_decimals_.value_or(0); }

    /// So many of these weights make one of the search's.
    Wide scale() const;

    Wide own(Vertex v) const;
    /// Calls visit(neighbour, weight) for the listed pairs, or for all edges if none are listed.
    template <class Visit>
    void for_each_pair(Vertex v, Visit visit) const {
        const auto widened = [&](Vertex u, Weight weight) {
            visit(u, extra_decimals_ ? real_pair(scope_.original(v), scope_.original(u)) : weight);
        };
        if (counts_members_) return;
        scope_.part().unlisted_weight() ? scope_.part().for_each_listed(v, widened)
                                        : scope_.part().for_each_neighbour(v, widened);
    }

    /// Only a heavier clique matters.
    Wide to_beat(Team& team) const;
    static void offer(Run& run, std::vector<Vertex> clique);
    void offer_bound(Team& team, Wide bound) const;

private:
    Wide widen(Decimal weight) const;
    Wide real_pair(Vertex u, Vertex v) const;
    Wide weigh(std::span<const Vertex> clique) const;

    const Scope& scope_;
    bool counts_members_;
    std::optional<int> extra_decimals_;  // Nothing where the search's integers serve.
    mutable std::mutex mutex_;
    mutable std::uint64_t improvements_ = 0;
    mutable Wide best_ = -unbounded;
};

}  // namespace mewc
