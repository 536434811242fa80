#include "io/read.hpp"

#include <filesystem>

#include "graph/generators.hpp"
#include "graph/matrix_builder.hpp"
#include "io/readers.hpp"
#include "io/source.hpp"
#include "io/text.hpp"

namespace mewc {
namespace {

std::filesystem::path without_compression(std::filesystem::path path) {
    if (is_one_of(lower_case(path.extension().string()), {".gz", ".bz2", ".xz", ".zst"}))
        path.replace_extension();
    return path;
}

/// brock200_2.clq.b is brock200_2, and C125.9 stays as it is.
std::string graph_name(const std::string& source) {
    std::filesystem::path name = without_compression(std::filesystem::path(source).filename());
    while (is_one_of(lower_case(name.extension().string()),
                     {".b", ".clq", ".wclq", ".col", ".mis", ".dimacs", ".mtx", ".csv", ".tsv",
                      ".txt", ".edges", ".graph", ".graphml", ".gml", ".net"})) {
        name.replace_extension();
    }
    return name.string();
}

Format read_text(std::string_view text, Format format, GraphBuilder& builder) {
    switch (format) {
        case Format::dimacs:
            read_dimacs(text, builder);
            break;
        case Format::mtx:
            read_matrix_market(text, builder);
            break;
        case Format::adjlist:
            read_adjacency_list(text, builder);
            break;
        case Format::metis:
            read_metis(text, builder);
            break;
        case Format::graphml:
            read_graphml(text, builder);
            break;
        case Format::gml:
            read_gml(text, builder);
            break;
        case Format::pajek:
            read_pajek(text, builder);
            break;
        default:
            return read_table(text, format, builder);
    }
    return format;
}

/// For graphs that never pass through a builder: every edge weighs 1.
Graph filter_unweighted(Graph graph, const Reading& reading) {
    if (!reading.options.min_weight || !(Decimal(1) < *reading.options.min_weight)) return graph;
    reading.report.filtered = graph.edges();
    graph.topology = MatrixBuilder(graph.vertices()).finish();
    return graph;
}

Graph read_content(Bytes bytes, const Reading& reading) {
    decompress(bytes, reading);
    Format format = reading.options.format;
    const bool may_be_dimacs = format == Format::automatic || format == Format::dimacs;
    if (format == Format::dimacs_binary || (may_be_dimacs && is_binary_dimacs(view_of(bytes)))) {
        reading.report.format = name_of(Format::dimacs_binary);
        reading.report.encoding = "binary";
        return filter_unweighted(read_binary_dimacs(view_of(bytes), reading), reading);
    }
    decode(bytes, reading);
    if (format == Format::automatic)
        format = detect_format(view_of(bytes), format_extension(reading.name), reading);
    GraphBuilder builder(reading);
    format = read_text(view_of(bytes), format, builder);
    reading.report.format = name_of(format);
    if (!reading.options.columns.empty() && format != Format::edges && format != Format::gml &&
        format != Format::graphml) {
        reading.fail(0, "--columns does not apply to the format {}", name_of(format));
    }
    const BlockReuse reuse;
    bytes = Bytes();  // Building needs the memory more.
    return builder.finish();
}

}  // namespace

std::string format_extension(const std::string& path) {
    const std::string extension = lower_case(without_compression(path).extension().string());
    return extension.empty() ? extension : extension.substr(1);
}

LoadedGraph finish_loading(Graph graph, const std::string& name, const ReadOptions& options,
                           ReadReport report) {
    graph.name = name;
    if (options.complement) {
        if (!graph.edge_weights.empty())
            report.notices.emplace_back(
                "the complement has other edges, so the file's edge weights are not used");
        graph.edge_weights = {};
        try {
            graph.topology = graph.topology.complement();
        } catch (const Error& error) {
            throw Error(fmt::format("{}: --complement: {}", name, error.what()));
        }
    }
    return {std::make_shared<const Graph>(std::move(graph)), std::move(report)};
}

LoadedGraph load_graph(const std::string& source, const ReadOptions& options) {
    ReadReport report;
    const Reading reading{source == "-" ? "standard input" : source, options, report};
    std::error_code ignored;
    if (source != "-" && !std::filesystem::exists(source, ignored) && !ignored) {
        auto builtin = builtin_graph(source);
        if (!builtin)
            reading.fail(0,
                         "no such file, nor a built-in graph (hammingN-D, johnsonN-W-D, c-fatN-C)");
        report.format = "built-in";
        Graph graph = filter_unweighted(std::move(*builtin), reading);
        return finish_loading(std::move(graph), source, options, report);
    }
    Graph graph = read_content(read_bytes(source, reading), reading);
    return finish_loading(std::move(graph), graph_name(source), options, report);
}

LoadedGraph parse_graph(std::string_view content, const std::string& name,
                        const ReadOptions& options) {
    ReadReport report;
    Graph graph = read_content(Bytes(content.begin(), content.end()), {name, options, report});
    return finish_loading(std::move(graph), graph_name(name), options, report);
}

}  // namespace mewc
