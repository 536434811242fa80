// yEd's Trivial Graph Format: `ID [LABEL]` lines, a lone `#`, and `ID ID [LABEL]` lines.
#include <unordered_set>

#include "read/builder/attributed_graph.hpp"
#include "read/builder/format_entry.hpp"

namespace mewc {
namespace {

void read_tgf(std::string_view text, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    AttributedGraph graph(builder);
    Lines lines(text, reading);
    std::string_view line;
    while (lines.next_content(line, "") && line != "#") {
        const Key v = graph.new_node(std::string(take_word(line)), lines.number());
        graph.describe(v, {{"label", std::string(trim(line))}}, lines.number());
    }
    if (line != "#")
        reading.fail(lines.number(), "a TGF file has a line '#' between its nodes and its edges");
    std::vector<std::tuple<Key, Key, std::string, std::size_t>> edges;
    bool has_numbers = false;
    while (lines.next_content(line, "")) {
        const Key u = graph.known_node(std::string(take_word(line)), lines.number());
        const Key v = graph.known_node(std::string(take_word(line)), lines.number());
        edges.emplace_back(u, v, trim(line), lines.number());
        has_numbers |= WeightParser::is_number(trim(line));
    }
    for (const auto& [u, v, label, number] : edges)
        graph.add_edge(u, v,
                       has_numbers && !label.empty()
                           ? AttributedGraph::Attributes{{"weight", label}}
                           : AttributedGraph::Attributes(),
                       number);
    graph.finish();
}

/// Distinct ids above a lone `#`, and only those below it.
bool has_tgf_shape(const OpeningLine& first) {
    if (!first.is_first || first.lowered[0] == '#') return false;
    std::unordered_set<std::string_view> ids;
    Lines lines(first.rest, first.reading);
    std::string_view line;
    if (first.rest.find('#') == std::string_view::npos) return false;
    while (lines.next_content(line, "") && line != "#") {
        if (!ids.insert(take_word(line)).second) return false;
    }
    std::size_t edges = 0;
    for (; lines.next_content(line, ""); ++edges) {
        if (!ids.contains(take_word(line)) || !ids.contains(take_word(line))) return false;
    }
    return edges > 0;
}

}  // namespace

extern const FormatEntry tgf_format{
    .extensions = "tgf", .has_keyword = has_tgf_shape, .read = read_tgf};

}  // namespace mewc
