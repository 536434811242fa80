#pragma once

#include <deque>
#include <list>

#include "text/text.hpp"

namespace mewc {

struct Row {
    std::vector<std::string_view> cells;  // Trimmed, or else unquoted.
    std::list<std::string> unescaped;     // Backs the cells that had doubled quotes.
    std::string_view text;                // Its first line.
    std::size_t line = 0;

    /// The cells up to the last that is not empty.
    std::size_t filled() const;
    std::string_view cell(std::size_t index) const {
        return index < cells.size() ? cells[index] : std::string_view();
    }
    bool has_comment_mark() const { return text.starts_with('#') || text.starts_with('%'); }
    bool is_comment() const;
    bool holds_only_numbers() const;
};

/// Splits a table into rows, as RFC 4180 has it but with any delimiter. Rows without a filled
/// cell are passed over, and so are comments: lines that start with # or % and then a blank.
class Rows {
public:
    Rows(std::string_view text, Delimiter delimiter, const Reading& reading);

    /// `with_asides` also gives the empty rows and the comments that could be rows of a matrix.
    bool next(Row& row, bool with_asides = false);
    /// See Lines::next_numbers.
    bool next_numbers(std::span<std::uint32_t> numbers) {
        return lines_.next_numbers("", mark_, numbers);
    }
    std::size_t line() const { return lines_.number(); }
    Delimiter delimiter() const { return delimiter_; }

private:
    void split_at_blanks(std::string_view rest, Row& row);
    void split_at_mark(std::string_view rest, Row& row);
    std::string_view take_quoted(std::string_view& rest, Row& row);

    Lines lines_;
    Delimiter delimiter_;
    char mark_;
    const Reading* reading_;
};

/// The delimiter that gives most of the first rows one width.
Delimiter sniff_delimiter(std::string_view text, const Reading& reading);

/// The most common number of cells, of two or more; 0 if no row has two.
std::size_t usual_width(const std::deque<Row>& rows);

std::deque<Row> first_rows(Rows rows);

}  // namespace mewc
