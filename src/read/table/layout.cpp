#include "read/table/layout.hpp"

#include <algorithm>

#include "read/table/count_line.hpp"

namespace mewc {
namespace {

/// SNAP and KONECT say in their comments what they are.
bool has_edge_list_comment(std::string_view text, const Reading& reading) {
    Lines lines(text, reading);
    for (std::string_view line;
         lines.next_content(line, "") && (line[0] == '#' || line[0] == '%');) {
        const std::string comment = lower_case(line);
        if (comment.starts_with("% sym") || comment.starts_with("% asym") ||
            comment.find("edges:") != std::string::npos ||
            comment.find("fromnodeid") != std::string::npos)
            return true;
    }
    return false;
}

/// Settings, code and prose split into words as well as edges do.
void refuse_other_text(const Table& table, const Reading& reading) {
    if (table.rows.delimiter() != Delimiter::space || table.width < 2) return;
    const auto is_no_edge = [](const Row& row) {
        const auto is_plain_word = [](std::string_view cell) {
            return !WeightParser::is_number(cell) && !cell.starts_with('{');
        };
        return row.cell(0).ends_with(':') || row.cell(0).starts_with('<') ||
               (row.cells.size() > 1 &&
                row.cells[1].find_first_not_of("=:-<>{") == std::string_view::npos) ||
               row.text.ends_with(';') ||
               (row.cells.size() > 4 && std::ranges::all_of(row.cells, is_plain_word));
    };
    if (2 * std::ranges::count_if(table.sample, is_no_edge) <= std::ssize(table.sample) ||
        named_ends(table.sample.front()))
        return;
    const Row& row = *std::ranges::find_if(table.sample, is_no_edge);
    reading.fail(row.line,
                 "{} does not look like an edge, nor like a known format; --format edges reads the "
                 "first two words of each line as one all the same",
                 excerpt(row.text));
}

bool read_as_matrix(const Table& table, bool forced, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    if (read_packed_triangle(table, builder)) return true;
    std::deque<Row> grid = load_grid(table, reading);
    const auto layout = find_matrix_layout(grid, forced, reading);
    if (!layout) return false;
    if (!forced && layout->names.empty() && table.sample.size() == 2 &&
        table.sample[0].filled() == 1) {
        const auto number = [&](std::size_t row, std::size_t place) {
            return parse_integer(table.sample[row].cell(place)).value_or(-2);
        };
        const auto spare = number(0, 0) - std::max(number(1, 0), number(1, 1));
        if (number(0, 0) == 1 || spare == 0 || spare == 1) return false;
        reading.fail(
            1, "this may be a count and an edge (--format edges), or a triangle (--diagonal no)");
    }
    if (!forced && layout->names.empty() && layout->order <= 5)
        reading.notice(
            "the square table was read as a matrix; --format edges reads it as an edge list");
    reading.report.layout = describe(*layout);
    reading.report.columns =
        fmt::format("{0} x {0}; separated by {1}", layout->order, name_of(table.rows.delimiter()));
    read_matrix_table(grid, *layout, builder);
    return true;
}

}  // namespace

Format read_table(std::string_view text, Format format, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    const ReadOptions& options = reading.options;
    Table table = open_table(text, reading);
    if (table.rows.delimiter() == Delimiter::semicolon) builder.weights().expect_decimal_commas();
    const bool forced = format == Format::matrix || options.names != MatrixNames::automatic ||
                        options.diagonal != Header::automatic ||
                        options.triangle != PackedHalf::automatic;
    const bool may_be_matrix = forced || (format != Format::edges && options.columns.empty() &&
                                          !has_edge_list_comment(text, reading));
    if (may_be_matrix && read_as_matrix(table, forced, builder)) return Format::matrix;

    if (const Row& first = table.sample.front();
        first.text.starts_with('{') && options.format != Format::edges && options.columns.empty())
        reading.fail(first.line,
                     "text that opens with a brace is no edge list, and this is no JSON graph; if "
                     "its labels are in braces, pass --format edges");
    find_header(table, reading);
    take_count_line(table, builder);
    if (format == Format::csv && options.columns.empty()) refuse_other_text(table, reading);
    if (table.width < 2) {
        reading.fail(
            table.sample.front().line,
            "{} is not an edge, nor the start of a known format; see --format and --delimiter",
            excerpt(table.sample.front().text));
    }
    const EdgeColumns columns = find_edge_columns(table, reading);
    reading.report.layout = fmt::format("a list of edges from line {}", columns.first_line);
    read_edge_table(table, columns, builder);
    return Format::edges;
}

}  // namespace mewc
