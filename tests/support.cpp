#include "tests/support.hpp"

#include "graph/edge_list.hpp"

namespace mewc::test {

std::shared_ptr<const Graph> shared(Graph graph) {
    return std::make_shared<const Graph>(std::move(graph));
}

std::shared_ptr<const Graph> weighted_graph(Vertex vertices, double density, std::uint64_t seed,
                                            Weight low, Weight high) {
    Random random(seed);
    const auto draw = [&] {
        return low +
               static_cast<Weight>(random.next() % static_cast<std::uint64_t>(high - low + 1));
    };
    std::vector<Edge> edges;
    WeightColumn weights;
    for (Vertex u = 0; u < vertices; ++u) {
        for (Vertex v = u + 1; v < vertices; ++v) {
            if (random.fraction() >= density) continue;
            edges.push_back({u, v});
            weights.scaled.push_back(draw());
        }
    }
    Graph graph = graph_from_sorted(vertices, edges, weights);
    for (Vertex v = 0; v < vertices; ++v) graph.vertex_weights.scaled.push_back(draw());
    return shared(std::move(graph));
}

LoadedGraph parse(std::string_view content, const std::string& name, const ReadOptions& options) {
    return parse_graph(content, name, options);
}

std::string edges_of(const Graph& graph) {
    std::string text;
    for (Vertex u = 0; u < graph.vertices(); ++u) {
        graph.topology.for_each_arc(u, [&](Vertex v, std::size_t arc) {
            if (v < u) return;
            if (!text.empty()) text += ' ';
            text += graph.labels.text(u) + "-" + graph.labels.text(v) + ":" +
                    graph.edge_weights.at(arc).text();
        });
    }
    return text;
}

std::string error_of(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

std::vector<Weight> brute_force(const Instance& instance) {
    const Vertex n = instance.vertices();
    std::vector<std::optional<Weight>> weight_of(std::size_t{1} << n);
    weight_of[0] = 0;
    for (std::size_t set = 1; set < weight_of.size(); ++set) {
        const auto v = static_cast<Vertex>(std::countr_zero(set));
        auto weight = weight_of[set & (set - 1)];
        for (Vertex u = v + 1; weight && u < n; ++u) {
            if ((set >> u & 1U) == 0) continue;
            const auto edge = instance.edge_weight(u, v);
            weight = edge ? std::optional(*weight + *edge) : std::nullopt;
        }
        if (weight) weight_of[set] = *weight + instance.vertex_weight(v);
    }
    std::vector<Weight> weights;
    for (std::size_t set = 1; set < weight_of.size(); ++set) {
        const auto weight = weight_of[set];
        if (!weight) continue;
        bool improvable = false;
        for (Vertex v = 0; v < n; ++v) improvable |= weight_of[set | std::size_t{1} << v] > weight;
        if (!improvable) weights.push_back(*weight);
    }
    std::sort(weights.rbegin(), weights.rend());
    return weights;
}

std::vector<std::pair<EvaluatorKind, Isa>> all_arms() {
    std::vector<std::pair<EvaluatorKind, Isa>> arms;
    for (const EvaluatorKind kind : all_values<EvaluatorKind>()) {
        if (kind == EvaluatorKind::automatic) continue;
        for (const Isa isa : supported_isas()) {
            if (isa_of(kind, isa) == isa) arms.emplace_back(kind, isa);
        }
        if (isa_of(kind, Isa::novec) == Isa::novec) arms.emplace_back(kind, Isa::novec);
    }
    return arms;
}

}  // namespace mewc::test
