#pragma once

#include <cmath>
#include <numeric>

#include "search/proofs/exact_weights.hpp"

namespace mewc {

/// A scope's listed pairs as numbered edges. The *arc* 2e leaves the higher end of edge e, and
/// 2e + 1 the lower.
template <class Value>
struct SharedEdges {
    static constexpr Value unit = 1 << 12;  // So that a share can be a small part of a weight.

    explicit SharedEdges(const Team& team) : weights(team), arcs_of(team.instance().vertices()) {
        for (Vertex v = 0; v < arcs_of.size(); ++v) {
            own.push_back(static_cast<Value>(weights.own(v)) * unit);
            weights.for_each_pair(v, [&](Vertex u, Wide pair) {
                if (u > v || pair == 0) return;
                const auto arc = static_cast<std::uint32_t>(2 * weight.size());
                arcs_of[v].push_back({u, arc});
                arcs_of[u].push_back({v, arc + 1});
                weight.push_back(static_cast<Value>(pair) * unit);
            });
        }
    }

    /// In the ExactWeights, rounded down.
    static Wide whole(Value value) { return value >> 12; }

    struct Arc {
        Vertex to;
        std::uint32_t number;
    };
    ExactWeights weights;
    std::vector<std::vector<Arc>> arcs_of;
    std::vector<Value> own;
    std::vector<Value> weight;  // By edge.
};

/// What the free vertices of a node are worth under one split. The *leaders* are the most valuable.
template <class Value>
struct Ranking {
    std::vector<Value> worth;  // By place among the free vertices.
    Value bound = 0;
    Value leaving = 0;   // The least that the bound loses to make room for another vertex.
    Value entering = 0;  // The most that it gains in place of a leader.
};

/// One thread's split of the weights, and the bound that it gives for one node at a time.
template <class Value>
class ShareBound {
public:
    explicit ShareBound(const SharedEdges<Value>& edges)
        : edges_(edges), place_of_(edges.own.size(), no_vertex), pull_(edges.weight.size()) {
        for (const Value weight : edges.weight) share_.insert(share_.end(), 2, weight / 2);
    }

    /// From `least` to `most` of the free vertices may join the chosen ones.
    void load(std::span<const Vertex> chosen, std::span<const Vertex> free, Vertex least,
              Vertex most) {
        for (const Vertex v : free_) place_of_[v] = no_vertex;
        free_.assign(free.begin(), free.end());
        const auto size = static_cast<Vertex>(free.size());
        least_ = least;
        most_ = std::min(most, size);
        own_.clear();
        for (const Vertex v : free) {
            place_of_[v] = static_cast<Vertex>(own_.size());
            own_.push_back(edges_.own[v]);
        }
        take_in(chosen);
        starts_.assign(1, 0);
        arcs_.clear();
        for (const Vertex v : free) {
            for (const auto [to, number] : edges_.arcs_of[v]) {
                if (place_of_[to] != no_vertex) arcs_.push_back({place_of_[to], number});
            }
            starts_.push_back(arcs_.size());
            effort_ += 30 + 3 * std::ssize(edges_.arcs_of[v]);
        }
        ranking_.worth.resize(size);
        counted_.resize(size);
        is_leader_.assign(size, 0);
        is_stale_.assign(size, 1);
        order_.resize(size);
        std::iota(order_.begin(), order_.end(), Vertex{0});
        leaders_ = 0;
    }

    const Ranking<Value>& rank() {
        std::vector<Value>& worth = ranking_.worth;
        Vertex gainful = 0;
        for (Vertex place = 0; place < worth.size(); ++place) {
            if (std::exchange(is_stale_[place], 0) != 0) appraise(place);
            gainful += worth[place] > 0 ? 1 : 0;
        }
        for (const Vertex place : leaders()) is_leader_[place] = 0;
        leaders_ = std::clamp(gainful, least_, most_);
        // With the place in it, the order is the same under every standard library.
        std::ranges::nth_element(order_, order_.begin() + leaders_, std::greater(),
                                 [&](Vertex place) { return std::pair(worth[place], place); });
        ranking_.bound = base_;
        Value least = leaders_ > 0 ? worth[order_[0]] : 0;
        for (const Vertex place : leaders()) {
            is_leader_[place] = 1;
            ranking_.bound += worth[place];
            least = std::min(least, worth[place]);
        }
        const Value next =
            leaders_ < order_.size() ? worth[order_[leaders_]] : std::min<Value>(least, 0);
        ranking_.leaving = leaders_ == most_ ? least : std::min<Value>(least, 0);
        ranking_.entering = leaders_ == least_ ? next : std::max<Value>(next, 0);
        effort_ += 100 + 10 * std::ssize(worth);
        return ranking_;
    }

    /// Their places among the free vertices.
    std::span<const Vertex> leaders() const { return std::span(order_).first(leaders_); }

