#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include <filesystem>
#include "cli/console.hpp"
#include "records/stored_records.hpp"

namespace mewc::cli {
namespace {

/// Why a record may not fit; empty if it was made on this graph, or does not say.
std::string graph_difference(const Json& record, const Graph& graph) {
    const Json::json_pointer hash("/graph/hash");
    if (!record.contains(hash) || record[hash] == graph_hash(graph)) return {};
    return fmt::format(
        "the record was made on another graph: its hash differs. It had {} vertices and {} edges, "
        "and the file now reads as {} and {}. Either the file has changed, or the version that "
        "made the record misread it; `mewc info` shows how it is read now. Solve it again",
        json_line(record["graph"].value("vertices", Json())),
        json_line(record["graph"].value("edges", Json())), graph.vertices(), graph.edges());
}

std::shared_ptr<const Graph> load_for(const Json& record, const std::string& source,
                                      const ReadOptions& options) {
    try {
        return load_graph(source, options).graph;
    } catch (const Error& error) {
        if (!record.contains("graph") || !std::filesystem::exists(source)) throw;
        throw Error(
            fmt::format("{}. If the record was made on this very file, an earlier version "
                        "misread it, or guessed; solve it again",
                        error.what()));
    }
}

}  // namespace

int run_verify(const Arguments& arguments) {
    int status = success;
    std::shared_ptr<const Graph> graph;
    ReadOptions loaded_with;
    for (const Json& record : read_records(arguments.path)) {
        Request recorded;
        apply_record(record, recorded);
        const Request request = arguments.request(recorded);
        if (!graph || input_options(loaded_with) != input_options(request.input) ||
            loaded_with.diagonal_weighs_vertices != request.input.diagonal_weighs_vertices) {
            graph = load_for(record, arguments.graph, loaded_with = request.input);
        }
        const std::string difference = graph_difference(record, *graph);
        std::string fault = record_fault(record, *graph, request);
        if (!difference.empty()) notice(difference);
        if (!difference.empty() && !fault.empty())
            fault += "; the record was made on another graph, or on a misread of this file";
        if (!fault.empty()) status = wrong;
        if (arguments.json) {
            print_record({{"valid", fault.empty()},
                          {"fault", fault.empty() ? Json() : Json(fault)},
                          {"weight", record["weight"]},
                          {"size", record["clique"].size()}});
        } else if (fault.empty() && record["clique"].empty() && record.contains("constraints")) {
            fmt::print("ok: the record holds no clique; that none exists is not checked\n");
        } else if (fault.empty()) {
            fmt::print("ok: a clique of {} vertices and weight {}\n", record["clique"].size(),
                       json_line(record["weight"]));
        } else {
            fmt::print("wrong: {}\n", printable(fault));
        }
    }
    return status;
}

}  // namespace mewc::cli
