#include "read/table/table.hpp"

#include <algorithm>

#include "read/builder/attributes.hpp"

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
        if (row.holds_only_numbers()) break;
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

bool has_number(const Row& row) {
    return std::ranges::any_of(row.cells, WeightParser::is_number);
}

/// pandas gives each level of its columns a row, and the names of its index another. People
/// add a row of units.
bool continues_header(const Row& header, const Row& next, std::size_t width) {
    if (width < 3 || header.cells.size() != width || next.cells.size() != width ||
        has_number(header) || has_number(next))
        return false;
    const auto lacks_ends = [](const Row& row) {
        return row.cell(0).empty() && row.cell(1).empty();
    };
    const auto is_unit = [](std::string_view cell) {
        return cell.empty() || (cell.starts_with('[') && cell.ends_with(']')) ||
               (cell.starts_with('(') && cell.ends_with(')'));
    };
    return lacks_ends(next) || (lacks_ends(header) && next.filled() == 2) ||
           std::ranges::all_of(next.cells, is_unit);
}

/// A column keeps its upper heading, unless another has the same.
void join_header_rows(Table& table) {
    while (table.sample.size() > 2 &&
           continues_header(table.sample[0], table.sample[1], table.width)) {
        Row& header = table.sample[0];
        const std::vector<std::string_view> upper = header.cells;
        for (std::size_t column = 0; column < upper.size(); ++column) {
            const std::string_view lower = table.sample[1].cell(column);
            const bool is_shared = std::ranges::count(upper, upper[column]) > 1;
            if (lower.empty() || (!upper[column].empty() && !is_shared)) continue;
            header.cells[column] =
                header.unescaped.emplace_back(trim(fmt::format("{} {}", upper[column], lower)));
        }
        table.header_end = table.sample[1].line;
        std::swap(table.sample[0], table.sample[1]);
        table.sample.pop_front();
    }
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
    if (announced_delimiter(text) != Delimiter::automatic && table.sample.size() > 1) {
        table.first_line = table.sample.front().line + 1;
        table.sample.pop_front();
    }
    table.width = usual_width(table.sample);
    return table;
}

void tell_title(const Row& title, const Reading& reading) {
    if (!title.has_comment_mark() && title.filled() > 0)
        reading.notice("skipped line {} as a title: {}", title.line, excerpt(title.text));
}

void find_header(Table& table, const Reading& reading) {
    join_header_rows(table);
    for (std::size_t titles = count_titles(table); titles > 0; --titles) {
        tell_title(table.sample.front(), reading);
        table.sample.pop_front();
    }
    table.width = usual_width(table.sample);
    join_header_rows(table);
}

}  // namespace mewc
