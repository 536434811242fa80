// MDPLIB's maximum diversity problems: `N SIZE`, and then `I J DISTANCE` for every pair.
#include <algorithm>

#include "read/builder/format_entry.hpp"

namespace mewc {
namespace {

void read_mdplib(std::string_view text, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    Lines lines(text, reading);
    std::string_view line;
    if (!lines.next_content(line, "#") || words_of(line).size() != 2)
        reading.fail(1, "an MDPLIB file starts with 'VERTICES SIZE'");
    const auto count = static_cast<std::int64_t>(
        reading.count(take_word(line), lines.number(), "vertex count", limits::matrix_vertices));
    reading.report.clique_size = reading.integer(take_word(line), lines.number(), "size", 1, count);
    builder.reserve_for(text);
    while (lines.next_content(line, "#")) {
        const auto end = [&] {
            return builder.vertices().key_of(static_cast<std::uint32_t>(
                reading.integer(take_word(line), lines.number(), "vertex", 0, count)));
        };
        const Key u = end();
        const Key v = end();
        builder.add_edge(u, v, lines.number(), builder.weights().parse(trim(line), lines.number()));
    }
    const auto pairs = static_cast<std::size_t>(count * (count - 1) / 2);
    if (builder.edge_lines() != pairs)
        reading.fail(
            lines.number(),
            "the MDPLIB file has {} distances, and {} vertices have {} pairs; is it truncated?",
            builder.edge_lines(), count, pairs);
    builder.expect_edges(pairs);
}

/// The first vertex with each other one in turn, and a second number that counts no edges.
bool has_mdplib_shape(std::string_view text, const Reading& reading) {
    Lines lines(text, reading);
    std::string_view line;
    if (!lines.next_content(line, "#") || words_of(line).size() != 2) return false;
    const std::int64_t count = parse_integer(take_word(line)).value_or(0);
    const std::int64_t size = parse_integer(take_word(line)).value_or(0);
    if (size < 1 || size > count || count < 3) return false;
    std::optional<std::int64_t> first;
    for (std::int64_t other = 1; other < count; ++other) {
        const auto words =
            lines.next_content(line, "#") ? words_of(line) : std::vector<std::string_view>();
        if (words.size() != 3) return false;
        if (other == 1) first = parse_integer(words[0]);
        if (!first || *first < 0 || *first > 1 || parse_integer(words[0]) != first ||
            parse_integer(words[1]) != *first + other)
            return false;
    }
    std::int64_t distances = count - 1;
    while (lines.next_content(line, "#")) ++distances;
    return distances != size;
}

}  // namespace

extern const FormatEntry mdplib_format{.has_shape = has_mdplib_shape, .read = read_mdplib};

}  // namespace mewc
