#include <algorithm>

#include "graph/limits.hpp"
#include "graph/random.hpp"
#include "read/builder/format_entry.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

/// `N M [FMT [NCON]]`. FMT's three digits say: vertex sizes, vertex weights, edge weights.
struct MetisHeader {
    std::uint64_t vertices = 0;
    std::uint64_t edges = 0;
    bool has_sizes = false;
    std::uint64_t vertex_weights = 0;
    bool has_edge_weights = false;
};

MetisHeader read_header(Lines& lines, const Reading& reading) {
    std::string_view line;
    if (!lines.next_content(line, "%"))
        reading.fail(1, "the header 'VERTICES EDGES [FMT [NCON]]' is missing");
    MetisHeader header;
    header.vertices =
        reading.count(take_word(line), lines.number(), "vertex count", limits::vertices);
    header.edges = reading.count(take_word(line), lines.number(), "edge count", limits::edges);
    const auto rest = words_of(line);
    if (rest.empty()) return header;
    if (rest.size() > 2 || rest[0].size() > 3 ||
        rest[0].find_first_not_of("01") != std::string_view::npos) {
        reading.fail(lines.number(),
                     "the format code {} is not up to three digits 0 or 1, then NCON",
                     excerpt(trim(line)));
    }
    const std::int64_t code = *parse_integer(rest[0]);
    header.has_sizes = code / 100 == 1;
    header.has_edge_weights = code % 10 == 1;
    if (code / 10 % 10 == 1)
        header.vertex_weights =
            rest.size() == 2 ? reading.count(rest[1], lines.number(), "NCON", 1024) : 1;
    return header;
}

/// An empty line is a vertex without neighbours, so only comments are passed over.
bool next_vertex_line(Lines& lines, std::string_view& line) {
    while (lines.next(line)) {
        if (!trim(line).starts_with('%')) return true;
    }
    return false;
}

/// Whether the header's counts agree with the lines and words that follow.
bool has_metis_shape(std::string_view text, const Reading& reading) {
    Lines lines(text, reading);
    MetisHeader header;
    try {
        header = read_header(lines, reading);
    } catch (const Error&) {
        return false;
    }
    const std::uint64_t leading = (header.has_sizes ? 1 : 0) + header.vertex_weights;
    const std::uint64_t stride = header.has_edge_weights ? 2 : 1;
    std::uint64_t arcs = 0;
    std::uint64_t balance = 0;  // Cancels to 0 if every arc has its reverse.
    std::uint64_t v = 1;
    for (std::string_view line; next_vertex_line(lines, line); ++v) {
        std::uint64_t index = 0;
        for (auto word = take_word(line); !word.empty(); word = take_word(line), ++index) {
            if (v > header.vertices) return false;
            if (index < leading || (index - leading) % stride != 0) continue;
            const auto u = static_cast<std::uint64_t>(parse_integer(word).value_or(0));
            if (u < 1 || u > header.vertices || u == v || ++arcs > 2 * header.edges) return false;
            balance += mix(u << 32U | v) - mix(v << 32U | u);
        }
    }
    return arcs == 2 * header.edges && balance == 0 && v > 1 && (arcs > 0 || v > header.vertices);
}

void read_metis(std::string_view text, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    Lines lines(text, reading);
    const MetisHeader header = read_header(lines, reading);
    const auto vertices = static_cast<Vertex>(header.vertices);
    builder.vertices().declare(vertices);
    if (header.vertex_weights > 1)
        reading.notice("of the {} weights of each vertex, the first is used",
                       header.vertex_weights);

    // Each edge is listed at both ends, and taken at the lower one; the other must mirror it.
    std::vector<std::uint64_t> unmirrored(std::min<std::size_t>(vertices, text.size()) + 1);
    Vertex v = 0;
    for (std::string_view line; next_vertex_line(lines, line); ++v) {
        const std::size_t number = lines.number();
        if (v >= vertices) {
            if (!trim(line).empty())
                reading.fail(number,
                             "more lines than the {} vertices of the header; an empty line counts "
                             "as a vertex",
                             vertices);
            continue;
        }
        if (header.has_sizes) take_word(line);
        for (std::uint64_t index = 0; index < header.vertex_weights; ++index) {
            const Decimal weight = builder.weights().parse(take_word(line), number);
            if (index == 0) builder.set_vertex_weight(v, number, weight);
        }
        for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
            const auto u =
                static_cast<Vertex>(reading.integer(word, number, "vertex", 1, vertices) - 1);
            const Decimal weight = header.has_edge_weights
                                       ? builder.weights().parse(take_word(line), number)
                                       : Decimal(1);
            const std::uint64_t mark =
                mix(mix(std::min(u, v) + 1) + static_cast<std::uint64_t>(weight.digits()) * 1024 +
                    static_cast<std::uint64_t>(weight.exponent()));
            if (u < v) {
                unmirrored[v] -= mark;
                continue;
            }
            if (u > v) unmirrored[std::min<std::size_t>(u, unmirrored.size() - 1)] += mark;
            header.has_edge_weights ? builder.add_edge(v, u, number, weight)
                                    : builder.add_edge(v, u, number);
        }
        if (unmirrored[v] != 0)
            reading.fail(number, "vertex {} and its lower neighbours do not list each other alike",
                         v + 1);
    }
    if (v < vertices &&
        (builder.edge_lines() < header.edges ||
         std::any_of(unmirrored.begin(), unmirrored.end(), [](auto mark) { return mark != 0; }))) {
        reading.fail(lines.number(), "the file is truncated: it has lines for {} of {} vertices", v,
                     vertices);
    }
    builder.expect_edges(header.edges);
}

}  // namespace

extern const FormatEntry metis_format{
    .extensions = "metis graph", .has_shape = has_metis_shape, .read = read_metis};

}  // namespace mewc
