// NetworkX's adjacency list: a vertex, then its neighbours, on each line.
#include "read/builder/format_entry.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

void read_adjacency_list(std::string_view text, GraphBuilder& builder) {
    if (text.empty()) builder.reading().fail(1, "the file is empty");
    Lines lines(text, builder.reading());
    for (std::string_view line; lines.next_content(line, "#");) {
        if (line.ends_with('}'))
            builder.reading().fail(
                lines.number(), "a multi-line adjacency list is not supported; write an edge list");
        const Key v = builder.vertices().key_of(take_word(line));
        builder.add_vertex(v);
        for (const std::string_view word : words_of(line))
            builder.add_edge(v, builder.vertices().key_of(word), lines.number());
    }
}

/// NetworkX's second line is a time stamp.
bool has_adjacency_list_stamp(const OpeningLine& line) {
    return line.lowered.starts_with("# gmt ") && line.number == 2;
}

}  // namespace

extern const FormatEntry adjlist_format{
    .extensions = "adjlist", .has_keyword = has_adjacency_list_stamp, .read = read_adjacency_list};

}  // namespace mewc
