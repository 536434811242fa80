// Depth-first branch and bound on one stack for all threads, for any kind of node.
#pragma once

#include "search/proofs/exact_weights.hpp"
#include "search/proofs/node_stack.hpp"
#include "search/proofs/proof.hpp"

namespace mewc {

struct OpenNode {
    Wide bound = unbounded;  // In the proof's ExactWeights.
    double share = 1;        // Of the whole tree.
};

/// A list in braces would copy each node.
template <class Node, class... More>
std::vector<Node> nodes_of(Node first, More... more) {
    std::vector<Node> nodes;
    nodes.push_back(std::move(first));
    (nodes.push_back(std::move(more)), ...);
    return nodes;
}

/// A Brancher is made from a run and its `Problem`, which has the `weights` and gives the root().
/// Its expand() takes a `Node`, and gives what is left of it: nothing, the node after a round of
/// tightening, or its branches with the most promising last. take_effort() says what that took.
template <class Brancher>
class StackProver final : public Prover {
public:
    using Problem = typename Brancher::Problem;
    using Node = typename Brancher::Node;

    static Proof proof_of(std::shared_ptr<const Problem> problem, unsigned threads) {
        const auto stack = std::make_shared<NodeStack<Node>>(threads);
        stack->push(Brancher::root(*problem));
        return [=](Run& run) { return std::make_unique<StackProver>(run, *problem, *stack); };
    }

    StackProver(Run& run, const Problem& problem, NodeStack<Node>& stack)
        : run_(run), weights_(problem.weights), stack_(stack), brancher_(run, problem) {}

    bool advance(double effort) override {
        for (credit_ += effort; credit_ > 0 && run_.running();) {
            std::optional<Node> node = stack_.take(run_.thread());
            if (!node) {
                credit_ = 0;
                run_.still_running();
                break;
            }
            run_.count(MoveKind::node, static_cast<Vertex>(node->bound));
            const double share = node->share;
            std::vector<Node> children = brancher_.expand(std::move(*node));
            for (Node& child : children) child.share = share / static_cast<double>(children.size());
            stack_.replace(run_.thread(), share, std::move(children));
            const std::int64_t taken = brancher_.take_effort();
            credit_ -= static_cast<double>(taken);
            spent_ += static_cast<double>(taken);
            run_.end_move(4 * taken);
        }
        const std::optional<Wide> bound = stack_.bound();
        bound ? weights_.offer_bound(run_.team(), *bound) : run_.team().conclude();
        return bound.has_value();
    }

    /// These proofs mostly end at once or never, so the first moments are theirs.
    Outlook outlook() const override {
        constexpr double first_moments = 3e8;
        constexpr double fair_try = 3e9;
        constexpr double about_a_minute = 2e11;
        if (spent_ < first_moments) return Outlook::closing;
        return spent_ < std::max(fair_try, about_a_minute * share_done()) ? Outlook::near
                                                                          : Outlook::far;
    }
    double share_done() const override { return stack_.share_done(); }

private:
    Run& run_;
    const ExactWeights& weights_;
    NodeStack<Node>& stack_;
    Brancher brancher_;
    double credit_ = 0;
    double spent_ = 0;
};

}  // namespace mewc
