// The proof for the heaviest few vertices among listed pairs. Each positive weight is split between
// its two ends. A vertex is worth at most its own weight and as many of its largest shares as it
// can have partners, so the most valuable vertices bound every choice (Caprara, Pisinger and Toth).
// Any split is valid, and subgradient steps look for a good one.
#include <numeric>

#include "search/proofs/shares/share_bound.hpp"
#include "search/proofs/stack_prover.hpp"

namespace mewc {
namespace {

template <class Value>
class SharesBrancher {
public:
    using Problem = SharedEdges<Value>;
    struct Node : OpenNode {
        std::vector<Vertex> chosen;
        std::vector<Vertex> free;
        double pace = first_pace;
        bool is_root = true;
    };

    static Node root(const Problem& edges) {
        Node all{.free = std::vector<Vertex>(edges.own.size())};
        std::iota(all.free.begin(), all.free.end(), Vertex{0});
        return all;
    }

    SharesBrancher(Run& run, const Problem& edges)
        : run_(run),
          scope_(run.team().scope()),
          edges_(edges),
          bound_(edges),
          mark_(edges.own.size()) {}

    std::vector<Node> expand(Node node) {
        if (node.chosen.size() > scope_.most() ||
            node.chosen.size() + node.free.size() < scope_.least())
            return {};
        if (node.chosen.size() == scope_.most()) node.free.clear();
        const auto taken = static_cast<Vertex>(node.chosen.size());
        bound_.load(node.chosen, node.free, scope_.least() - std::min(taken, scope_.least()),
                    scope_.most() - taken);
        const std::optional<Ranking<Value>> best = tighten(node);
        if (!best || node.free.empty()) return {};

        const Wide before =
            std::exchange(node.bound, std::min(node.bound, edges_.whole(best->bound)));
        const Wide gap = node.bound - std::max(to_beat(), -unbounded / 2);
        const bool has_gained = before - node.bound > gap / (node.is_root ? 100 : 4);
        if (!has_gained) node.pace /= 2;
        const std::size_t open = node.free.size();
        if (!settle(node, *best)) return {};
        const bool goes_on =
            8 * (open - node.free.size()) > open || node.chosen.size() > taken ||
            (bound_.has_shares() && (has_gained || (node.is_root && node.pace > last_pace)));
        return goes_on ? nodes_of(std::move(node)) : split(std::move(node));
    }

    std::int64_t take_effort() { return bound_.take_effort(); }

private:
    static constexpr double first_pace = 1.5;
    static constexpr double last_pace = 0.05;
    static constexpr int steps_of_a_round = 12;

    Wide to_beat() { return edges_.weights.to_beat(run_.team()); }

