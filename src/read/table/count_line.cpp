#include "read/table/count_line.hpp"

#include <algorithm>

#include "read/table/header_row.hpp"

namespace mewc {
namespace {

/// What the rows under the counts hold.
struct Census {
    std::int64_t rows = 0;
    std::int64_t lowest = INT64_MAX;
    std::int64_t highest = -1;
    bool has_names = false;

    void take(const Row& row) {
        ++rows;
        for (const std::string_view end : {row.cell(0), row.cell(1)}) {
            const std::int64_t id = parse_integer(end).value_or(-1);
            has_names |= id < 0;
            lowest = std::min(lowest, id);
            highest = std::max(highest, id);
        }
    }
    bool fits(std::int64_t vertices) const { return has_names || highest <= vertices; }
    bool counts(std::int64_t edges) const {
        return edges == rows || (rows % 2 == 0 && edges == rows / 2);
    }
};

std::vector<std::int64_t> counts_in(const Row& row) {
    std::vector<std::int64_t> counts;
    for (std::size_t cell = 0; cell < row.filled(); ++cell) {
        counts.push_back(parse_integer(row.cells[cell]).value_or(-1));
        if (counts.back() < 0 || cell == 3) return {};
    }
    return counts;
}

Census census_after(const Table& table, std::size_t line) {
    Census census;
    Rows rows = table.rows;
    for (Row row; rows.next(row);) {
        const bool is_header = census.rows == 0 && row.line > line && named_ends(row);
        if (row.line > line && !row.has_comment_mark() && !is_header) census.take(row);
    }
    return census;
}

/// For a first line that has the cells of an edge.
bool counts_rather_than_joins(const Table& table, std::int64_t vertices, std::int64_t edges,
                              bool is_loop, const Reading& reading) {
    const Row& first = table.sample.front();
    Census census;
    std::for_each(table.sample.begin() + 1, table.sample.end(),
                  [&](const Row& row) { census.take(row); });
    if (!census.fits(vertices) || census.rows < 2) return false;  // Spares most files a scan.
    census = census_after(table, first.line);
    if (census.has_names)
        return census.highest < 0 && edges == census.rows && !numbers_its_columns(first);
    if (!census.fits(vertices)) return false;
    if (census.counts(edges) && (edges > vertices || is_loop)) return true;
    const bool may_be_truncated = census.rows > 4 && census.highest + 1 >= vertices &&
                                  edges > vertices + 1 && edges / vertices < vertices;
    if (edges != census.rows && !may_be_truncated) return false;
    if (reading.options.header == Header::yes) return true;
    reading.fail(first.line,
                 "{} may count the vertices and edges ({} edges follow), or be an edge; --header "
                 "yes skips it, and --header no reads it as an edge",
                 excerpt(first.text), census.rows);
}

}  // namespace

void take_count_line(Table& table, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    std::vector<std::int64_t> counts = counts_in(table.sample.front());
    if (counts.empty() || table.sample.size() < 2 || reading.options.header == Header::no) return;
    std::size_t lines = 1;
    if (counts.size() == 1 && table.sample.size() > 2 && counts_in(table.sample[1]).size() == 1)
        counts.push_back(counts_in(table.sample[lines++])[0]);
    const std::size_t line = table.sample[lines - 1].line;
    const std::size_t next_width = table.sample[lines].filled();
    if (next_width < 2) return;

    const bool is_loop = counts.size() == 3 && counts[0] == counts[1];
    std::int64_t vertices = counts[0];
    std::int64_t edges = counts.size() == 1 ? 0 : counts[is_loop ? 2 : 1];
    const bool may_be_edge = lines == 1 && counts.size() >= std::min<std::size_t>(next_width, 3);
    if (may_be_edge &&
        (vertices == 0 || !counts_rather_than_joins(table, vertices, edges, is_loop, reading)))
        return;
    const Census census = census_after(table, line);
    if (counts.size() == 1 && vertices == census.rows && census.highest != vertices) {
        vertices = 0;  // It counts the edges.
    } else if (!may_be_edge && reading.options.header != Header::yes) {
        if (counts.size() == 2 && !census.counts(edges) && census.counts(vertices))
            std::swap(vertices, edges);
        if (!census.fits(vertices) || (counts.size() > 1 && !census.counts(edges)))
            reading.fail(
                line,
                "{} is no whole edge, nor does it count the {} edges that follow and their "
                "vertices; is the file truncated? --header yes skips the line",
                excerpt(table.sample[lines - 1].text), census.rows);
    }
    if (vertices > static_cast<std::int64_t>(limits::vertices))
        reading.fail(line, "the vertex count {} is over the limit of {}", vertices,
                     limits::vertices);
    if (!census.has_names && reading.options.header != Header::yes) {
        const std::int64_t first = census.lowest == 0 ? 0 : 1;
        for (std::int64_t id = first; id < first + vertices; ++id)
            builder.add_vertex(builder.vertices().key_of(static_cast<std::uint32_t>(id)));
    }
    reading.notice("line {} was read as counts, and not as an edge; see --header", line);
    for (; lines > 0; --lines) table.sample.pop_front();
    table.width = usual_width(table.sample);
    table.had_count_line = true;
}

}  // namespace mewc
