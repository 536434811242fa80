#include <algorithm>
#include <cmath>

#include "graph/limits.hpp"
#include "read/builder/attributes.hpp"
#include "read/table/column_traits.hpp"
#include "read/table/header_row.hpp"
#include "read/table/table.hpp"

namespace mewc {
namespace {

struct Shape {
    bool has_column_names;
    bool has_row_names;
    std::size_t order;
    bool is_pivot = false;  // Some vertices have only a row, or only a column.
};

class MatrixTable {
public:
    MatrixTable(const Table& table, GraphBuilder& builder)
        : table_(table),
          builder_(builder),
          reading_(builder.reading()),
          top_(table.sample.front()) {
        for (const Row& row : table.sample) width_ = std::max(width_, row.filled());
        Rows rows = table.rows;
        for (Row row; height_ <= width_ + 2 && rows.next(row);) {
            if (row.line < top_.line) continue;
            ++height_;
            if (row.filled() == width_ + 1 && height_ > table.sample.size())
                ++width_;  // A lower triangle.
        }
        if (height_ == table.width)
            width_ = std::max(width_, table.width);  // Empty cells at the right.
    }

    std::optional<Shape> find_shape(bool forced) const {
        const Header header = reading_.options.header;
        const std::string_view last_name = table_.sample.back().cell(0);
        const bool top_has_words = !std::all_of(top_.cells.begin(), top_.cells.end(), is_value);
        if (header != Header::no && height_ > 1) {
            const std::size_t order = top_.filled() - (has_corner() ? 1 : 0);
            const Shape named{true, true, order};
            // Numbers match too easily: pandas heads a nameless edge list ",0,1,2".
            if (names_match() &&
                (top_has_words || (top_.cell(0).empty() && (order > 3 || is_symmetric(named)))))
                return named;
            if (is_pivot(named, top_has_words)) return Shape{true, true, order, true};
            const bool is_square = height_ == order + 1 && order + 1 >= width_ && has_values(named);
            if (is_square && !names_ends() && (top_has_words || top_.cell(0).empty()) &&
                (forced || is_symmetric(named) || (shared_names() == 0 && is_one_triangle(named))))
                return named;
            const Shape headed{true, false, top_.filled()};
            const bool is_heading = top_has_words || header == Header::yes || top_counts_up();
            if (is_heading && height_ == headed.order + 1 && has_values(headed) && !names_ends() &&
                (forced || is_symmetric(headed) || is_one_triangle(headed) ||
                 (headed.order > 3 && top_has_words && !has_weight_name())))
                return headed;
        }
        if (header == Header::yes || !is_value(top_.cell(1))) return std::nullopt;
        const Shape listed{false, true, height_};
        if (width_ == height_ + 1 && height_ > 1 && !is_value(last_name) && has_values(listed) &&
            (forced || height_ > 2 || is_symmetric(listed)))
            return listed;
        const Shape bare{false, false, height_};
        if (width_ <= height_ && table_.width <= height_ + 1 &&
            std::max(width_, table_.width) >= height_ && has_values(bare) &&
            (forced || height_ > 3 ||
             (height_ > 1 && (is_symmetric(bare) || is_one_triangle(bare)))))
            return bare;
        return std::nullopt;
    }

    /// A wide block of numbers is a matrix with something wrong, rather than an edge list.
    bool is_wide_block() const {
        return width_ > 8 && !named_ends(top_) && has_values({true, true, width_ - 1});
    }
    [[noreturn]] void refuse() const {
        reading_.fail(top_.line,
                      "the table has {} columns but not as many rows, so it is no square matrix; "
                      "--columns reads it as an edge list",
                      width_);
    }

    void read(const Shape& shape) {
        if (shape.order > limits::matrix_vertices)
            reading_.fail(top_.line, "the matrix is over the limit of {} rows",
                          limits::matrix_vertices);
        std::vector<std::string> names = column_names(shape);
        std::unordered_map<std::string, Key> key_of_name;
        for (Key key = 0; key < names.size(); ++key) key_of_name.emplace(names[key], key);
        const bool by_name = shape.has_column_names && shape.has_row_names &&
                             (shape.is_pivot || names_match()) && key_of_name.size() == shape.order;
        if (shape.is_pivot && !by_name) reading_.fail(top_.line, "two columns have one name");
        names.resize(shape.has_row_names || shape.has_column_names ? shape.order : 0);
        values_.resize(shape.order);
        lines_.resize(shape.order);

        Rows rows = table_.rows;
        Key count = 0;
        for (Row row; rows.next(row);) {
            if (row.line < top_.line + (shape.has_column_names ? 1 : 0)) continue;
            if (count == shape.order && !shape.is_pivot)
                reading_.fail(row.line, "more rows than the {} columns of the matrix", shape.order);
            Key key = count++;
            const std::string name(unguarded(row.cell(0)));
            if (shape.has_row_names && name.empty()) reading_.fail(row.line, "the row has no name");
            if (shape.is_pivot && key_of_name.emplace(name, names.size()).second) {
                if (names.size() == limits::matrix_vertices)
                    reading_.fail(row.line, "the matrix is over the limit of {} rows",
                                  limits::matrix_vertices);
                names.push_back(name);
                values_.emplace_back();
                lines_.push_back(0);
            }
            if (by_name) {
                const auto found = key_of_name.find(name);
                if (found == key_of_name.end() || lines_[found->second] != 0)
                    reading_.fail(row.line, "the row {} has no column of its own", excerpt(name));
                key = found->second;
            } else if (shape.has_row_names) {
                names[key] = name;
            }
            read_row(row, key, shape);
        }
        if (count < shape.order && !shape.is_pivot)
            reading_.fail(top_.line, "the matrix has {} columns but only {} rows", shape.order,
                          count);
        add_edges();
        names.empty() ? builder_.vertices().declare(count)
                      : builder_.vertices().declare(std::move(names));
        reading_.report.columns = fmt::format("{} x {}; separated by {}", count, shape.order,
                                              name_of(table_.rows.delimiter()));
    }

private:
    /// R leaves the corner out, and so does any table that is separated by blanks.
    bool has_corner() const {
        if (top_.cell(0).empty()) return true;
        const auto names_first = [&](const Row& row) {
            return row.line != top_.line && row.cell(0) == top_.cell(0);
        };
        return top_.filled() >= width_ &&
               std::none_of(table_.sample.begin(), table_.sample.end(), names_first);
    }

