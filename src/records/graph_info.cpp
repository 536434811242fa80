#include "records/graph_info.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "graph/all_pairs.hpp"
#include "graph/degeneracy.hpp"

namespace mewc {
namespace {

Json range_of(const WeightColumn& column) {
    if (column.empty()) return {};
    const auto as_range = [](Decimal low, Decimal high) {
        return Json{{"min", json_number(low.text())}, {"max", json_number(high.text())}};
    };
    if (column.scaled.empty()) {
        const auto [low, high] = std::minmax_element(
            column.unscaled.begin(), column.unscaled.end(),
            [](Decimal a, Decimal b) { return a.approximate() < b.approximate(); });
        return as_range(*low, *high);
    }
    const auto [low, high] = std::minmax_element(column.scaled.begin(), column.scaled.end());
    return as_range(Decimal(*low, -column.decimals), Decimal(*high, -column.decimals));
}

Json describe_loaded(const LoadedGraph& loaded, const Request& request) {
    const Graph& graph = *loaded.graph;
    const ReadReport& report = loaded.report;
    Vertex isolated = 0;
    Vertex highest_degree = 0;
    for (Vertex v = 0; v < graph.vertices(); ++v) {
        isolated += graph.topology.degree(v) == 0 ? 1 : 0;
        highest_degree = std::max(highest_degree, graph.topology.degree(v));
    }
    const Json by_scheme = request.weights.kind == WeightScheme::Kind::file
                               ? Json()
                               : Json{{"min", request.weights.low}, {"max", request.weights.high}};
    const bool has_too_many_edges =
        graph.topology.listed() != nullptr &&
        !obstacle_to(visiting_pairs("", graph.topology, ""), default_time_limit).empty();
    Json info = describe_graph(graph);
    info.update(Json{
        {"format", report.format},
        {"compression", report.compression},
        {"encoding", report.encoding.empty() ? Json() : Json(report.encoding)},
        {"layout", report.layout.empty() ? Json() : Json(report.layout)},
        {"columns", report.columns.empty() ? Json() : Json(report.columns)},
        {"labels", graph.labels.are_names() ? "names" : "numbers"},
        {"density", graph.topology.density()},
        {"max_degree", highest_degree},
        {"degeneracy",
         has_too_many_edges ? Json() : Json(degeneracy_order(graph.topology).degeneracy)},
        {"isolated", isolated},
        {"edge_weights", by_scheme.is_null() ? range_of(graph.edge_weights) : by_scheme},
        {"vertex_weights", by_scheme.is_null() ? range_of(graph.vertex_weights) : by_scheme},
        {"loops_skipped", report.loops},
        {"repeats_merged", report.merged},
        {"light_edges_left_out", report.filtered},
    });
    if (const ListedPairs* pairs = graph.topology.listed()) {
        info["listed_weights"] = pairs->weighted.edges();
        info["conflicts"] = pairs->conflicts.edges();
    }
    if (report.clique_size) info["size"] = *report.clique_size;
    return info;
}

std::string shown_value(const Json& value) {
    if (value.is_null()) return "none";
    if (value.is_object())
        return fmt::format("{} to {}", json_line(value["min"]), json_line(value["max"]));
    if (value.is_number_float()) return fmt::format("{:.4g}", value.get<double>());
    return value.is_string() ? value.get<std::string>() : json_line(value);
}

}  // namespace

std::string graph_info_line(const LoadedGraph& loaded, const Request& request) {
    Json info = describe_loaded(loaded, request);
    info["graph"] = {{"name", info["name"]},
                     {"vertices", info["vertices"]},
                     {"edges", info["edges"]},
                     {"hash", info["hash"]}};  // As in a record.
    info["notices"] = loaded.report.notices;
    return json_line(info);
}

std::vector<std::pair<std::string, std::string>> graph_info_rows(const LoadedGraph& loaded,
                                                                 const Request& request) {
    std::vector<std::pair<std::string, std::string>> rows;
    const Json info = describe_loaded(loaded, request);
    for (const auto& [key, value] : info.items()) {
        rows.emplace_back(key, shown_value(value));
        std::ranges::replace(rows.back().first, '_', ' ');
    }
    return rows;
}

}  // namespace mewc
