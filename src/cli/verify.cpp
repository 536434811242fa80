#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/console.hpp"
#include "records/stored_records.hpp"

namespace mewc::cli {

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
            graph = load_graph(arguments.graph, loaded_with = request.input).graph;
        }
        const Json::json_pointer hash("/graph/hash");
        if (record.contains(hash) && record[hash] != graph_hash(*graph))
            notice("the record was made on another graph: its hash differs");
        const std::string fault = record_fault(record, *graph, request);
        if (!fault.empty()) status = wrong;
        if (arguments.json) {
            print_record({{"valid", fault.empty()},
                          {"fault", fault.empty() ? Json() : Json(fault)},
                          {"weight", record["weight"]},
                          {"size", record["clique"].size()}});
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
