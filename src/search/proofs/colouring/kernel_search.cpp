// Feeds the proof kernel with roots, and the run with the kernel's moves and cliques.
#include <numeric>

#include "kernels/solver/vector_kernels.hpp"
#include "search/proofs/colouring/overlap_guard.hpp"
#include "search/proofs/colouring/root_search.hpp"

namespace mewc {
namespace {

ProofWeights kind_of_weights(const Instance& instance) {
    const auto [edge, vertex] = std::pair(instance.edge_range(), instance.vertex_range());
    if (instance.is_signed()) return ProofWeights::signed_edges;
    if (instance.is_uniform() && (edge.low > 0 || vertex.low > 0)) return ProofWeights::size;
    return edge.high == 0 ? ProofWeights::vertices : ProofWeights::edges;
}

class KernelSearch final : public RootSearch {
public:
    KernelSearch(Run& run, const ProofBoard& board)
        : RootSearch(run),
          instance_(run.team().instance()),
          board_(board),
          kernel_(vector_kernels(board.isa()).proof),
          matrix_(instance_),
          guard_(run.team().scope()) {
        state_.weights = kind_of_weights(instance_);
        state_.takes_universal = !run.team().scope().bounds_size() &&
                                 (board.only_maximal_cliques_matter() || !board.helpers().empty());
        if (!run.team().scope().quotas().empty()) {
            state_.context = &guard_;
            state_.barred_after = [](void* guard, const Vertex* clique, Vertex size) {
                return static_cast<OverlapGuard*>(guard)->barred_after({clique + 1, size - 1});
            };
        }
        if (board.matrix() == nullptr) {
            graph_.emplace(instance_, board.order());
        } else {
            all_vertices_.resize(instance_.vertices());
            std::iota(all_vertices_.begin(), all_vertices_.end(), Vertex{0});
        }
    }

    std::optional<std::int64_t> open(Vertex root) override {
        root_ = root;
        list_.clear();
        std::int64_t effort = graph_ ? list_neighbourhood() : list_later_neighbours();
        if (!run().running()) return std::nullopt;
        count_root(run(), root, !list_.empty(), effort);
        state_.open = 0;
        state_.is_pending = false;
        if (list_.empty()) return effort;

        point_at_helpers();
        guard_.enter(root, vertices());
        if (const std::uint8_t* barred = guard_.barred_after({}))
            std::erase_if(list_, [&](const ProofCandidate& each) { return barred[each.id] != 0; });
        const auto count = static_cast<Vertex>(list_.size());
        for (ProofCandidate& each : list_) each.gain = counts_size() ? 1 : each.gain;
        make_room(count);
        state_.threshold = kernel_threshold();
        state_.effort_left = 0;
        kernel_.open(state_, count, counts_size() ? 1 : instance_.vertex_weight(root));
        return effort - state_.effort_left;
    }

    bool is_open() const override { return state_.open > 0 || state_.is_pending; }

    std::int64_t advance(std::int64_t effort) override {
        constexpr std::int64_t between_polls = 200'000;
        const std::int64_t given = state_.effort_left = std::min(effort, between_polls);
        const std::uint64_t nodes = state_.nodes_left = run().moves_left();
        state_.threshold = kernel_threshold();
        state_.signature = run().signature();
        kernel_.advance(state_);
        run().count_signed(nodes - state_.nodes_left, state_.signature);
        if (state_.has_found) offer_found();
        const std::int64_t spent = given - state_.effort_left;
        run().end_move(spent * 16);
        return spent;
    }

    double progress() const override {
        double done = 0;
        for (Vertex depth = state_.open; depth-- > 0;) {
            const ProofNode& node = state_.nodes[depth];
            done = std::max(node.branches - node.left - 1.0 + done, 0.0) / node.branches;
        }
        return done;
    }

private:
    struct Free {
        std::size_t bytes;
        void operator()(char* memory) const { free_aligned(memory, bytes); }
    };

    bool counts_size() const { return state_.weights == ProofWeights::size; }
    std::span<const Vertex> vertices() const { return graph_ ? graph_->vertices() : all_vertices_; }

