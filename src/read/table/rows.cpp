#include "read/table/rows.hpp"

#include <algorithm>
#include <map>

#include "read/builder/weight_parser.hpp"
#include "read/table/dictionary.hpp"

namespace mewc {
namespace {

constexpr auto npos = std::string_view::npos;

char mark_of(Delimiter delimiter) {
    return " \t;,| "[static_cast<std::size_t>(delimiter)];
}

/// Rows that are all numbers when split at blanks, as in "1 2<tab>3" or "1 2 0,5".
bool is_blank_separated(const std::deque<Row>& rows, Delimiter rival) {
    const std::size_t width = usual_width(rows);
    const auto fits = [&](const Row& row) {
        if (row.cells.size() != width) return false;
        const auto is_number = [](std::string_view cell) {
            return !cell.ends_with(',') && !cell.starts_with(',') && WeightParser::is_number(cell);
        };
        const auto is_name = [](std::string_view cell) { return cell.find(',') == npos; };
        if (rival == Delimiter::tab)
            return std::all_of(row.cells.begin(), row.cells.end(), is_number);
        return width >= 3 && is_name(row.cells[0]) && is_name(row.cells[1]) &&
               std::all_of(row.cells.begin() + 2, row.cells.end(), is_number);
    };
    return !rows.empty() && std::all_of(rows.begin() + (rows.size() > 1 ? 1 : 0), rows.end(), fits);
}

/// Whether the rows have so many cells, and each comma lies within a number, as in "a|b|0,5".
bool has_only_decimal_commas(const std::deque<Row>& rows, std::size_t least_width) {
    const auto is_whole = [](std::string_view cell) {
        return cell.find(',') == npos ||
               (!cell.ends_with(',') && !cell.starts_with(',') && WeightParser::is_number(cell));
    };
    return usual_width(rows) >= least_width && std::ranges::all_of(rows, [&](const Row& row) {
               return row.filled() < 2 ? &row == &rows.front() || is_whole(row.cell(0))
                                       : std::ranges::all_of(row.cells, is_whole);
           });
}

}  // namespace

bool Row::is_comment() const {
    return !text.empty() && has_comment_mark() &&
           (text.size() == 1 || text[1] == ' ' || text[1] == text[0]);
}

bool Row::holds_only_numbers() const {
    return filled() > 0 && std::ranges::all_of(cells, [](std::string_view cell) {
               return cell.empty() || WeightParser::is_number(cell);
           });
}

std::size_t Row::filled() const {
    std::size_t count = cells.size();
    while (count > 0 && cells[count - 1].empty()) --count;
    return count;
}

Rows::Rows(std::string_view text, Delimiter delimiter, const Reading& reading)
    : lines_(text, reading), delimiter_(delimiter), mark_(mark_of(delimiter)), reading_(&reading) {}

bool Rows::next(Row& row, bool with_asides) {
    for (std::string_view line; lines_.next(line);) {
        row.text = trim(line);
        if (row.text.empty() && (!with_asides || line.find('\t') == npos || mark_ != '\t'))
            continue;
        if (row.is_comment() && (!with_asides || mark_ == ' ' || line.find('"') != npos)) continue;
        row.line = lines_.number();
        row.cells.clear();
        if (!row.unescaped.empty()) row.unescaped.clear();
        delimiter_ == Delimiter::space ? split_at_blanks(row.text, row) : split_at_mark(line, row);
        if (with_asides || row.filled() > 0) return true;
    }
    return false;
}

void Rows::split_at_blanks(std::string_view rest, Row& row) {
    while (true) {
        while (!rest.empty() && is_blank(rest[0])) rest.remove_prefix(1);
        if (rest.empty() || (rest.starts_with("# ") && row.cells.size() >= 2)) return;
        // NetworkX writes tuples for names and a dictionary for attributes.
        const std::size_t close = rest[0] == '('   ? rest.find(')')
                                  : rest[0] == '{' ? rest.rfind('}')
                                                   : npos;
        if (rest[0] == '"') {
            row.cells.push_back(take_quoted(rest, row));
        } else if (close != npos && (close + 1 == rest.size() || is_blank(rest[close + 1]))) {
            row.cells.push_back(rest.substr(0, close + 1));
            rest.remove_prefix(close + 1);
        } else {
            row.cells.push_back(take_word(rest));
        }
    }
}

void Rows::split_at_mark(std::string_view rest, Row& row) {
    while (true) {
        while (rest.starts_with(' ')) rest.remove_prefix(1);
        // NetworkX leaves its dictionary unquoted, whatever the delimiter.
        if (row.cells.size() == 2 && is_dictionary(trim(rest)))
            return row.cells.push_back(trim(rest));
        const bool quoted = rest.starts_with('"');
        if (quoted) row.cells.push_back(take_quoted(rest, row));
        const auto end =
            static_cast<std::size_t>(std::find(rest.begin(), rest.end(), mark_) - rest.begin());
        const std::string_view bare = trim(rest.substr(0, end));
        if (!quoted) row.cells.push_back(bare);
        if (quoted && !bare.empty())
            reading_->fail(lines_.number(),
                           "{} follows a closing quote; double the quotes inside a quoted cell",
                           excerpt(bare));
        if (end == rest.size()) return;
        rest.remove_prefix(end + 1);
    }
}

/// `rest` starts at the opening quote, and is left just after the closing one.
std::string_view Rows::take_quoted(std::string_view& rest, Row& row) {
    const char* const start = rest.data() + 1;
    const std::size_t opening_line = lines_.number();
    // R's write.table escapes a quote with a backslash.
    const char escape = delimiter_ == Delimiter::space ? '\\' : '"';
    bool escaped = false;
    rest.remove_prefix(1);
    while (rest.empty() || rest[0] != '"' || rest.starts_with("\"\"")) {
        if (rest.empty()) {
            if (!lines_.next(rest)) reading_->fail(opening_line, "a quote is not closed");
            continue;
        }
        const bool is_pair =
            rest.size() > 1 && rest[1] == '"' && (rest[0] == '"' || rest[0] == escape);
        escaped |= is_pair;
        rest.remove_prefix(is_pair ? 2 : 1);
    }
    const std::string_view inside(start, static_cast<std::size_t>(rest.data() - start));
    rest.remove_prefix(1);
    if (!escaped) return inside;
    std::string& plain = row.unescaped.emplace_back();
    for (std::size_t at = 0; at < inside.size(); ++at) {
        if ((inside[at] == '"' || inside[at] == escape) && at + 1 < inside.size() &&
            inside[at + 1] == '"')
            ++at;
        plain += inside[at];
    }
    return plain;
}

std::deque<Row> first_rows(Rows rows) {
    constexpr std::size_t sample_size = 64;
    std::deque<Row> sample;
    while (sample.size() < sample_size) {
        if (rows.next(sample.emplace_back())) continue;
        sample.pop_back();
        break;
    }
    return sample;
}

std::size_t usual_width(const std::deque<Row>& rows) {
    std::map<std::size_t, std::size_t> rows_of_width;
    std::size_t usual = 0;
    for (const Row& row : rows) {
        if (row.cells.size() >= 2 && ++rows_of_width[row.cells.size()] > rows_of_width[usual])
            usual = row.cells.size();
    }
    return usual;
}

Delimiter sniff_delimiter(std::string_view text, const Reading& reading) {
    const auto sample_with = [&](Delimiter delimiter) {
        try {
            return first_rows(Rows(text, delimiter, reading));
        } catch (const Error&) {
            return std::deque<Row>();  // Quotes that this delimiter does not explain.
        }
    };
    const std::deque<Row> by_blanks = sample_with(Delimiter::space);
    const auto has_dictionary = [](const Row& row) {
        return row.cells.size() == 3 && is_dictionary(row.cells.back());
    };
    if (!by_blanks.empty() && has_dictionary(by_blanks.back())) return Delimiter::space;

    const auto starts_with_tuples = [](const Row& row) {
        const auto is_tuple = [](std::string_view cell) {
            return cell.starts_with('(') && cell.find(')') + 1 == cell.size();
        };
        return is_tuple(row.cell(0)) && is_tuple(row.cell(1)) && row.text.find('\t') == npos;
    };
    if (!by_blanks.empty() && starts_with_tuples(by_blanks.back())) return Delimiter::space;

    // A mark that splits most rows beats blanks, which also stand inside names.
    for (const Delimiter delimiter :
         {Delimiter::tab, Delimiter::semicolon, Delimiter::comma, Delimiter::bar}) {
        const std::deque<Row> sample = sample_with(delimiter);
        const auto split = std::count_if(sample.begin(), sample.end(),
                                         [](const Row& row) { return row.cells.size() > 1; });
        if (split == 0 || 2 * split < std::ssize(sample)) continue;
        if (delimiter == Delimiter::comma) {
            const bool is_decimal = reading.options.decimal == DecimalMark::comma;
            if (has_only_decimal_commas(sample_with(Delimiter::bar), is_decimal ? 2 : 3))
                return Delimiter::bar;
            if (is_decimal && has_only_decimal_commas(by_blanks, 2)) return Delimiter::space;
        }
        const bool may_be_blanks = delimiter == Delimiter::comma ||
                                   (delimiter == Delimiter::tab &&
                                    sample.front().filled() == sample.front().cells.size() &&
                                    !sample.front().cells[0].empty());
        return may_be_blanks && is_blank_separated(by_blanks, delimiter) ? Delimiter::space
                                                                         : delimiter;
    }
    // No mark fits. One in a first line without blanks failed on a quote: let it say so.
    const std::string_view first_line = text.substr(0, text.find('\n'));
    for (const Delimiter delimiter : {Delimiter::tab, Delimiter::semicolon, Delimiter::comma}) {
        if (first_line.find(mark_of(delimiter)) != npos && first_line.find(' ') == npos &&
            sample_with(delimiter).empty())
            return delimiter;
    }
    return Delimiter::space;
}

}  // namespace mewc