    std::vector<std::string> column_names(const Shape& shape) const {
        std::vector<std::string> names;
        const std::size_t first = shape.has_row_names && has_corner() ? 1 : 0;
        for (std::size_t column = 0; shape.has_column_names && column < shape.order; ++column)
            names.emplace_back(unguarded(top_.cell(first + column)));
        return names;
    }

    bool names_match() const {
        const auto has_column = [&](const Row& row) {
            return !row.cell(0).empty() &&
                   std::count(top_.cells.begin(), top_.cells.end(), row.cell(0)) > 0;
        };
        return std::all_of(table_.sample.begin() + 1, table_.sample.end(), has_column) &&
               has_values({true, true, top_.filled()}) &&
               !WeightParser::is_number(top_.cell(top_.filled() - 1)) ==
                   !WeightParser::is_number(top_.cell(1));
    }

    /// R heads nameless columns V1, V2, V3, whether they hold edges or a matrix.
    bool names_ends() const {
        return named_ends(top_) && !(top_.filled() > 2 && top_.cell(top_.filled() - 1) ==
                                                              fmt::format("V{}", height_ - 1));
    }

    /// How many of the sampled rows have a column of their name.
    std::size_t shared_names() const {
        return static_cast<std::size_t>(
            std::count_if(table_.sample.begin() + 1, table_.sample.end(), [&](const Row& row) {
                return !row.cell(0).empty() && std::ranges::count(top_.cells, row.cell(0)) > 0;
            }));
    }

    /// pandas' pivot of an edge list, and R's print of a distance triangle: the names that rows
    /// and columns share stand at different places.
    bool is_pivot(const Shape& named, bool top_has_words) const {
        bool is_staircase = table_.sample.size() > 3;
        for (std::size_t row = 1; row < table_.sample.size(); ++row)
            is_staircase &= table_.sample[row].cells.size() == row + 1;
        if ((!top_has_words && !is_staircase) || names_ends() || named.order < 2 ||
            !has_values(named) || !Column(table_.sample, 1, 0).is_distinct())
            return false;
        const std::vector<std::string> names = column_names(named);
        std::size_t aligned = 0;
        for (std::size_t row = 0; row < sampled_rows(named); ++row)
            aligned += table_.sample[row + 1].cell(0) == names[row] ? 1 : 0;
        return shared_names() > aligned || (aligned > 0 && !is_symmetric(named) && has_gaps(named));
    }

    bool has_gaps(const Shape& shape) const {
        for (std::size_t row = 0; row < sampled_rows(shape); ++row) {
            for (std::size_t column = 0; column < shape.order; ++column) {
                if (WeightParser::is_gap(sampled(shape, row, column))) return true;
            }
        }
        return false;
    }

    /// Nothing on one side of the diagonal. Zeros count only where chance could not give them.
    bool is_one_triangle(const Shape& shape) const {
        const auto is_empty = [&](std::string_view cell) {
            return WeightParser::is_gap(cell) ||
                   (shape.order > 3 && Decimal::parse(cell) == Decimal());
        };
        bool lacks_lower = true;
        bool lacks_upper = true;
        for (std::size_t row = 0; row < sampled_rows(shape); ++row) {
            for (std::size_t column = 0; column < row; ++column) {
                lacks_lower &= is_empty(sampled(shape, row, column));
                lacks_upper &= is_empty(sampled(shape, column, row));
            }
        }
        return shape.order > 2 && (lacks_lower || lacks_upper);
    }

    bool has_weight_name() const {
        return std::any_of(top_.cells.begin(), top_.cells.end(),
                           [](auto cell) { return weight_name_rank(cell) > 1; });
    }

    bool top_counts_up() const { return top_.cells.size() > 3 && numbers_its_columns(top_); }