    /// Where all vertices weigh alike and all edges too.
    __int128_t weight_of_size(Weight size) const {
        return __int128_t{size} * instance_.vertex_range().low +
               __int128_t{size * (size - 1) / 2} * instance_.edge_range().low;
    }
    Weight kernel_threshold() {
        if (!counts_size()) return threshold();
        while (size_threshold_ > 0 && weight_of_size(size_threshold_) > threshold())
            --size_threshold_;
        while (size_threshold_ <= board_.order().degeneracy &&
               weight_of_size(size_threshold_ + 1) <= threshold())
            ++size_threshold_;
        return size_threshold_;
    }

    void point_at_helpers() {
        if (board_.helpers().empty()) return;
        helpers_.clear();
        for (const Vertex v : vertices()) helpers_.push_back(board_.helpers()[v]);
        state_.may_be_universal = helpers_.data();
    }

    std::int64_t list_neighbourhood() {
        if (!graph_->load_if_promising(root_, threshold(), run())) return graph_->effort();
        matrix_.load(*graph_);
        state_.matrix = matrix_.view();
        for (Vertex index = 0; index < graph_->size(); ++index)
            list_.push_back({.id = index, .gain = graph_->gain(index)});
        return graph_->effort() + std::int64_t{graph_->size()} * graph_->size();
    }

    std::int64_t list_later_neighbours() {
        const auto& position = board_.order().position;
        state_.matrix = *board_.matrix();
        instance_.for_each_neighbour(root_, [&](Vertex u, Weight weight) {
            if (position[u] > position[root_])
                list_.push_back({.id = u, .gain = weight + instance_.vertex_weight(u)});
        });
        return 100 + 4 * std::int64_t{instance_.topology().degree(root_)};
    }

    /// Deeper tables are made only while they fit, so the room depends on the count alone.
    void make_room(std::size_t count) {
        constexpr std::size_t deeper_tables = 4 << 20;
        const std::size_t first_table = proof_table_bytes(count, !counts_size());
        const std::size_t tables =
            (first_table + std::min(count * first_table, deeper_tables)) / 64 * 64 + 64;
        const std::size_t bytes = tables + (count + 2) * proof_node_bytes(count);
        if (!memory_ || memory_.get_deleter().bytes < bytes) {
            memory_.reset();
            memory_ = {static_cast<char*>(allocate_aligned(bytes)), Free{bytes}};
        }
        list_.resize(2 * count);
        nodes_.resize(count + 2);
        clique_.resize(count + 2);
        state_.list = list_.data();
        state_.tables = memory_.get();
        state_.tables_end = state_.node_memory = memory_.get() + tables;
        state_.nodes = nodes_.data();
        state_.clique = clique_.data();
    }

    void offer_found() {
        std::vector<Vertex> clique{root_};
        for (Vertex depth = 1; depth <= state_.open; ++depth)
            clique.push_back(vertices()[clique_[depth]]);
        const Weight weight = nodes_[state_.open].weight;
        run().offer(std::move(clique),
                    counts_size() ? static_cast<Weight>(weight_of_size(weight)) : weight);
    }

    const Instance& instance_;
    const ProofBoard& board_;
    const ProofKernel& kernel_;
    std::optional<Neighbourhood> graph_;
    CellMatrix matrix_;
    std::vector<Vertex> all_vertices_;
    std::vector<std::uint8_t> helpers_;
    OverlapGuard guard_;
    Vertex root_ = 0;
    Weight size_threshold_ = 0;

    ProofState state_{};  // Points into what follows.
    std::unique_ptr<char, Free> memory_{nullptr, Free{0}};
    std::vector<ProofCandidate> list_;
    std::vector<ProofNode> nodes_;
    std::vector<Vertex> clique_;
};

}  // namespace

std::unique_ptr<RootSearch> make_kernel_search(Run& run, const ProofBoard& board) {
    return std::make_unique<KernelSearch>(run, board);
}

}  // namespace mewc
