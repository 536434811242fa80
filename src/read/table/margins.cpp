#include "read/table/margins.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "read/builder/attributes.hpp"
#include "read/builder/dense_cells.hpp"
#include "read/table/column_traits.hpp"

namespace mewc {
namespace {

/// As R's make.names gives it, which read.csv applies to the header and not to the rows' names.
std::string name_in_r(std::string_view name) {
    std::string valid =
        name.empty() || std::isalpha(name[0] & 0xff) != 0 || name[0] == '.' || (name[0] & 0x80) != 0
            ? ""
            : "X";
    for (const char letter : name)
        valid += std::isalnum(letter & 0xff) != 0 || letter == '_' || (letter & 0x80) != 0 ? letter
                                                                                           : '.';
    return valid;
}

bool names_totals(std::string_view name) {
    return is_one_of(simplified_name(name),
                     {"all", "total", "totals", "grandtotal", "sum", "rowtotal", "columntotal",
                      "mean", "average", "summe", "gesamt", "gesamtergebnis", "totale"});
}

void restore_headings(Frame& frame) {
    std::map<std::string, std::vector<std::string>> originals;
    const std::set headings(frame.column_names.begin(), frame.column_names.end());
    for (const std::string& name : frame.row_names) originals[name_in_r(name)].push_back(name);
    for (std::string& heading : frame.column_names) {
        const auto found = originals.find(heading);
        if (found != originals.end() && found->second.size() == 1 &&
            !headings.contains(found->second[0]))
            heading = found->second[0];
    }
}

void leave_out_column(Frame& frame, std::size_t column) {
    const auto place = static_cast<std::ptrdiff_t>(column);
    frame.columns.erase(frame.columns.begin() + place);
    frame.margins.push_back(frame.header != nullptr ? frame.column_names[column] : "last column");
    if (frame.header != nullptr) frame.column_names.erase(frame.column_names.begin() + place);
}

/// Columns that no row is named after, with words in them. An empty one counts if the rows have
/// all their columns without it.
void strip_remarks(Frame& frame) {
    const std::set rows(frame.row_names.begin(), frame.row_names.end());
    const auto shared = static_cast<std::size_t>(std::ranges::count_if(
        frame.column_names, [&](const std::string& name) { return rows.contains(name); }));
    for (std::size_t column = frame.column_names.size(); shared > 1 && column-- > 0;) {
        if (rows.contains(frame.column_names[column])) continue;
        std::size_t filled = 0;
        std::size_t values = 0;
        for (std::size_t row = 0; row < frame.rows.size(); ++row) {
            if (frame.cell(row, column).empty()) continue;
            ++filled;
            values += DenseCells::is_cell(frame.cell(row, column)) ? 1 : 0;
        }
        if (filled == 0 ? shared == rows.size() : 2 * values <= filled)
            leave_out_column(frame, column);
    }
}

/// Whether each of the lines ends in the sum of its other cells, or under such a name in their
/// mean. Under any other name, a few sums could be chance.
template <class CellOf>
bool end_in_totals(std::size_t lines, std::size_t length, std::string_view name, CellOf cell_of) {
    constexpr double shown_precision = 1e-3;  // A sheet may round its totals.
    constexpr double summing_error = 1e-12;   // Where signed cells cancel.
    bool are_sums = true;
    bool are_means = names_totals(name);
    std::size_t telling_lines = 0;
    for (std::size_t line = 0; line < lines && (are_sums || are_means); ++line) {
        double sum = 0;
        double magnitudes = 0;
        std::array<double, 2> counts{};  // Of the cells that are not 0, and of all numbers.
        for (std::size_t place = 0; place + 1 < length; ++place) {
            const double value = number_in(cell_of(line, place));
            sum += value;
            magnitudes += std::abs(value);
            counts[0] += value != 0 ? 1 : 0;
            counts[1] += WeightParser::is_gap(cell_of(line, place)) ? 0 : 1;
        }
        const double margin = number_in(cell_of(line, length - 1));
        const auto is_margin = [&](double count) {
            return std::abs(sum / std::max(count, 1.0) - margin) <=
                   shown_precision * std::abs(margin) + summing_error * magnitudes;
        };
        are_sums &= is_margin(1);
        are_means &= std::ranges::any_of(counts, is_margin);
        telling_lines += counts[0] > 1 && margin != 0 ? 1 : 0;
    }
    return (are_sums || are_means) && telling_lines > (names_totals(name) ? 0U : 3U);
}

}  // namespace

std::string strip_margins(Frame& frame, bool forced) {
    restore_headings(frame);
    strip_remarks(frame);
    const std::size_t height = frame.rows.size();
    const std::size_t width = frame.columns.size();
    if (height < 2 || width < 2) return {};
    const std::string heading = frame.header != nullptr ? frame.column_names.back() : "";
    const std::string name = frame.lead > 0 ? frame.row_names.back() : "";
    const bool has_both = !heading.empty() && heading == name;
    // The corner of means is no mean of its row, so the last line is not held to the rule.
    const bool has_column =
        end_in_totals(height - (names_totals(name) || name.empty() ? 1 : 0), width, heading,
                      [&](std::size_t row, std::size_t column) { return frame.cell(row, column); });
    const bool has_row =
        has_both
            ? has_column
            : end_in_totals(
                  width - (has_column ? 1 : 0), height, name.empty() ? heading : name,
                  [&](std::size_t column, std::size_t row) { return frame.cell(row, column); });
    if (has_column && !has_both && std::ranges::count(frame.row_names, heading) > 0)
        return fmt::format("the totals {} must be the last row; remove them", excerpt(heading));
    if (!has_column && has_both && names_totals(name) && !forced) {
        const auto own = std::ranges::find(frame.column_names, frame.row_names[0]);
        if (number_in(frame.cell(height - 1, width - 1)) !=
            number_in(frame.cell(0, own - frame.column_names.begin())))
            return fmt::format(
                "the row and column {} may be totals; remove them, or pass --format matrix if "
                "they are an item",
                excerpt(name));
    }
    if (has_column) leave_out_column(frame, width - 1);
    if (has_row) {
        if (!has_both) frame.margins.push_back(name.empty() ? "last row" : name);
        frame.rows.pop_back();
        if (frame.lead > 0) frame.row_names.pop_back();
    }
    return {};
}

}  // namespace mewc
