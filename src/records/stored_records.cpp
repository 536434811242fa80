#include "records/stored_records.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "graph/limits.hpp"
#include "graph/verify.hpp"
#include "read/read.hpp"
#include "read/table/rows.hpp"
#include "text/source.hpp"

namespace mewc {
namespace {

/// Discarded if the text is no JSON, or is nested deeply enough to overflow the stack later.
Json parse_json(std::string_view text) {
    bool too_deep = false;
    Json json = Json::parse(
        text,
        [&](int depth, Json::parse_event_t, Json&) {
            return !(too_deep |= depth > static_cast<int>(limits::nesting));
        },
        false);
    if (too_deep) return Json::value_t::discarded;
    return json;
}

std::string text_of(const Json& value) {
    return value.is_string() ? value.get<std::string>() : json_line(value);
}

std::string clique_fault_in(const Json& entry, const Graph& graph, const Request& request) {
    std::vector<Vertex> clique;
    for (const Json& label : entry.at("clique")) {
        const auto v = graph.labels.find(text_of(label), graph.vertices());
        if (!v) return fmt::format("vertex {} is not in the graph", excerpt(text_of(label)));
        clique.push_back(*v);
    }
    std::string fault = clique_fault(graph, clique);
    if (!fault.empty()) return fault;
    if (entry.contains("size") && entry["size"] != clique.size())
        return fmt::format("the clique has {} vertices, not {}", clique.size(),
                           text_of(entry["size"]));

    if (!clique.empty() && clique.size() < graph.groups.count())
        return fmt::format("the clique has a vertex of only {} of the {} groups", clique.size(),
                           graph.groups.count());

    const std::string weight = request.search.objective == Objective::worst_pair
                                   ? worst_pair_weight(graph, request.weights, request.goal, clique)
                                   : exact_weight(graph, request.problem, request.weights, clique);
    const std::optional<Weight> limit =
        limit_of(graph, request.problem, request.weights, request.goal);
    if (limit && !clique.empty() && !is_lower_sum(weight, std::to_string(*limit)))
        return fmt::format("the clique costs {}, which is not under the file's upper bound",
                           weight);
    const bool matches = entry.at("weight").is_number_float()
                             ? entry["weight"] == json_number(weight)
                             : text_of(entry["weight"]) == weight;
    if (!matches)
        return fmt::format("the clique weighs {}, not {}", weight, text_of(entry["weight"]));
    if (entry.contains("weight_text") && entry["weight_text"] != weight)
        return fmt::format("the clique weighs {}, not {}", weight, text_of(entry["weight_text"]));
    return {};
}

std::set<std::string> label_set(const Json& labels) {
    std::set<std::string> texts;
    for (const Json& label : labels) texts.insert(text_of(label));
    return texts;
}

/// `cliques` are the best and then the top list.
std::string constraint_fault(const Json& constraints,
                             const std::vector<std::set<std::string>>& cliques) {
    const auto limit = [&](const char* name, std::size_t otherwise) {
        return constraints.contains(name) && constraints[name].is_number_unsigned()
                   ? constraints[name].get<std::size_t>()
                   : otherwise;
    };
    const std::size_t least = std::max(limit("size", 0), limit("min_size", 0));
    const std::size_t most = std::min(limit("size", SIZE_MAX), limit("max_size", SIZE_MAX));
    for (std::size_t rank = 0; rank < cliques.size(); ++rank) {
        const std::set<std::string>& clique = cliques[rank];
        if (clique.size() < least || clique.size() > most)
            return fmt::format("a clique has {} vertices, and the size must be at {} {}",
                               clique.size(), clique.size() < least ? "least" : "most",
                               clique.size() < least ? least : most);
        for (const std::string& label : label_set(constraints.value("require", Json()))) {
            if (!clique.contains(label))
                return fmt::format("a clique lacks the required vertex {}", excerpt(label));
        }
        for (const std::string& label : label_set(constraints.value("forbid", Json()))) {
            if (clique.contains(label))
                return fmt::format("a clique holds the forbidden vertex {}", excerpt(label));
        }
        for (std::size_t earlier = 1; earlier < rank && limit("max_overlap", SIZE_MAX) != SIZE_MAX;
             ++earlier) {
            const auto shared = static_cast<std::size_t>(std::ranges::count_if(
                clique,
                [&](const std::string& label) { return cliques[earlier].contains(label); }));
            if (shared > limit("max_overlap", 0) || clique == cliques[earlier])
                return fmt::format(
                    "cliques {} and {} of the list share {} vertices, and the overlap must be at "
                    "most {}",
                    earlier, rank, shared, limit("max_overlap", 0));
        }
    }
    return {};
}

bool holds_clique(const Json& entry) {
    return entry.is_object() && entry.contains("clique") && entry["clique"].is_array() &&
           entry.contains("weight") && entry["weight"].is_number();
}

/// Why a record may not fit; empty if it was made on this graph, or does not say.
std::string graph_difference(const Json& record, const Graph& graph, const std::string& own_hash) {
    const Json::json_pointer hash("/graph/hash");
    if (!record.contains(hash) || record[hash] == own_hash) return {};
    return fmt::format(
        "the record was made on another graph: its hash differs. It had {} vertices and {} edges, "
        "and the file now reads as {} and {}. Either the file has changed, or the version that "
        "made the record misread it; `mewc info` shows how it is read now. Solve it again",
        json_line(record["graph"].value("vertices", Json())),
        json_line(record["graph"].value("edges", Json())), graph.vertices(), graph.edges());
}

/// The file's graph as the last record read it.
class RecordedGraph {
public:
    explicit RecordedGraph(std::string source) : source_(std::move(source)) {}

