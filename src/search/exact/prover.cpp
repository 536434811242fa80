#include "search/exact/prover.hpp"

namespace mewc {

Prover::Prover(Run& run, const DegeneracyOrder& order)
    : run_(run), order_(order), graph_(run.team().instance(), order), next_root_(run.thread()) {}

double Prover::progress() const {
    return static_cast<double>(next_root_) / static_cast<double>(order_.order.size());
}

bool Prover::advance(std::int64_t effort) {
    run_.credit("proof");
    while (true) {
        while (!clique_.empty()) {
            Node& node = nodes_[clique_.size() - 1];
            while (!node.candidates.empty() &&
                   node.weight + node.candidates.back().bound <= run_.threshold())
                node.candidates.pop_back();
            if (!node.candidates.empty()) break;
            clique_.pop_back();
        }
        if (clique_.empty() && next_root_ >= order_.order.size()) return true;
        if (effort <= 0 || !run_.running()) return false;
        effort -= clique_.empty() ? open_root() : branch();
    }
}

Prover::Node& Prover::push(Vertex v, Weight weight) {
    if (nodes_.size() == clique_.size()) nodes_.emplace_back();
    clique_.push_back(v);
    Node& node = nodes_[clique_.size() - 1];
    node.weight = weight;
    node.candidates.clear();
    return node;
}

std::int64_t Prover::open_root() {
    const Vertex root = order_.order[order_.order.size() - 1 - next_root_];
    const bool is_open = graph_.load_if_promising(root, run_);
    if (!run_.running()) return 0;
    next_root_ += run_.team().options().threads;
    std::int64_t effort = graph_.effort();
    if (is_open) {
        Node& node = push(root, run_.team().instance().vertex_weight(root));
        list_candidates(graph_, node.candidates);
        bound_.apply(graph_, node.candidates);
        effort += std::int64_t{graph_.size()} * graph_.size();
    }
    count_root(run_, root, is_open, effort);
    return effort;
}

std::int64_t Prover::branch() {
    const std::size_t depth = clique_.size();
    const Candidate chosen = nodes_[depth - 1].candidates.back();
    nodes_[depth - 1].candidates.pop_back();
    Node& child = push(graph_.vertices()[chosen.index], nodes_[depth - 1].weight + chosen.gain);

    const std::vector<Candidate>& siblings = nodes_[depth - 1].candidates;
    const std::uint8_t* adjacent = graph_.adjacency(chosen.index);
    const Weight* weights = graph_.weights(chosen.index);
    child.candidates.resize(siblings.size());
    std::size_t count = 0;
    for (const Candidate& sibling : siblings) {
        child.candidates[count] = {sibling.index, sibling.gain + weights[sibling.index], 0};
        count += adjacent[sibling.index];
    }
    child.candidates.resize(count);
    bound_.apply(graph_, child.candidates);

    const auto effort = static_cast<std::int64_t>(32 + siblings.size() + count * (count + 16));
    run_.count(MoveKind::node, clique_.back());
    if (child.weight > run_.threshold()) run_.offer(clique_, child.weight);
    run_.end_move(effort * 16);
    return effort;
}

}  // namespace mewc