    std::string_view sampled(const Shape& shape, std::size_t row, std::size_t column) const {
        return table_.sample[row + (shape.has_column_names ? 1 : 0)].cell(
            column + (shape.has_row_names ? 1 : 0));
    }
    std::size_t sampled_rows(const Shape& shape) const {
        return std::min(shape.order, table_.sample.size() - (shape.has_column_names ? 1 : 0));
    }

    /// A stray word is let through, to be refused with its line; a column of words is not.
    bool has_values(const Shape& shape) const {
        for (std::size_t column = 0; column < std::min<std::size_t>(shape.order, 8); ++column) {
            std::size_t words = 0;
            for (std::size_t row = 0; row < sampled_rows(shape); ++row)
                words += is_value(sampled(shape, row, column)) ? 0 : 1;
            if (words > (shape.order > 3 && sampled_rows(shape) > 2 ? 1U : 0U)) return false;
        }
        return true;
    }

    bool is_symmetric(const Shape& shape) const {
        for (std::size_t row = 0; row < sampled_rows(shape); ++row) {
            for (std::size_t column = 0; column < row; ++column) {
                const std::string_view lower = sampled(shape, row, column);
                const std::string_view upper = sampled(shape, column, row);
                const auto a = Decimal::parse(WeightParser::is_gap(lower) ? "0" : lower);
                const auto b = Decimal::parse(WeightParser::is_gap(upper) ? "0" : upper);
                if (lower != upper && !(a && b && nearly_equal(*a, *b))) return false;
            }
        }
        return height_ == shape.order + (shape.has_column_names ? 1 : 0);
    }

    /// As the two halves of a correlation matrix computed in floating point are.
    static bool nearly_equal(Decimal a, Decimal b) {
        return std::abs(a.approximate() - b.approximate()) <= 1e-14L * std::abs(a.approximate()) &&
               (a == b || a.decimals() + b.decimals() > 14);
    }

    void read_row(const Row& row, Key key, const Shape& shape) {
        const std::size_t first = shape.has_row_names ? 1 : 0;
        if (row.filled() > first + shape.order)
            reading_.fail(row.line, "more cells than the {} columns of the matrix", shape.order);
        const std::size_t given = row.cells.size() - first;
        if (given < shape.order && given != key && given != key + 1)
            reading_.fail(row.line, "{} cells where the matrix has {} columns", given, shape.order);
        lines_[key] = row.line;
        values_[key].resize(std::min(given, shape.order));
        for (std::size_t column = 0; column < values_[key].size(); ++column) {
            const std::string_view cell = row.cells[first + column];
            const bool is_unused = column == key && !reading_.options.diagonal_weighs_vertices &&
                                   WeightParser::is_missing_value(cell);
            if (is_unused || cell.empty()) continue;
            if (WeightParser::is_gap(cell)) {
                ++gaps_;
            } else {
                values_[key][column] = builder_.weights().parse(cell, row.line);
            }
        }
        reading_.advance(given);
    }

    void add_edges() {
        const auto at = [&](Key row, Key column) {
            return column < values_[row].size() ? values_[row][column] : Decimal();
        };
        std::size_t evened = 0;
        builder_.reserve(values_.size() * values_.size() / 2);
        for (Key v = 0; v < values_.size(); ++v) {
            builder_.add_diagonal(v, lines_[v], at(v, v));
            for (Key u = v + 1; u < values_.size(); ++u) {
                const Decimal upper = at(v, u);
                const Decimal lower = at(u, v);
                if (upper != Decimal()) builder_.add_edge(v, u, lines_[v], upper);
                if (reading_.options.duplicates == Duplicates::error &&
                    (lower == upper || nearly_equal(upper, lower))) {
                    evened += lower == upper ? 0 : 1;
                } else if (lower != Decimal()) {
                    builder_.add_edge(u, v, lines_[u], lower);
                }
            }
            values_[v] = std::vector<Decimal>();
        }
        if (gaps_ > 0) reading_.notice("{} cells are missing values, and make no edge", gaps_);
        if (evened > 0)
            reading_.notice(
                "{} cells differ from their mirror in the 15th digit or later; the upper triangle "
                "is used",
                evened);
    }

    const Table& table_;
    GraphBuilder& builder_;
    const Reading& reading_;
    const Row& top_;
    std::size_t width_ = 0;
    std::size_t height_ = 0;  // Counted no further than a square needs.
    std::vector<std::vector<Decimal>> values_;
    std::vector<std::size_t> lines_;
    std::size_t gaps_ = 0;
};

}  // namespace

bool read_matrix_table(const Table& table, bool forced, GraphBuilder& builder) {
    MatrixTable matrix(table, builder);
    const auto shape = matrix.find_shape(forced);
    if (!shape && (forced || matrix.is_wide_block())) matrix.refuse();
    if (!shape) return false;
    if (!forced && !shape->has_row_names && !shape->has_column_names && shape->order <= 5) {
        builder.reading().notice(
            "the square table was read as a matrix; --format edges reads it as an edge list");
    }
    matrix.read(*shape);
    return true;
}

}  // namespace mewc