    const Graph& graph() const { return *graph_; }
    const std::string& hash() const { return hash_; }

    /// Before records had the field `objective`, a loop's weight was skipped under every problem.
    void read_for(const Json& record, ReadOptions options) {
        const Json recorded = record.value(Json::json_pointer("/graph/hash"), Json());
        load(record, options);
        if (!options.diagonal_weighs_vertices || record.contains("objective") || is_matrix_ ||
            !recorded.is_string() || recorded == hash_ || source_ == "-")
            return;
        RecordedGraph earlier(source_);
        options.diagonal_weighs_vertices = false;
        earlier.load(record, options);
        if (recorded == earlier.hash_) *this = std::move(earlier);
    }

private:
    void load(const Json& record, const ReadOptions& options) {
        if (graph_ && input_options(options_) == input_options(options) &&
            options_.diagonal_weighs_vertices == options.diagonal_weighs_vertices)
            return;
        try {
            const LoadedGraph loaded = load_graph(source_, options_ = options);
            graph_ = loaded.graph;
            hash_ = graph_hash(*graph_);
            is_matrix_ = loaded.report.matrix != nullptr;
        } catch (const Error& error) {
            if (!record.contains("graph") || !std::filesystem::exists(source_)) throw;
            throw Error(
                fmt::format("{}. If the record was made on this very file, an earlier version "
                            "misread it, or guessed; solve it again",
                            error.what()));
        }
    }

