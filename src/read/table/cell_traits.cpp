#include "read/table/cell_traits.hpp"

#include <algorithm>
#include <cmath>

#include "read/builder/dense_cells.hpp"
#include "read/builder/rounding.hpp"
#include "read/table/column_traits.hpp"

namespace mewc {
namespace {

constexpr std::size_t sampled_items = 64;
constexpr double noise = 1e-6;  // Of single precision, as a share of a typical cell.

/// The median magnitude of those that are not 0.
double typical_cell(const Frame& frame) {
    std::vector<double> sizes;
    for (std::size_t row = 0; row < std::min(frame.rows.size(), sampled_items); ++row) {
        for (std::size_t place = 0; place < std::min(frame.columns.size(), sampled_items); ++place)
            sizes.push_back(std::abs(number_in(frame.rows[row]->cell(frame.columns[place]))));
    }
    std::erase(sizes, 0);
    std::ranges::sort(sizes);
    return sizes.empty() ? 0 : sizes[sizes.size() / 2];
}

/// Whether two cells of a diagonal differ only by the error of computing them.
bool are_near(std::string_view one, std::string_view other, double typical) {
    return WeightParser::is_number(one) && WeightParser::is_number(other) &&
           std::abs(number_in(one) - number_in(other)) <
               noise * std::max(typical, std::abs(number_in(one)));
}

/// As a full likeness is, whether in shares, in percent or in another unit.
bool is_near_a_power_of_ten(double value) {
    return value > 0 && std::abs(std::remainder(std::log10(value), 1)) < noise;
}

bool is_nothing(std::string_view cell) {
    return WeightParser::is_gap(cell) || (number_in(cell) == 0 && WeightParser::is_number(cell));
}

bool are_one_value(std::string_view one, std::string_view other, double typical) {
    if (one == other || (is_nothing(one) && is_nothing(other))) return true;
    const auto a = Decimal::parse(one);
    const auto b = Decimal::parse(other);
    return a && b && (*a == *b || differ_by_rounding(*a, *b, typical));
}

/// For each item the place of its row, which is past the end if it has none.
std::vector<std::size_t> rows_by_item(const Frame& frame, std::span<const Key> row_keys,
                                      std::size_t items) {
    std::vector<std::size_t> rows(items, limits::matrix_vertices * 2);
    for (std::size_t row = 0; row < (row_keys.empty() ? items : row_keys.size()); ++row) {
        const std::size_t key = row_keys.empty() ? row : row_keys[row];
        if (key < items) rows[key] = row + (row_keys.empty() ? 0 : frame.missing_top());
    }
    return rows;
}

}  // namespace

CellTraits::CellTraits(const Frame& frame, std::size_t order, std::span<const Key> row_keys) {
    const std::size_t items = std::min(order, sampled_items);
    const std::vector<std::size_t> rows = rows_by_item(frame, row_keys, items);
    std::optional<std::string_view> diagonal;
    std::array<bool, 2> has_weight{};  // Under the diagonal, and above it.
    std::array<bool, 2> has_zero{};
    double numbers = 0;
    const double typical = typical_cell(frame);
    for (std::size_t v = 0; v < items; ++v) {
        const bool has_row = rows[v] <= frame.rows.size();
        for (std::size_t u = 0; u < items && has_row; ++u) {
            if (frame.header != nullptr && u >= frame.columns.size()) break;
            const std::string_view cell = frame.cell(rows[v], u);
            const bool is_gap = WeightParser::is_gap(cell);
            has_gaps |= is_gap;
            if (u == v) {
                if (!diagonal) diagonal = cell;
                has_constant_diagonal &=
                    are_one_value(cell, *diagonal, typical) || are_near(cell, *diagonal, typical);
                has_empty_diagonal &= is_nothing(cell);
                has_mixed_diagonal |= is_gap != WeightParser::is_gap(*diagonal) && v == 1 &&
                                      frame.header == nullptr && diagonal->empty();
                continue;
            }
            if (u < v) is_symmetric &= are_one_value(cell, frame.cell(rows[u], v), typical);
            if (is_gap) continue;
            (is_nothing(cell) ? has_zero : has_weight).at(u < v ? 0 : 1) = true;
            const double value = number_in(cell);
            if (v == 0) is_line &= value == static_cast<double>(u);
            numbers += 1;
            share_of_integers += parse_integer(cell) ? 1 : 0;
            lowest = std::min(lowest, value);
            highest = std::max(highest, value);
        }
    }
    share_of_integers = (share_of_integers + 0.5) / (numbers + 1);
    has_weights = has_weight[0] || has_weight[1];
    // Zeros count only where chance could not give them.
    for (const std::size_t side : {0, 1})
        is_triangle |= order > 2 && !has_weight.at(side) &&
                       (!has_zero.at(side) || order > 3 || has_constant_diagonal);
}

bool holds_values(const Frame& frame) {
    const std::size_t rows = std::min(frame.rows.size(), sampled_items);
    const std::size_t width = frame.columns.size();
    for (std::size_t column = 0; column < std::min<std::size_t>(width, 8); ++column) {
        std::size_t words = 0;
        for (std::size_t row = 0; row < rows; ++row) {
            if (DenseCells::is_cell(frame.rows[row]->cell(frame.columns[column]))) continue;
            // In the first row it may be a heading, or a title.
            words += row == 0 && frame.header == nullptr ? 2 : 1;
        }
        if (words > (width > 3 && rows > 2 ? 1U : 0U)) return false;
    }
    return true;
}

bool is_staircase(const Frame& frame) {
    for (std::size_t row = 1; row < frame.rows.size(); ++row) {
        const std::size_t longer = frame.filled(frame.is_upper ? row - 1 : row);
        if (longer != frame.filled(frame.is_upper ? row : row - 1) + 1) return false;
    }
    return frame.rows.size() > 1 && frame.filled(frame.is_upper ? frame.rows.size() - 1 : 0) < 2;
}

/// A diagonal is constant, or it holds variances, which bound their covariances.
std::optional<bool> ends_are_diagonal(const Frame& frame) {
    std::vector<std::vector<double>> rows;  // As a lower triangle that ends in those cells.
    const std::size_t first = !frame.is_upper && frame.filled(0) == 0 ? 1 : 0;
    const std::size_t count = frame.filled(frame.is_upper ? 0 : frame.rows.size() - 1);
    for (std::size_t row = 0; row < std::min(count, sampled_items); ++row) {
        rows.emplace_back();
        for (std::size_t column = 0; column <= row; ++column)
            rows.back().push_back(
                number_in(frame.is_upper ? frame.rows[column]->cell(frame.lead + row - column)
                                         : frame.rows[first + row]->cell(frame.lead + column)));
    }
    const double end = rows[0][0];
    const double tolerance = noise * std::max(typical_cell(frame), std::abs(end));
    bool is_constant = true;
    bool is_highest = true;
    bool are_variances = end > 0;
    for (std::size_t row = 1; row < rows.size(); ++row) {
        is_constant &= std::abs(rows[row][row] - end) <= tolerance;
        for (std::size_t column = 0; column < row; ++column) {
            const double cell = rows[row][column];
            is_highest &= cell <= end;
            are_variances &= cell * cell < rows[row][row] * rows[column][column];
        }
    }
    // Equal ends, or ends that bound their rows, are chance only in a few rows.
    if (is_constant && (std::abs(end) <= tolerance || rows.size() > 3 ||
                        (is_highest && is_near_a_power_of_ten(end))))
        return true;
    if (are_variances && rows.size() > 5) return true;
    if (rows.size() > 2 && (is_constant || are_variances)) return std::nullopt;
    return false;
}

std::string doubt_about_pivot(const Frame& frame, std::span<const Key> row_keys) {
    const std::size_t width = frame.columns.size();
    const std::vector<std::size_t> rows = rows_by_item(frame, row_keys, width);
    const double typical = typical_cell(frame);
    const auto has_row = [&](std::size_t item) { return rows[item] < frame.rows.size(); };
    const auto is_marked = [](std::string_view name) { return name[0] == '#' || name[0] == '%'; };
    for (std::size_t row = 0; row < row_keys.size(); ++row) {
        if (row_keys[row] < width) continue;
        const std::string name = excerpt(frame.row_names[row]);
        if (frame.rows[row]->is_comment() && std::ranges::none_of(frame.column_names, is_marked))
            return fmt::format("{} may be a name, or start a comment, which you could remove",
                               name);
        // A name that is spelt in two ways has a row and a column that mirror each other, or that
        // meet where the diagonal of a triangle would be.
        for (std::size_t column = 0; column < width; ++column) {
            if (has_row(column)) continue;
            std::size_t mirrored = 0;
            bool mirrors = true;
            bool continues = row_keys.size() == width && is_staircase(frame) && column == row + 1;
            for (std::size_t item = 0; item < width && (mirrors || continues); ++item) {
                if (!has_row(item)) continue;
                mirrors &=
                    are_one_value(frame.cell(row, item), frame.cell(rows[item], column), typical);
                mirrored += is_nothing(frame.cell(row, item)) ? 0 : 1;
                continues &= rows[item] + 1 == item;
            }
            if (continues || (mirrors && mirrored > 1))
                return fmt::format(
                    "the row {} and the column {} may be one item; if so, give them one name", name,
                    excerpt(frame.column_names[column]));
        }
    }
    return {};
}

}  // namespace mewc
