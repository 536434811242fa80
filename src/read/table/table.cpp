#include "read/table/table.hpp"

#include <algorithm>

#include "read/builder/attributes.hpp"
#include "read/table/count_line.hpp"

namespace mewc {
namespace {

std::size_t filled_cells(const Row& row) {
    return static_cast<std::size_t>(
        std::count_if(row.cells.begin(), row.cells.end(), [](auto cell) { return !cell.empty(); }));
}

bool starts_with_numbers(const Row& row) {
    return WeightParser::is_number(row.cell(0)) && WeightParser::is_number(row.cell(1));
}

/// How many rows at the top are titles or remarks.
std::size_t count_titles(const Table& table) {
    const std::deque<Row>& rows = table.sample;
    const std::size_t reach = std::min<std::size_t>(rows.size(), 10);
    for (std::size_t index = 0; index < reach && !starts_with_numbers(rows[index]); ++index) {
        if (rows[index].cells.size() + 1 >= table.width && named_ends(rows[index]) &&
            (index == 0 || !WeightParser::is_number(rows[index - 1].cell(2)) ||
             rows[index - 1].cells.size() != table.width)) {
            if (index == 0 || weight_name_rank(rows[index].cells.back()) > 0 ||
                simplified_name(rows[index].cell(0)).size() > 1)
                return index;
        }
    }
    std::size_t titles = 0;
    for (; titles + 1 < reach; ++titles) {
        const Row& row = rows[titles];
        const bool is_lone_text = filled_cells(row) == 1 && !row.cells[0].empty() &&
                                  !WeightParser::is_number(row.cells[0]);
        const bool misfits = row.cells.size() != table.width && row.cells.size() + 1 != table.width;
        const bool numbers_follow =
            starts_with_numbers(rows.back()) && !WeightParser::is_number(row.cell(0));
        const bool corner_follows = rows[titles + 1].cell(0).empty() && !row.cell(0).empty();
        if (!is_lone_text && !corner_follows &&
            !(misfits && (numbers_follow || row.has_comment_mark())))
            break;
    }
    return titles;
}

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

/// Excel's first line `sep=;`.
Delimiter announced_delimiter(std::string_view text) {
    const std::string first = lower_case(text.substr(0, std::min<std::size_t>(text.find('\n'), 6)));
    for (const auto& [line, delimiter] : {std::pair{"sep=;", Delimiter::semicolon},
                                          {"sep=,", Delimiter::comma},
                                          {"sep=\t", Delimiter::tab},
                                          {"sep=|", Delimiter::bar}}) {
        if (first == line) return delimiter;
    }
    return Delimiter::automatic;
}

/// A lone number above rows of that many cells, as in PHYLIP's distance matrices.
bool starts_with_its_order(const Table& table) {
    const Row& first = table.sample.front();
    const auto order = static_cast<std::size_t>(parse_integer(first.cell(0)).value_or(0));
    return first.filled() == 1 && order > 1 && table.sample.size() > 2 &&
           (table.sample[1].filled() == order || table.sample[1].filled() == order + 1) &&
           (order > 3 || table.sample.size() == order + 1);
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

}  // namespace

bool needs_guard(std::string_view label) {
    const std::size_t first = label.find_first_not_of("' ");
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r\n").find(label[first]) != std::string_view::npos;
}

std::string_view unguarded(std::string_view label) {
    return label.starts_with('\'') && needs_guard(label) ? label.substr(1) : label;
}

Table open_table(std::string_view text, const Reading& reading) {
    Delimiter delimiter = reading.options.delimiter;
    if (delimiter == Delimiter::automatic) delimiter = announced_delimiter(text);
    if (delimiter == Delimiter::automatic) delimiter = sniff_delimiter(text, reading);

    Table table{text, Rows(text, delimiter, reading), {}, 0};
    table.sample = first_rows(table.rows);
    if (table.sample.empty())
        reading.fail(1, "there is no graph in the file: it is empty, or all comments");
    if (announced_delimiter(text) != Delimiter::automatic && table.sample.size() > 1)
        table.sample.pop_front();
    table.width = usual_width(table.sample);
    for (std::size_t titles = count_titles(table); titles > 0; --titles) {
        const Row& title = table.sample.front();
        if (!title.has_comment_mark())
            reading.notice("skipped line {} as a title: {}", title.line, excerpt(title.text));
        table.sample.pop_front();
    }
    table.width = usual_width(table.sample);

    return table;
}

Format read_table(std::string_view text, Format format, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    Table table = open_table(text, reading);
    if (table.rows.delimiter() == Delimiter::semicolon) builder.weights().expect_decimal_commas();

    const bool may_be_matrix =
        format == Format::matrix || (format != Format::edges && reading.options.columns.empty() &&
                                     !has_edge_list_comment(text, reading));
    if (may_be_matrix && starts_with_its_order(table)) {
        Table rest = table;
        rest.sample.pop_front();
        if (read_matrix_table(rest, format == Format::matrix, builder)) return Format::matrix;
    }
    if (may_be_matrix && read_matrix_table(table, format == Format::matrix, builder))
        return Format::matrix;
    take_count_line(table, builder);
    if (format == Format::csv && reading.options.columns.empty()) refuse_other_text(table, reading);
    if (table.width < 2) {
        reading.fail(
            table.sample.front().line,
            "{} is not an edge, nor the start of a known format; see --format and --delimiter",
            excerpt(table.sample.front().text));
    }
    read_edge_table(table, builder);
    return Format::edges;
}

}  // namespace mewc
