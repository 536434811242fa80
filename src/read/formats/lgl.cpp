// LGL, as igraph writes it: `# VERTEX`, and then its neighbours with their weights.
#include <algorithm>
#include <unordered_set>

#include "read/builder/format_entry.hpp"

namespace mewc {
namespace {

void read_lgl(std::string_view text, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    Lines lines(text, reading);
    std::optional<Key> v;
    for (std::string_view line; lines.next_content(line, "");) {
        const auto words = words_of(line.substr(line[0] == '#' ? 1 : 0));
        if (line[0] == '#' && words.size() == 1) {
            builder.add_vertex(v.emplace(builder.vertices().key_of(words[0])));
            continue;
        }
        if (!v || line[0] == '#' || words.empty() || words.size() > 2)
            reading.fail(lines.number(),
                         "an LGL line is '# VERTEX', or below one 'NEIGHBOUR [WEIGHT]'");
        const Key u = builder.vertices().key_of(words[0]);
        words.size() == 1 ? builder.add_edge(*v, u, lines.number())
                          : builder.add_edge(*v, u, lines.number(),
                                             builder.weights().parse(words[1], lines.number()));
    }
    if (!v) reading.fail(1, "the file is empty");
}

/// Pairs under one-word comments look the same. In LGL, those words are vertices like the others.
bool starts_lgl(const OpeningLine& first) {
    if (!first.is_first || first.words.size() != 2 || first.words[0] != "#") return false;
    if (format_extension(first.reading.name) == "lgl") return true;
    std::vector<std::string_view> heads;
    std::unordered_set<std::string_view> neighbours;
    std::size_t numbers = 0;
    Lines lines(first.rest, first.reading);
    for (std::string_view line; lines.number() < 10'000 && lines.next_content(line, "");) {
        const auto words = words_of(line);
        if (words.empty() || words.size() > 2 ||
            words[0].find_first_of(",;|") != std::string_view::npos)
            return false;
        if (words.size() == 2 && words[0] != "#" && !WeightParser::is_number(words[1]))
            return false;
        words[0] == "#" ? heads.push_back(words.back()) : void(neighbours.insert(words[0]));
    }
    for (const std::string_view name : neighbours) numbers += parse_integer(name) ? 1 : 0;
    const bool heads_are_numbers =
        std::ranges::all_of(heads, [](auto head) { return parse_integer(head).has_value(); });
    const bool a_head_recurs =
        std::ranges::any_of(heads, [&](auto head) { return neighbours.contains(head); });
    return heads.size() > 1 && !neighbours.empty() &&
           (a_head_recurs || (heads_are_numbers ? numbers == neighbours.size() : numbers == 0));
}

}  // namespace

extern const FormatEntry lgl_format{
    .extensions = "lgl", .has_keyword = starts_lgl, .read = read_lgl};

}  // namespace mewc
