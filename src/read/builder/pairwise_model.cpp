#include "read/builder/pairwise_model.hpp"

#include <algorithm>
#include <numeric>

#include "graph/all_pairs.hpp"
#include "graph/limits.hpp"
#include "graph/listed.hpp"

namespace mewc {

PairwiseModel::PairwiseModel(Words& words, std::int64_t variables, const Reading& reading)
    : words_(words), reading_(reading) {
    for (std::int64_t variable = 0; variable < variables; ++variable) {
        const std::uint64_t end =
            first_.back() + words.integer("number of values", 1, limits::model_values);
        if (end > limits::model_values)
            reading.fail(words.line(), "the variables have more than the limit of {} values",
                         limits::model_values);
        first_.push_back(static_cast<Vertex>(end));
    }
    own_.resize(first_.back());
}

PairwiseModel::Variables PairwiseModel::read_variables(std::int64_t arity, std::int64_t function) {
    if (arity > 2)
        reading_.fail(words_.line(),
                      "function {} has {} variables, and only functions of at most two are read",
                      function, arity);
    Variables variables;
    while (std::ssize(variables) < arity)
        variables.push_back(
            static_cast<Vertex>(words_.integer("variable", 0, std::ssize(first_) - 2)));
    if (arity == 2 && variables[0] == variables[1])
        reading_.fail(words_.line(), "function {} names variable {} twice", function, variables[0]);
    return variables;
}

std::uint64_t PairwiseModel::cells_of(const Variables& variables) const {
    std::uint64_t cells = 1;
    for (const Vertex variable : variables) cells *= values_of(variable);
    return cells;
}

void PairwiseModel::expect_cells(std::uint64_t cells) const {
    reading_.advance(cells);
    if (pairs_.size() + cells > limits::model_pairs)
        reading_.fail(words_.line(), "the functions weigh more than the limit of {} pairs",
                      limits::model_pairs);
}

void PairwiseModel::expect_implied(std::uint64_t pairs) {
    implied_ += pairs;
    const std::string obstacle = obstacle_to(
        listing_pairs("what the file rules out by default", static_cast<double>(implied_),
                      "toulbar2 takes such tables as they are"),
        reading_.options.time_limit);
    if (!obstacle.empty()) reading_.fail_with(words_.line(), obstacle);
}

void PairwiseModel::add_to(Weight& sum, Weight weight) const {
    if (sum == forbidden || weight == forbidden) {
        sum = forbidden;
    } else if (__builtin_add_overflow(sum, weight, &sum) || sum == forbidden) {
        reading_.fail(0, "the weights of one value or pair add up to more than 63 bits");
    }
}

void PairwiseModel::add(const Variables& variables, std::uint64_t cell, Weight weight) {
    if (weight == 0) return;
    if (variables.empty()) return add_to(constant_, weight);
    if (variables.size() == 1) return add_to(own_[first_[variables[0]] + cell], weight);
    if (pairs_.size() % (1U << 20U) == 0) reading_.advance(0);
    const std::uint64_t width = values_of(variables[1]);
    pairs_.push_back({static_cast<Vertex>(first_[variables[0]] + cell / width),
                      static_cast<Vertex>(first_[variables[1]] + cell % width), weight});
}

/// A forbidden value stays a vertex, which is in conflict with all values of another variable. It
/// weighs as the worst of its own variable, so that it draws no search.
void PairwiseModel::rule_out_forbidden_values(bool minimises) {
    Variables smallest(first_.size() - 1);
    std::iota(smallest.begin(), smallest.end(), Vertex{0});
    std::ranges::stable_sort(smallest, {}, [&](Vertex variable) { return values_of(variable); });
    for (Vertex variable = 0; variable < smallest.size() && smallest.size() > 1; ++variable) {
        const Vertex other = smallest[smallest[0] == variable ? 1 : 0];
        Weight worst = 0;
        for (Vertex v = first_[variable]; v < first_[variable + 1]; ++v) {
            if (own_[v] != forbidden)
                worst = minimises ? std::max(worst, own_[v]) : std::min(worst, own_[v]);
        }
        for (Vertex v = first_[variable]; v < first_[variable + 1]; ++v) {
            if (own_[v] != forbidden) continue;
            own_[v] = worst;
            expect_implied(values_of(other));
            expect_cells(values_of(other));
            for (Vertex u = first_[other]; u < first_[other + 1]; ++u)
                pairs_.push_back({u, v, forbidden});
        }
    }
}

/// Gives each value's vertex. The forbidden values of a lone variable have none.
std::vector<Vertex> PairwiseModel::name_vertices(Graph& graph) const {
    std::vector<std::tuple<std::string, Vertex, Vertex>> named;
    for (Vertex variable = 0; variable + 1 < first_.size(); ++variable) {
        graph.groups.names.push_back(std::to_string(variable));
        for (Vertex v = first_[variable]; v < first_[variable + 1]; ++v) {
            if (own_[v] != forbidden)
                named.emplace_back(fmt::format("{}={}", variable, v - first_[variable]), variable,
                                   v);
        }
    }
    if (named.empty()) reading_.fail(0, "every value of the only variable is forbidden");
    std::ranges::sort(named);
    std::vector<Vertex> vertex_of(own_.size(), no_vertex);
    for (auto& [name, variable, v] : named) {
        vertex_of[v] = static_cast<Vertex>(graph.groups.of.size());
        graph.labels.names.push_back(std::move(name));
        graph.groups.of.push_back(variable);
        graph.vertex_weights.scaled.push_back(own_[v]);
    }
    return vertex_of;
}

Graph PairwiseModel::finish(int decimals, PosedProblem posed) && {
    for (Vertex v = 0; v < first_[1]; ++v) add_to(own_[v], constant_);
    rule_out_forbidden_values(posed.minimises);
    Graph graph{.vertex_weights = {.decimals = decimals}, .posed = posed};
    const std::vector<Vertex> vertex_of = name_vertices(graph);
    for (Pair& pair : pairs_) {
        const auto [u, v] = std::minmax(vertex_of[pair.u], vertex_of[pair.v]);
        pair = {u, v, pair.weight};
    }
    const auto key = [](const Pair& pair) { return std::uint64_t{pair.u} << 32U | pair.v; };
    std::ranges::sort(pairs_, {}, key);
    std::vector<Edge> edges;
    std::vector<Edge> conflicts;
    WeightColumn weights{.decimals = decimals};
    for (std::size_t index = 0; index < pairs_.size();) {
        Pair sum = pairs_[index];
        while (++index < pairs_.size() && key(pairs_[index]) == key(sum))
            add_to(sum.weight, pairs_[index].weight);
        (sum.weight == forbidden ? conflicts : edges).push_back({sum.u, sum.v});
        if (sum.weight != forbidden) weights.scaled.push_back(sum.weight);
    }
    Graph listed = graph_from_sorted(static_cast<Vertex>(graph.groups.of.size()), edges, weights);
    graph.topology = std::move(listed.topology);
    graph.edge_weights = std::move(listed.edge_weights);
    allow_unlisted_pairs(graph, conflicts);
    return graph;
}

}  // namespace mewc