    std::string source_;
    ReadOptions options_;
    std::shared_ptr<const Graph> graph_;
    std::string hash_;
    bool is_matrix_ = false;
};

std::vector<Json> read_records(const std::string& path) {
    const TextFile file(path);
    std::vector<Json> records;
    const auto take = [&](Json record, std::size_t line) {
        if (record.is_discarded())
            file.reading.fail(line, "this is not JSON; `mewc solve --json` writes a record");
        if (!holds_clique(record))
            file.reading.fail(line, "a record needs a list 'clique' and a number 'weight'");
        const Json format = record.value("format", Json(record_format));
        if (format != record_format)
            file.reading.fail(line, "the record has format {}, and this version reads format {}",
                              excerpt(text_of(format)), record_format);
        records.push_back(std::move(record));
    };
    const Json whole = parse_json(view_of(file.bytes));
    if (whole.is_discarded()) {
        Lines lines(view_of(file.bytes), file.reading);
        for (std::string_view line; lines.next_content(line, "");)
            take(parse_json(line), lines.number());
    } else {
        for (const Json& record : whole.is_array() ? whole : Json::array({whole})) take(record, 1);
    }
    if (records.empty()) file.reading.fail(1, "there is no record in the file");
    return records;
}

void apply_record(const Json& record, Request& request) {
    for (const char* name : {"problem", "weights", "objective", "minimise"}) {
        if (record.contains(name)) set_option(request, name, text_of(record[name]));
    }
    if (!record.contains("input") || !record["input"].is_object()) return;
    for (const auto& [key, value] : record["input"].items()) {
        std::string name = key;
        std::replace(name.begin(), name.end(), '_', '-');
        if (!value.is_null()) set_option(request, name, text_of(value));
    }
    // What `auto` came to. In a record that does not say, no cell of 0 was an edge.
    set_option(request, "zeros", text_of(record.value("zeros", Json("none"))));
}

std::string record_fault(const Json& record, const Graph& graph, const Request& request) {
    if (record.contains(Json::json_pointer("/graph/groups")) && graph.groups.empty())
        return "the record was made with groups, and --one-from FILE must give them";
    std::string fault = clique_fault_in(record, graph, request);
    for (const Json& entry : record.value("top", Json::array())) {
        if (fault.empty())
            fault = holds_clique(entry) ? clique_fault_in(entry, graph, request)
                                        : "an entry of 'top' has no clique or no weight";
    }
    if (!fault.empty()) return fault;
    const Json bound = record.value("upper_bound", Json());
    if (bound.is_number() && !record["clique"].empty() && bound < record["weight"])
        return fmt::format("the upper bound {} is under the weight", text_of(bound));
    const Json lower = record.value("lower_bound", Json());
    if (lower.is_number() && !record["clique"].empty() && record["weight"] < lower)
        return fmt::format("the lower bound {} is over the weight", text_of(lower));
    const Json constraints =
        record.value("constraints", graph.groups.empty() ? Json() : Json::object());
    if (!constraints.is_object()) return {};
    std::vector cliques{label_set(record["clique"])};
    for (const Json& entry : record.value("top", Json::array()))
        cliques.push_back(label_set(entry["clique"]));
    if (cliques.size() == 1 && cliques[0].empty())
        return record.value("stop", Json()) == "optimal" ? "an optimal record has no clique" : "";
    return constraint_fault(constraints, cliques);
}

}  // namespace

void verify_records(const std::string& source, const std::string& path,
                    const std::function<Request(Request)>& with_options,
                    const std::function<void(const Verdict&)>& tell) {
    RecordedGraph file(source);
    for (const Json& record : read_records(path)) {
        Request recorded;
        apply_record(record, recorded);
        const Request request = with_options(recorded);
        file.read_for(record, request.input);
        const Graph& graph = file.graph();
        Verdict verdict{.fault = record_fault(record, graph, request),
                        .graph_difference = graph_difference(record, graph, file.hash()),
                        .weight = json_line(record["weight"]),
                        .size = record["clique"].size(),
                        .has_constraints = record.contains("constraints") || !graph.groups.empty(),
                        .claims_optimum = record.value("stop", Json()) == "optimal"};
        if (!verdict.graph_difference.empty() && !verdict.fault.empty())
            verdict.fault += "; the record was made on another graph, or on a misread of this file";
        verdict.json =
            json_line({{"valid", verdict.fault.empty()},
                       {"fault", verdict.fault.empty() ? Json() : Json(verdict.fault)},
                       {"weight", record["weight"]},
                       {"size", verdict.size},
                       {"unchecked", verdict.claims_optimum ? Json("optimal") : Json()}});
        tell(verdict);
    }
}

std::vector<Vertex> read_clique(const std::string& path, const Graph& graph) {
    const TextFile file(path);
    std::vector<Vertex> clique;
    const auto take = [&](std::string_view label, std::size_t line) {
        const auto v = graph.labels.find_either(label, graph.vertices());
        if (!v) file.reading.fail(line, "vertex {} is not in the graph", excerpt(label));
        clique.push_back(*v);
    };
    const std::string_view text = view_of(file.bytes);
    const Json json = parse_json(text);
    if (json.is_array() || json.is_object()) {
        if (json.is_object() && !json.contains("clique"))
            file.reading.fail(1, "the record has no 'clique'");
        for (const Json& label : json.is_array() ? json : json["clique"]) take(text_of(label), 1);
    } else {
        Lines lines(text, file.reading);
        for (std::string_view line; lines.next_content(line, "");) {
            Row row;
            if (graph.labels.find_either(line, graph.vertices())) {
                take(line, lines.number());
            } else if (Rows(line, sniff_delimiter(line, file.reading), file.reading).next(row)) {
                for (std::size_t index = 0; index < row.filled(); ++index)
                    take(row.cells[index], lines.number());
            }
        }
    }
    if (clique.empty()) file.reading.fail(1, "the file names no vertex");
    return clique;
}

}  // namespace mewc
