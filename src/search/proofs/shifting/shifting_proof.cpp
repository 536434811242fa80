// The proof for one vertex of each group: costs are shifted until the cheapest values bound every
// choice, and what that leaves open is split.
#include "graph/limits.hpp"
#include "search/proofs/shifting/shifted_costs.hpp"
#include "search/proofs/stack_prover.hpp"

namespace mewc {
namespace {

template <class Cost>
class ShiftingBrancher {
public:
    using Problem = CostNetwork<Cost>;
    struct Node : OpenNode {
        ShiftedCosts<Cost> costs;
        bool is_root = true;
    };

    static Node root(const Problem& network) { return {{}, ShiftedCosts<Cost>(network)}; }

    ShiftingBrancher(Run& run, const Problem& network)
        : run_(run), network_(network), failures_(network.links.size()) {}

    std::vector<Node> expand(Node node) {
        ShiftedCosts<Cost>& costs = node.costs;
        const Cost before = costs.low();
        const std::size_t values = count_values(costs);
        if (!shift(costs)) return {};
        try_greedy_choice(costs);
        if (!drop_dear_values(costs) || count_values(costs) == network_.groups())
            return finish(costs);
        if (network_.seeks_one) drop_dead_ends(costs);
        node.bound = network_.top - (costs.low() + network_.unit - 1) / network_.unit;
        // Another round pays while it closes a fair part of the gap, or drops many values.
        const bool pays =
            costs.low() - before > (limit() - costs.low()) / (node.is_root ? 200 : 20) ||
            count_values(costs) + std::max<std::size_t>(1, (values - network_.groups()) / 8) <=
                values;
        return pays ? nodes_of(std::move(node)) : split(std::move(node));
    }

    std::int64_t take_effort() { return std::exchange(scratch_.effort, 0); }

private:
    using Link = NetworkShape::Link;
    static constexpr int passes_of_a_round = 4;

    /// No dearer choice matters.
    Cost limit() {
        const Wide steps = network_.top - network_.weights.to_beat(run_.team()) - 1;
        return static_cast<Cost>(
                   std::clamp<Wide>(steps, -1, network_.conflict / network_.unit - 1)) *
               network_.unit;
    }

    std::size_t count_values(const ShiftedCosts<Cost>& costs) const {
        std::size_t values = 0;
        for (Vertex group = 0; group < network_.groups(); ++group)
            values += costs.live(group).size();
        return values;
    }

    bool shift(ShiftedCosts<Cost>& costs) {
        const Cost most = limit();
        const std::size_t links = network_.links.size();
        for (int pass = 0; pass < passes_of_a_round && run_.running(); ++pass) {
            for (std::size_t step = 0; step < links; ++step) {
                if (step % 1024 == 1023 && network_.sparse_links > 0 && !run_.still_running())
                    break;
                const std::size_t link = pass % 2 == 0 ? step : links - 1 - step;
                if (!costs.is_active(link) || costs.shift(link, most, scratch_)) continue;
                ++failures_[link];
                return false;
            }
            if (scratch_.effort > 4'000'000) run_.still_running();
        }
        scratch_.effort += 200 + 30 * network_.groups() + 8 * std::ssize(network_.links);
        return true;
    }

    bool drop_dear_values(ShiftedCosts<Cost>& costs) {
        const Cost most = limit();
        for (Vertex group = 0; group < network_.groups(); ++group) {
            if (!costs.drop_dear(group, most)) return false;
        }
        return true;
    }

    /// Offers the node's only choice, if it has one.
    std::vector<Node> finish(const ShiftedCosts<Cost>& costs) {
        for (Vertex group = 0; group < network_.groups(); ++group) {
            if (costs.live(group).size() != 1) return {};
        }
        try_greedy_choice(costs);
        return {};
    }

    /// Calls visit(link, the group at its other end) for the links that still have costs.
    template <class Visit>
    void for_each_link(const ShiftedCosts<Cost>& costs, Vertex group, Visit visit) const {
        for (const std::uint32_t index : network_.links_of[group]) {
            const Link& link = network_.links[index];
            if (costs.is_active(index)) visit(link, link.one + link.other - group);
        }
    }

    /// One group after another takes its cheapest value, and then each may think again.
    void try_greedy_choice(const ShiftedCosts<Cost>& costs) {
        choice_.assign(network_.groups(), no_vertex);
        Wide total = costs.low();
        for (const bool is_last : {false, true}) {
            for (Vertex group = 0; group < network_.groups(); ++group) {
                Wide least = unbounded;
                Wide own_part = 0;
                for (const Vertex value : costs.live(group)) {
                    Wide all = costs.cost(group, value);
                    Wide settled = all;  // Without the groups that are yet to think again.
                    if (all >= least) continue;
                    for_each_link(costs, group, [&](const Link& link, Vertex other) {
                        if (choice_[other] == no_vertex) return;
                        const Cost cell = costs.cell(link, group, value, choice_[other]);
                        all += cell;
                        settled += other < group ? cell : 0;
                        scratch_.effort += 3;
                    });
                    if (all >= least) continue;
                    least = all;
                    choice_[group] = value;
                    own_part = settled;
                }
                total += is_last ? own_part : 0;
            }
        }
        if (total > limit()) return;
        std::vector<Vertex> clique;
        for (Vertex group = 0; group < network_.groups(); ++group)
            clique.push_back(network_.vertex_at[network_.first[group] + choice_[group]]);
        ExactWeights::offer(run_, std::move(clique));
    }