    /// The lowest bound of a round of steps, or nothing if one of them closes the node.
    std::optional<Ranking<Value>> tighten(const Node& node) {
        std::optional<Ranking<Value>> best;
        for (int step = 0; step < steps_of_a_round; ++step) {
            const Ranking<Value>& ranking = bound_.rank();
            const Value weight = bound_.weight_of_leaders();
            if (edges_.whole(weight) > to_beat()) offer_leaders(node);
            if (edges_.whole(ranking.bound) <= to_beat()) return std::nullopt;
            if (!best || ranking.bound < best->bound) best = ranking;
            const Value aim =
                static_cast<Value>(std::max(to_beat(), edges_.whole(weight))) * edges_.unit;
            if (!bound_.step(node.pace * static_cast<double>(ranking.bound - aim))) break;
            if (node.free.size() > 20'000 && !run_.still_running()) break;
        }
        return best;
    }

    void offer_leaders(const Node& node) {
        std::vector<Vertex> clique = node.chosen;
        for (const Vertex place : bound_.leaders()) clique.push_back(node.free[place]);
        if (const auto weight = scope_.part().clique_weight(clique))
            run_.offer(std::move(clique), *weight);
    }

    /// Discards each vertex with which no choice matters, and takes each without which none does.
    bool settle(Node& node, const Ranking<Value>& ranking) {
        const Wide floor = to_beat();
        const std::size_t first_new = node.chosen.size();
        std::size_t kept = 0;
        for (std::size_t place = 0; place < node.free.size(); ++place) {
            const Value worth = ranking.worth[place];
            if (edges_.whole(ranking.bound + worth - ranking.leaving) <= floor) continue;
            if (edges_.whole(ranking.bound - worth + ranking.entering) <= floor) {
                node.chosen.push_back(node.free[place]);
            } else {
                node.free[kept++] = node.free[place];
            }
        }
        node.free.resize(kept);
        return discard_conflicts(node, first_new);
    }

    /// Of the chosen vertices from `first` on. False if two of them are in conflict.
    bool discard_conflicts(Node& node, std::size_t first) {
        const Topology& conflicts = scope_.part().topology().listed()->conflicts;
        if (conflicts.edges() == 0) return true;
        ++stamp_;
        const auto is_marked = [&](Vertex v) { return mark_[v] == stamp_; };
        for (const Vertex v : std::span(node.chosen).subspan(first)) {
            for (const Vertex u : conflicts.list_of(v)) mark_[u] = stamp_;
        }
        std::erase_if(node.free, is_marked);
        return std::ranges::none_of(node.chosen, is_marked);
    }

    /// On the vertex with the most weight at stake.
    std::vector<Node> split(Node node) {
        if (node.free.empty()) return nodes_of(std::move(node));
        const auto most =
            std::ranges::max_element(node.free, {}, [&](Vertex v) { return bound_.stake_of(v); });
        const Vertex v = *most;
        node.free.erase(most);
        node.pace = first_pace;
        node.is_root = false;
        Node with = node;
        with.chosen.push_back(v);
        discard_conflicts(with, node.chosen.size());
        return nodes_of(std::move(node), std::move(with));
    }

    Run& run_;
    const Scope& scope_;
    const Problem& edges_;
    ShareBound<Value> bound_;
    std::vector<std::uint64_t> mark_;
    std::uint64_t stamp_ = 0;
};

template <class Value>
Proof shares_in(const Team& team) {
    return StackProver<SharesBrancher<Value>>::proof_of(
        std::make_shared<const SharedEdges<Value>>(team), team.options().threads);
}

Proof make_shares_proof(const ProofSetting& setting) {
    const ExactWeights weights(setting.team);
    Wide total = 0;
    const auto count = [&](Vertex, Wide weight) { total += weight < 0 ? -weight : weight; };
    for (Vertex v = 0; v < setting.team.instance().vertices(); ++v) {
        count(v, weights.own(v));
        weights.for_each_pair(v, count);
    }
    const bool is_narrow = total < highest_weight / (4 * SharedEdges<Weight>::unit);
    return is_narrow ? shares_in<Weight>(setting.team) : shares_in<Wide>(setting.team);
}

const char* need_of_shares(const ProofSetting& setting) {
    const Team& team = setting.team;
    const Instance& part = team.instance();
    const bool applies =
        part.unlisted_weight() && (part.unlisted_weight() == 0 || size_alone_matters(team)) &&
        part.graph().groups.empty() &&
        (team.scope().most() < part.vertices() || part.topology().listed()->conflicts.edges() == 0);
    return applies ? nullptr : "--unlisted zero, or a large complement and a greatest size";
}

/// Each vertex that a branch takes leaves a node behind, with its list of free vertices.
double bytes_for_shares(const ProofSetting& setting) {
    const Instance& part = setting.team.instance();
    const double vertices = part.vertices();
    const auto pairs = static_cast<double>(part.topology().listed()->weighted.edges());
    return setting.team.options().threads *
           (100 * (pairs + vertices) +
            sizeof(Vertex) * vertices * std::min<double>(setting.team.scope().most(), vertices));
}

}  // namespace

extern const ProofEntry shares_proof{make_shares_proof, need_of_shares, bytes_for_shares};

}  // namespace mewc
