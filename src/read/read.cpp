#include "read/read.hpp"

#include <cstdlib>
#include <filesystem>

#include "graph/generators.hpp"
#include "graph/listed.hpp"
#include "read/detect_format.hpp"
#include "read/foreign.hpp"
#include "read/groups.hpp"
#include "read/unpack.hpp"
#include "read/zeros.hpp"
#include "text/archive.hpp"
#include "text/source.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

/// brock200_2.clq.b is brock200_2, and C125.9 stays as it is.
std::string graph_name(const std::string& source) {
    std::filesystem::path name = without_compression(std::filesystem::path(source).filename());
    const auto is_known = [](const std::string& extension) {
        return is_one_of(extension, {".b", ".mtx", ".txt", ".net", ".zip", ".tar", ".tgz"}) ||
               (!extension.empty() && format_with_extension(extension.substr(1)));
    };
    while (is_known(lower_case(name.extension().string()))) name.replace_extension();
    return name.string();
}

/// The nearest of the files beside a missing one, and of the built-in graphs of DIMACS.
std::string suggestion_for(const std::filesystem::path& missing) {
    const std::filesystem::path folder = missing.parent_path();
    std::vector<std::string> names =
        folder.empty() ? builtin_benchmark_names() : std::vector<std::string>();
    std::error_code ignored;
    for (const auto& file :
         std::filesystem::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        if (names.size() > 10'000) break;
        names.push_back(file.path().filename().string());
    }
    const std::string nearest = nearest_name(missing.filename().string(), names);
    return nearest.empty() ? "" : fmt::format("; did you mean {}?", (folder / nearest).string());
}

/// The file that `mewc-study fetch` has put in its cache for a graph of this name; empty if none.
std::string fetched_file(const std::string& name) {
    const auto folder_in = [](const char* variable, const char* below) {
        const char* value = std::getenv(variable);
        return value == nullptr ? std::string() : std::string(value) + below;
    };
    std::string cache = folder_in("MEWC_CACHE", "");
    if (cache.empty()) cache = folder_in("XDG_CACHE_HOME", "/mewc");
    if (cache.empty()) cache = folder_in("HOME", "/.cache/mewc");
    if (cache.empty() || name.find('/') != std::string::npos) return {};
    std::error_code ignored;
    for (const char* ending : {"", ".clq.b", ".txt", ".gz", ".uai"}) {
        std::string file = fmt::format("{}/{}{}", cache, name, ending);
        if (std::filesystem::is_regular_file(file, ignored)) return file;
    }
    return {};
}

void check_options_for(Format format, const Reading& reading) {
    const ReadOptions& options = reading.options;
    const bool is_table =
        format == Format::csv || format == Format::matrix || format == Format::xlsx;
    const bool is_problem = entry_of(format).read_problem != nullptr;
    const char* const misfit =
        !options.columns.empty() && !entry_of(format).takes_columns ? "--columns"
        : options.names != MatrixNames::automatic && !is_table      ? "--names"
        : options.diagonal != Header::automatic && !is_table        ? "--diagonal"
        : options.triangle != PackedHalf::automatic && !is_table    ? "--triangle"
        : !options.sheet.empty() && format != Format::xlsx          ? "--sheet"
        : !options.edge_weights.empty() && format != Format::dimacs ? "--edge-weights"
        : is_problem && options.min_weight                          ? "--min-weight"
        : is_problem && options.absolute                            ? "--absolute"
        : is_problem && options.complement                          ? "--complement"
        : is_problem && !options.one_from.empty()                   ? "--one-from"
                                                                    : nullptr;
    if (misfit != nullptr)
        reading.fail(0, "{} does not apply to the format {}", misfit, name_of(format));
    reading.report.format = name_of(format);
}

Graph read_content(Bytes bytes, const Reading& reading, bool is_unpacked = false) {
    decompress(bytes, reading);
    Format format = reading.options.format;
    const auto binary = detect_binary_format(view_of(bytes));
    if (binary && (format == Format::automatic ||
                   (format == Format::dimacs && binary == Format::dimacs_binary)))
        format = *binary;
    if (format != Format::automatic && entry_of(format).read_bytes != nullptr) {
        check_options_for(format, reading);
        reading.report.encoding = "binary";
        return entry_of(format).read_bytes(view_of(bytes), reading);
    }
    if (is_archive(view_of(bytes))) {
        if (is_unpacked) reading.fail(0, "an archive within an archive; unpack it");
        const std::string path = graph_in_archive(view_of(bytes), reading);
        const char* const kind = view_of(bytes).starts_with("PK") ? "zip" : "tar";
        reading.report.compression = reading.report.compression == "none"
                                         ? kind
                                         : fmt::format("{}, {}", kind, reading.report.compression);
        bytes = archive_member(view_of(bytes), path, reading).value();
        return read_content(std::move(bytes),
                            {reading.name + "/" + path, reading.options, reading.report}, true);
    }
    refuse_foreign_bytes(view_of(bytes), reading);
    decode(bytes, reading);
    refuse_foreign_text(view_of(bytes), reading);
    if (format == Format::automatic) format = detect_format(view_of(bytes), reading);
    check_options_for(format, reading);
    if (const auto read = entry_of(format).read_problem) return read(view_of(bytes), reading);
    GraphBuilder builder(reading);
    entry_of(format).read(view_of(bytes), builder);
    const BlockReuse reuse;
    bytes = Bytes();  // Building needs the memory more.
    return builder.finish();
}

void allow_unlisted(Graph& graph, const ReadOptions& options, ReadReport& report) {
    if (options.complement)
        throw Error(
            "--unlisted zero: does not go with --complement, which allows the unlisted pairs "
            "alone");
    if (graph.edge_weights.empty() && graph.edges() > 0 && options.counts_edges)
        report.notices.emplace_back("the graph has no edge weights, so each listed pair weighs 1");
    allow_unlisted_pairs(graph, {});
}

}  // namespace