    /// A value is a dead end if the group's cheapest does at least as well whatever the others
    /// choose (Goldstein's rule).
    void drop_dead_ends(ShiftedCosts<Cost>& costs) {
        for (Vertex group = 0; group < network_.groups(); ++group) {
            if (costs.live(group).size() == 1) continue;
            const Vertex rival = cheapest(costs, group);
            costs.drop(group, costs.low() + 4 * network_.conflict, [&](Vertex value) {
                Cost lead = value == rival ? -1 : costs.cost(group, value);
                for_each_link(costs, group, [&](const Link& link, Vertex other) {
                    if (link.is_sparse) lead = -1;  // The rule would visit all its pairs.
                    if (lead < 0) return;
                    Cost worst = 0;
                    for (const Vertex others : costs.live(other))
                        worst = std::min(worst, costs.cell(link, group, value, others) -
                                                    costs.cell(link, group, rival, others));
                    lead += worst;
                    scratch_.effort += 3 * std::ssize(costs.live(other));
                });
                return lead >= 0;
            });
        }
    }

    static Vertex cheapest(const ShiftedCosts<Cost>& costs, Vertex group) {
        return std::ranges::min(costs.live(group), {},
                                [&](Vertex value) { return costs.cost(group, value); });
    }

    /// The group whose links cost most under the greedy choice or have failed most, for its size.
    Vertex group_to_split(const ShiftedCosts<Cost>& costs) {
        const auto gap = static_cast<double>(limit() - costs.low() + 1);
        std::vector<double> scores(network_.groups(), 1e-9);
        std::vector<Vertex> best;
        for (Vertex group = 0; group < network_.groups(); ++group)
            best.push_back(cheapest(costs, group));
        for (std::size_t index = 0; index < network_.links.size(); ++index) {
            if (!costs.is_active(index)) continue;
            const Link& link = network_.links[index];
            const auto cell =
                static_cast<double>(costs.cell(link, link.one, best[link.one], best[link.other]));
            const double score = (std::min(cell / gap, 1.0) + 0.05) * (1 + failures_[index]);
            scores[link.one] += score;
            scores[link.other] += score;
        }
        for (Vertex group = 0; group < network_.groups(); ++group) {
            const std::size_t values = costs.live(group).size();
            scores[group] = values == 1 ? 0 : scores[group] / static_cast<double>(values + 4);
        }
        return static_cast<Vertex>(std::ranges::max_element(scores) - scores.begin());
    }

    /// Values that are numbered alike tend to be alike, so a large group is cut in the middle.
    std::vector<Node> split(Node node) {
        constexpr std::size_t large = 10;
        const Vertex group = group_to_split(node.costs);
        const std::span<const Vertex> live = node.costs.live(group);
        const Vertex favourite = cheapest(node.costs, group);
        const Vertex middle = live.size() > large ? live[live.size() / 2] : no_vertex;
        const auto is_near = [&](Vertex value) {
            return middle == no_vertex ? value == favourite
                                       : (value < middle) == (favourite < middle);
        };
        node.is_root = false;
        scratch_.effort += static_cast<std::int64_t>(node.costs.bytes() / 8);
        Node far = node;
        std::vector<Node> children;
        if (far.costs.drop(group, limit(), is_near)) children.push_back(std::move(far));
        if (node.costs.drop(group, limit(), std::not_fn(is_near)))
            children.push_back(std::move(node));
        return children;
    }

    Run& run_;
    const Problem& network_;
    typename ShiftedCosts<Cost>::Scratch scratch_;
    std::vector<Vertex> choice_;
    std::vector<std::uint32_t> failures_;  // By link.
};

template <class Cost>
Proof shifting_in(const Team& team, NetworkShape shape, Cost unit) {
    return StackProver<ShiftingBrancher<Cost>>::proof_of(
        std::make_shared<const CostNetwork<Cost>>(team, std::move(shape), unit),
        team.options().threads);
}

Proof make_shifting_proof(const ProofSetting& setting) {
    constexpr Wide finest_unit = 256;
    constexpr Wide room = Wide{1} << 58U;  // Shifted costs stay within some times the span.
    auto& shape = std::any_cast<NetworkShape&>(setting.prepared);
    const Wide unit = std::min(room / (span_of_choices(setting.team, shape) + 1), finest_unit);
    return unit > 0 ? shifting_in(setting.team, std::move(shape), static_cast<Weight>(unit))
                    : shifting_in(setting.team, std::move(shape), finest_unit);
}

const char* need_of_shifting(const ProofSetting& setting) {
    const Instance& part = setting.team.instance();
    const bool applies = !part.graph().groups.empty() && !setting.is_reduced &&
                         part.unlisted_weight().value_or(0) == 0 &&
                         (part.unlisted_weight() || part.vertices() <= limits::matrix_vertices / 4);
    return applies ? nullptr : "groups, in a graph that is not peeled";
}

double bytes_for_shifting(const ProofSetting& setting) {
    const auto& shape = setting.prepared.emplace<NetworkShape>(setting.team.instance());
    const double depth = std::min<Vertex>(shape.groups(), 100) * setting.team.options().threads;
    return sizeof(Wide) *
           (static_cast<double>(shape.cells) + depth * static_cast<double>(shape.sides));
}

}  // namespace

extern const ProofEntry shifting_proof{make_shifting_proof, need_of_shifting, bytes_for_shifting};

}  // namespace mewc
