// Branch and bound under bounds on the size, where a clique that matters need not be maximal.
#include "search/proofs/colouring/overlap_guard.hpp"
#include "search/proofs/colouring/root_search.hpp"
#include "search/proofs/colouring/size_bound.hpp"

namespace mewc {
namespace {

class SizedSearch final : public RootSearch {
public:
    SizedSearch(Run& run, const ProofBoard& board)
        : RootSearch(run),
          scope_(run.team().scope()),
          board_(board),
          graph_(scope_.part(), board.order()),
          guard_(scope_),
          is_complete_(scope_.part().topology().density() == 1) {}

    std::optional<std::int64_t> open(Vertex root) override {
        root_ = root;
        places_.clear();
        depth_ = 0;
        const bool is_promising =
            scope_.most() > 1 && graph_.load_if_promising(root, threshold(), run());
        if (!run().running()) return std::nullopt;
        std::int64_t effort = graph_.effort() + 16;
        if (is_promising) {
            guard_.enter(root, graph_.vertices());
            sizes_.load(graph_, scope_.most() - 1);
            Node& node = push(scope_.part().vertex_weight(root));
            list_candidates(graph_, node.candidates);
            effort += bound(node) + 10 * std::int64_t{graph_.size()} * graph_.size();
        }
        count_root(run(), root, is_promising, effort);
        return effort;
    }

    bool is_open() const override { return depth_ > 0; }

    std::int64_t advance(std::int64_t effort) override {
        std::int64_t spent = 0;
        for (close_spent_nodes(); is_open() && spent < effort && run().running();
             close_spent_nodes())
            spent += branch();
        return spent;
    }

    double progress() const override {
        double done = 0;
        for (std::size_t depth = depth_; depth-- > 0;) {
            const Node& node = nodes_[depth];
            done = std::max(node.tried - 1.0 + done, 0.0) /
                   static_cast<double>(node.tried + node.candidates.size() + 1);
        }
        return done;
    }

private:
    struct Node {
        std::vector<Candidate> candidates;  // The untried ones; the last is next.
        Weight weight = 0;
        Vertex tried = 0;
        bool has_one_branch = false;
    };

    /// How many more the deepest node's clique needs.
    Vertex needed() const { return scope_.least() - std::min(scope_.least(), depth_); }

    Node& push(Weight weight) {
        if (nodes_.size() == depth_) nodes_.emplace_back();
        Node& node = nodes_[depth_++];
        node.candidates.clear();
        node.weight = weight;
        node.tried = 0;
        node.has_one_branch = false;
        return node;
    }

    bool promises(const Node& node, const Candidate& candidate) const {
        return candidate.sets >= needed() &&
               __int128_t{node.weight} + candidate.bound > threshold();
    }

    /// A candidate that promises nothing may still join a later one's clique, so only the last
    /// goes.
    void close_spent_nodes() {
        while (depth_ > 0) {
            Node& node = nodes_[depth_ - 1];
            if (node.has_one_branch && !node.candidates.empty() &&
                (node.tried > 0 || !promises(node, node.candidates.back())))
                node.candidates.clear();
            while (!node.candidates.empty() && !promises(node, node.candidates.back()))
                node.candidates.pop_back();
            if (!node.candidates.empty()) return;
            if (--depth_ > 0) places_.pop_back();
        }
    }

    /// By colouring where the classes limit the clique, and by size where the scope does.
    std::int64_t bound(Node& node) {
        std::vector<Candidate>& candidates = node.candidates;
        if (const std::uint8_t* barred = guard_.barred_after(places_))
            std::erase_if(candidates,
                          [&](const Candidate& each) { return barred[each.index] != 0; });
        const Vertex room = scope_.most() - depth_;
        const auto count = std::ssize(candidates);
        if (room == 0 || count == 0 || count < needed()) {
            candidates.clear();
            return 0;
        }
        const bool colours = !is_complete_ && room > 2;
        if (colours) {
            colouring_.apply(graph_, candidates);
            if (std::ranges::none_of(candidates,
                                     [&](const Candidate& each) { return promises(node, each); }))
                candidates.clear();
        }
        if (!candidates.empty() && (!colours || candidates.back().sets > room ||
                                    (needed() > 1 && scope_.part().is_signed())))
            sizes_.apply(needed(), room, candidates);
        if (candidates.size() > 1 && candidates.back().sets <= room) take_universal(node);
        return count * (30 + (colours ? count : 0));
    }

    /// Where no clique can fill the room, one that lacks a helper which is adjacent to all the
    /// other candidates does not matter. That helper then is the only branch.
    void take_universal(Node& node) {
        std::vector<Candidate>& candidates = node.candidates;
        const bool all_help = board_.only_maximal_cliques_matter();
        if (!all_help && board_.helpers().empty()) return;
        const auto is_universal = [&](const Candidate& each) {
            const std::uint8_t* adjacent = graph_.adjacency(each.index);
            return (all_help || board_.helpers()[graph_.vertices()[each.index]] != 0) &&
                   std::ranges::all_of(candidates, [&](const Candidate& other) {
                       return adjacent[other.index] != 0 || other.index == each.index;
                   });
        };
        const auto universal = std::ranges::find_if(candidates, is_universal);
        if (universal == candidates.end()) return;
        universal->bound = std::ranges::max(candidates, {}, &Candidate::bound).bound;
        universal->sets = candidates.back().sets;
        std::swap(*universal, candidates.back());
        node.has_one_branch = true;
    }

    std::int64_t branch() {
        const Candidate chosen = nodes_[depth_ - 1].candidates.back();
        nodes_[depth_ - 1].candidates.pop_back();
        ++nodes_[depth_ - 1].tried;
        places_.push_back(chosen.index);
        Node& child = push(nodes_[depth_ - 1].weight + chosen.gain);

        const std::vector<Candidate>& siblings = nodes_[depth_ - 2].candidates;
        const std::uint8_t* adjacent = graph_.adjacency(chosen.index);
        const Weight* weights = graph_.weights(chosen.index);
        child.candidates.resize(siblings.size());
        std::size_t count = 0;
        for (const Candidate& sibling : siblings) {
            child.candidates[count] = {sibling.index, sibling.gain + weights[sibling.index], 0};
            count += adjacent[sibling.index];
        }
        child.candidates.resize(count);
        const std::int64_t effort = 32 + std::ssize(siblings) + bound(child);

        run().count(MoveKind::node, graph_.vertices()[chosen.index]);
        if (needed() == 0 && child.weight > threshold()) {
            std::vector<Vertex> clique{root_};
            for (const Vertex place : places_) clique.push_back(graph_.vertices()[place]);
            run().offer(std::move(clique), child.weight);
        }
        run().end_move(effort * 16);
        return effort;
    }

    const Scope& scope_;
    const ProofBoard& board_;
    Neighbourhood graph_;
    OverlapGuard guard_;
    ColouringBound colouring_;
    SizeBound sizes_;
    bool is_complete_;
    Vertex root_ = 0;
    std::vector<Vertex> places_;  // The members but the root, in the neighbourhood.
    std::vector<Node> nodes_;     // Never shrinks, so that the lists keep their memory.
    Vertex depth_ = 0;            // The open nodes, and so the size of the deepest one's clique.
};

}  // namespace

std::unique_ptr<RootSearch> make_sized_search(Run& run, const ProofBoard& board) {
    return std::make_unique<SizedSearch>(run, board);
}

}  // namespace mewc