LoadedGraph finish_loading(Graph graph, const std::string& name, const ReadOptions& options,
                           ReadReport report) {
    graph.name = name;
    if (options.unlisted == Unlisted::zero && !graph.posed) allow_unlisted(graph, options, report);
    if (count_zero_pairs(graph, report) > 0) graph.zero_cells = ZeroCells::left_out;
    if (auto whole = with_zero_edges(graph, options, report)) graph = std::move(*whole);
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
    if (!options.one_from.empty())
        assign_groups(graph, read_groups(options.one_from, graph, report.notices));
    return {std::make_shared<const Graph>(std::move(graph)), std::move(report)};
}

LoadedGraph load_graph(const std::string& source, const ReadOptions& options) {
    ReadReport report;
    const Reading reading{source == "-" ? "standard input" : source, options, report};
    std::error_code ignored;
    if (source != "-" && !std::filesystem::exists(source, ignored) && !ignored) {
        auto builtin = builtin_graph(source);
        if (const std::string fetched = builtin ? "" : fetched_file(source); !fetched.empty()) {
            LoadedGraph loaded = load_graph(fetched, options);
            loaded.report.notices.push_back(
                fmt::format("there is no file {}, so the fetched {} is read", source, fetched));
            return loaded;
        }
        if (!builtin)
            throw MissingFile(fmt::format(
                "{}: no such file, nor a built-in graph (hammingN-D, johnsonN-W-D, c-fatN-C), "
                "nor one that mewc-study has fetched{}",
                source, suggestion_for(source)));
        report.format = "built-in";
        Graph graph = without_light_edges(std::move(*builtin), reading);
        return finish_loading(std::move(graph), source, options, report);
    }
    Graph graph = read_content(read_bytes(source, reading), reading);
    graph.source = reading.name;
    return finish_loading(std::move(graph), graph_name(source), options, report);
}

LoadedGraph parse_graph(std::string_view content, const std::string& name,
                        const ReadOptions& options) {
    ReadReport report;
    Graph graph = read_content(Bytes(content.begin(), content.end()), {name, options, report});
    graph.source = name;
    return finish_loading(std::move(graph), graph_name(name), options, report);
}

}  // namespace mewc
