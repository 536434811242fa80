// Cytoscape's SIF: a node, a relation and its partners on each line.
#include "read/builder/format_entry.hpp"

namespace mewc {
namespace {

/// With a tab anywhere in the file, only tabs separate, and names may have blanks.
std::vector<std::string_view> sif_cells(std::string_view line, bool by_tabs) {
    if (!by_tabs) return words_of(line);
    std::vector<std::string_view> cells;
    for (std::size_t start = 0, end = 0; end != std::string_view::npos; start = end + 1) {
        end = line.find('\t', start);
        if (const std::string_view cell = trim(line.substr(start, end - start)); !cell.empty())
            cells.push_back(cell);
    }
    return cells;
}

void read_sif(std::string_view text, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    if (trim(text).empty()) reading.fail(1, "the file is empty");
    const bool by_tabs = text.find('\t') != std::string_view::npos;
    Lines lines(text, reading);
    bool has_numeric_relations = false;
    for (std::string_view line; lines.next_content(line, "#");) {
        const auto cells = sif_cells(line, by_tabs);
        if (cells.size() == 2 ||
            (by_tabs && cells.size() == 1 && line.find(" pp ") != std::string_view::npos))
            reading.fail(lines.number(),
                         "a SIF line is a node alone, or a node, a relation and partners; --format "
                         "edges reads pairs");
        const Key v = builder.vertices().key_of(cells.at(0));
        builder.add_vertex(v);
        has_numeric_relations |= cells.size() > 1 && WeightParser::is_number(cells[1]);
        for (std::size_t index = 2; index < cells.size(); ++index)
            builder.add_edge(v, builder.vertices().key_of(cells[index]), lines.number());
    }
    if (has_numeric_relations)
        reading.notice(
            "the relations are numbers and were not taken as weights; --format edges --columns "
            "1,3,2 does that");
}

/// The relations that Cytoscape's manual lists.
bool has_sif_relations(std::string_view text, const Reading& reading) {
    const bool by_tabs = text.substr(0, 4096).find('\t') != std::string_view::npos;
    Lines lines(text, reading);
    std::size_t relations = 0;
    for (std::string_view line;
         relations < 64 && lines.number() < 1000 && lines.next_content(line, "#");) {
        const auto cells = sif_cells(line, by_tabs);
        if (cells.size() < 2) continue;
        if (cells.size() == 2 ||
            WeightParser::is_number(cells.back()) != WeightParser::is_number(cells[0]) ||
            !is_one_of(cells[1], {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with",
                                  "interacts_with", "interacts-with"}))
            return false;
        ++relations;
    }
    return relations > 1;
}

}  // namespace

extern const FormatEntry sif_format{
    .extensions = "sif", .has_shape = has_sif_relations, .read = read_sif};

}  // namespace mewc
