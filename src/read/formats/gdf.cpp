// GUESS's and Gephi's GDF: a table of nodes, and then one of edges.
#include <algorithm>

#include "read/builder/attributed_graph.hpp"
#include "read/builder/format_entry.hpp"

namespace mewc {
namespace {

/// At commas, except within single or double quotes.
std::vector<std::string> gdf_cells(std::string_view rest, std::size_t line,
                                   const Reading& reading) {
    std::vector<std::string> cells;
    for (bool more = true; more;) {
        rest = trim(rest);
        std::size_t end = rest.find(',');
        std::string_view cell = trim(rest.substr(0, end));
        if (rest.starts_with('"') || rest.starts_with('\'')) {
            std::size_t close = 0;
            do {
                close = rest.find(rest[0], close + 1);
                if (close == std::string_view::npos) reading.fail(line, "a quote is not closed");
                end = rest.find(',', close);
            } while (!trim(rest.substr(close + 1, end - close - 1)).empty());
            cell = rest.substr(1, close - 1);
        }
        cells.emplace_back(cell);
        more = end != std::string_view::npos;
        if (more) rest.remove_prefix(end + 1);
    }
    return cells;
}

/// Each column's name and default, from "weight DOUBLE default 1".
AttributedGraph::Attributes gdf_columns(std::string_view header, std::size_t line,
                                        const Reading& reading) {
    AttributedGraph::Attributes columns;
    for (const std::string& cell : gdf_cells(header.substr(header.find('>') + 1), line, reading)) {
        const auto words = words_of(cell);
        if (words.empty()) reading.fail(line, "a column has no name");
        const bool has_default =
            words.size() > 2 && lower_case(words[words.size() - 2]) == "default";
        columns.emplace_back(words[0], has_default ? words.back() : "");
    }
    return columns;
}

void read_gdf(std::string_view text, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    AttributedGraph graph(builder);
    AttributedGraph::Attributes columns;
    std::size_t ids = 0;  // The columns that name nodes.
    Lines lines(text, reading);
    for (std::string_view line; lines.next_content(line, "");) {
        const std::size_t number = lines.number();
        const std::string start = lower_case(line.substr(0, 8));
        if (start == "nodedef>" || start == "edgedef>") {
            columns = gdf_columns(line, number, reading);
            ids = start == "nodedef>" ? 1 : 2;
            continue;
        }
        if (ids == 0 && line[0] == '#') continue;
        if (ids == 0) reading.fail(number, "a GDF file starts with nodedef>");
        std::vector<std::string> cells = gdf_cells(line, number, reading);
        if (cells.size() > columns.size() || cells.size() < ids)
            reading.fail(number, "{} cells where the table has {}", cells.size(), columns.size());
        if (cells[0].empty() || cells[ids - 1].empty())
            reading.fail(number, "a node's name is missing");
        cells.resize(columns.size());
        AttributedGraph::Attributes attributes;
        for (std::size_t column = ids; column < cells.size(); ++column) {
            const std::string& value =
                cells[column].empty() ? columns[column].second : cells[column];
            if (!value.empty()) attributes.emplace_back(columns[column].first, value);
        }
        ids == 1 ? graph.describe(graph.new_node(cells[0], number), attributes, number)
                 : graph.add_edge(graph.node(cells[0]), graph.node(cells[1]), attributes, number);
    }
    if (ids == 0) reading.fail(1, "the file is empty");
    graph.finish();
}

bool has_gdf_keyword(const OpeningLine& line) {
    return line.lowered.starts_with("nodedef>") || line.lowered.starts_with("edgedef>");
}

}  // namespace

extern const FormatEntry gdf_format{
    .extensions = "gdf", .has_keyword = has_gdf_keyword, .read = read_gdf, .takes_columns = true};

}  // namespace mewc
