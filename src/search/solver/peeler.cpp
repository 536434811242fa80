#include "search/solver/peeler.hpp"

#include <algorithm>
#include <queue>

#include "graph/induced.hpp"
#include "search/core/local_search.hpp"
#include "search/proofs/colouring/proof_board.hpp"

namespace mewc {

std::vector<bool> ends_of_heaviest_edges(const Instance& instance) {
    if (instance.edge_range().low == instance.edge_range().high) return {};
    constexpr std::size_t count = 64;
    std::priority_queue<std::pair<Weight, Vertex>, std::vector<std::pair<Weight, Vertex>>,
                        std::greater<>>
        heaviest;
    for (Vertex v = 0; v < instance.vertices(); ++v) {
        Weight weight = lowest_weight;
        instance.for_each_neighbour(v,
                                    [&](Vertex, Weight edge) { weight = std::max(weight, edge); });
        if (heaviest.size() == count && weight <= heaviest.top().first) continue;
        heaviest.emplace(weight, v);
        if (heaviest.size() > count) heaviest.pop();
    }
    std::vector<bool> is_end(instance.vertices());
    for (; !heaviest.empty(); heaviest.pop()) is_end[heaviest.top().second] = true;
    return is_end;
}

Peeler::Peeler(Run& run, const DegeneracyOrder& order, const std::vector<bool>& heavy_ends,
               Algorithm algorithm, Parameters parameters, EvaluatorKind kind, Isa isa)
    : run_(run),
      algorithm_(algorithm),
      parameters_(std::move(parameters)),
      kind_(kind),
      isa_(isa),
      graph_(run.team().instance(), order) {
    const std::vector<Vertex> roots = roots_by_core(order);
    for (std::size_t index = run.thread(); index < roots.size();
         index += run.team().options().threads)
        roots_.push_back(roots[index]);
    if (!heavy_ends.empty())
        std::stable_partition(roots_.begin(), roots_.end(),
                              [&](Vertex v) { return heavy_ends[v]; });
}

bool Peeler::advance(std::int64_t effort) {
    const bool is_portfolio = run_.team().options().algorithm == Algorithm::automatic;
    run_.credit(is_portfolio
                    ? "tabu"
                    : EnumNames<Algorithm>::names.at(static_cast<std::size_t>(algorithm_)));
    while (true) {
        if (next_ == roots_.size()) {
            roots_.resize(kept_);
            next_ = kept_ = 0;
            pass_ = std::min(pass_ + 1, 12U);
        }
        if (roots_.empty()) return true;
        if (effort <= 0 || !run_.running()) return false;

        const Vertex root = roots_[next_];
        const bool is_open = is_promising(root);
        if (!run_.running()) return false;
        ++next_;
        effort -= graph_.effort();
        count_root(run_, root, is_open, graph_.effort());
        if (!is_open) continue;
        roots_[kept_++] = root;
        if (run_.running()) effort -= search(root);
    }
}

bool Peeler::is_promising(Vertex root) {
    if (!graph_.load_if_promising(root, run_.proof_threshold(), run_) ||
        (graph_.size() > 512 && !run_.still_running()))
        return false;
    list_candidates(graph_, candidates_);
    bound_.apply(graph_, candidates_);
    const Weight alone = run_.team().instance().vertex_weight(root);
    return std::any_of(candidates_.begin(), candidates_.end(), [&](const Candidate& candidate) {
        return alone + candidate.bound > run_.proof_threshold();
    });
}

std::int64_t Peeler::search(Vertex root) {
    std::vector<Vertex> original(graph_.vertices().begin(), graph_.vertices().end());
    original.push_back(root);
    const Instance instance = subgraph(root);
    if (graph_.size() > 512 && !run_.still_running()) return 0;
    const Engine engine(instance, kind_, isa_, instance.vertices() < 256 ? instance.vertices() : 0,
                        run_.team().options().lanes);
    Walk walk(engine, run_, original);
    const std::uint64_t moves = (4 * std::uint64_t{instance.vertices()} + 16) << pass_;
    make_local_search(algorithm_, walk, parameters_)->advance(moves);
    return 20'000 + 10 * std::int64_t{graph_.size()} * graph_.size() +
           100 * static_cast<std::int64_t>(moves);
}

/// The root is its last vertex.
Instance Peeler::subgraph(Vertex root) const {
    const Instance& whole = run_.team().instance();
    std::vector<Edge> edges;
    WeightColumn weights;
    WeightColumn vertex_weights;
    for (Vertex u = 0; u < graph_.size(); ++u) {
        for (Vertex v = u + 1; v < graph_.size(); ++v) {
            if (graph_.adjacency(u)[v] == 0) continue;
            edges.push_back({u, v});
            weights.scaled.push_back(graph_.weights(u)[v]);
        }
        edges.push_back({u, graph_.size()});
        weights.scaled.push_back(graph_.root_edge(u));
        vertex_weights.scaled.push_back(whole.vertex_weight(graph_.vertices()[u]));
    }
    vertex_weights.scaled.push_back(whole.vertex_weight(root));
    return instance_from_sorted(edges, weights, std::move(vertex_weights));
}

}  // namespace mewc