    /// With the chosen vertices, and whatever their conflicts.
    Value weight_of_leaders() {
        Value weight = base_;
        for (const Vertex place : leaders()) {
            weight += own_[place];
            for (const Arc arc : arcs_at(place)) {
                if (arc.to < place && is_leader_[arc.to] != 0)
                    weight += edges_.weight[arc.number / 2];
            }
            effort_ += 2 * std::ssize(arcs_at(place));
        }
        return weight;
    }

    /// Where only one end counts an edge, moves some of its share to the other: `amount` in all.
    /// False if there is no such edge.
    bool step(double amount) {
        const auto for_each_counted = [&](auto visit) {
            for (const Vertex place : leaders()) {
                for (const Arc arc : arcs_at(place).first(counted_[place])) visit(place, arc);
                effort_ += 3 * counted_[place];
            }
        };
        for_each_counted([&](Vertex, Arc arc) { ++pull_[arc.number / 2]; });
        Value one_sided = 0;
        for_each_counted([&](Vertex, Arc arc) {
            if (pull_[arc.number / 2] == 1) one_sided += edges_.weight[arc.number / 2];
        });
        const double part =
            one_sided > 0 ? std::min(amount / static_cast<double>(one_sided), 1.0) : 0;
        for_each_counted([&](Vertex place, Arc arc) {
            if (std::exchange(pull_[arc.number / 2], 0) != 1) return;
            const auto wanted =
                static_cast<Value>(part * static_cast<double>(edges_.weight[arc.number / 2]));
            const Value moved = std::clamp<Value>(wanted, 0, share_[arc.number]);
            share_[arc.number] -= moved;
            share_[arc.number ^ 1U] += moved;
            is_stale_[place] = is_stale_[arc.to] = 1;
        });
        return one_sided > 0;
    }

    bool has_shares() const { return !arcs_.empty(); }

    /// For a free vertex.
    Value stake_of(Vertex v) {
        Value stake = own_[place_of_[v]];
        for (const Arc arc : arcs_at(place_of_[v])) {
            const Value weight = edges_.weight[arc.number / 2];
            stake += weight < 0 ? -weight : weight;
        }
        return stake;
    }

    std::int64_t take_effort() { return std::exchange(effort_, 0); }

private:
    using Arc = typename SharedEdges<Value>::Arc;

    std::span<Arc> arcs_at(Vertex place) {
        return std::span(arcs_).subspan(starts_[place], starts_[place + 1] - starts_[place]);
    }

    /// Their weight is the base, and their edges to a free vertex become its own weight.
    void take_in(std::span<const Vertex> chosen) {
        constexpr Vertex taken = no_vertex - 1;
        base_ = 0;
        for (const Vertex v : chosen) {
            base_ += edges_.own[v];
            for (const auto [to, number] : edges_.arcs_of[v]) {
                if (place_of_[to] != no_vertex)
                    (place_of_[to] == taken ? base_ : own_[place_of_[to]]) +=
                        edges_.weight[number / 2];
            }
            place_of_[v] = taken;
            effort_ += 10 + 3 * std::ssize(edges_.arcs_of[v]);
        }
        for (const Vertex v : chosen) place_of_[v] = no_vertex;
    }

    /// Puts the arcs whose shares count first.
    void appraise(Vertex place) {
        const std::span<Arc> arcs = arcs_at(place);
        auto end = std::partition(arcs.begin(), arcs.end(),
                                  [&](Arc arc) { return share_[arc.number] > 0; });
        if (end - arcs.begin() >= most_) {
            std::ranges::nth_element(
                arcs.begin(), arcs.begin() + (most_ - 1), end, std::greater(),
                [&](Arc arc) { return std::pair(share_[arc.number], arc.number); });
            end = arcs.begin() + (most_ - 1);
            effort_ += 8 * std::ssize(arcs);
        }
        counted_[place] = static_cast<Vertex>(end - arcs.begin());
        Value worth = own_[place];
        for (const Arc arc : arcs.first(counted_[place])) worth += share_[arc.number];
        ranking_.worth[place] = worth;
        effort_ += 10 + 3 * std::ssize(arcs);
    }

    const SharedEdges<Value>& edges_;
    std::vector<Value> share_;  // By arc. It outlasts a node, as the start for the next.
    std::vector<Vertex> place_of_;
    std::vector<std::uint8_t> pull_;  // By edge: the ends that count it.

    std::vector<Vertex> free_;
    Vertex least_ = 0;
    Vertex most_ = 0;
    Value base_ = 0;
    std::vector<Value> own_;
    std::vector<std::size_t> starts_;
    std::vector<Arc> arcs_;  // They lead to places.

    Ranking<Value> ranking_;
    std::vector<Vertex> counted_;
    std::vector<Vertex> order_;
    Vertex leaders_ = 0;
    std::vector<std::uint8_t> is_leader_;
    std::vector<std::uint8_t> is_stale_;
    std::int64_t effort_ = 0;
};

}  // namespace mewc
