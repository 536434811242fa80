#include "read/table/matrix_check.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>

#include "read/builder/attributes.hpp"
#include "read/builder/dense_cells.hpp"
#include "read/table/cell_traits.hpp"
#include "read/table/column_traits.hpp"

namespace mewc {
namespace {

using NameList = std::vector<std::string>;

constexpr std::size_t widest_edge_list = 3;        // Two ends and a weight.
constexpr std::size_t widest_with_attributes = 8;  // A wider block of numbers is a faulty matrix.
constexpr double mere_chance = 1e-3;  // That a row of cells is all whole numbers, as names are.

bool are_integers(const NameList& names) {
    return std::ranges::all_of(names,
                               [](const auto& name) { return parse_integer(name).has_value(); });
}

/// 0, 1, 2 or 1, 2, 3, as pandas and R number what has no names; R may put V or X before them.
bool are_default_names(const NameList& names) {
    const bool has_letter = names[0].starts_with('V') || names[0].starts_with('X');
    const std::string stem = names[0].substr(0, has_letter ? 1 : 0);
    std::size_t number = names[0] == stem + "0" ? 0 : 1;
    return std::ranges::all_of(
        names, [&](const std::string& name) { return name == stem + std::to_string(number++); });
}

class MatrixCheck {
public:
    MatrixCheck(Frame frame, bool forced, const ReadOptions& options)
        : layout_{std::move(frame)}, frame_(layout_.frame), forced_(forced), options_(options) {}

    MatrixLayout run() && {
        layout_.order = frame_.header != nullptr ? frame_.columns.size() : rows_with_missing();
        layout_.row_keys.resize(frame_.rows.size());
        std::iota(layout_.row_keys.begin(), layout_.row_keys.end(), frame_.missing_top());
        layout_.names = frame_.header != nullptr ? frame_.column_names : frame_.row_names;
        if (holds_values(frame_) && std::ranges::count(layout_.names, "") == 0)
            layout_.fit = frame_.header != nullptr && frame_.lead > 0 ? weigh_both_names()
                                                                      : weigh_by_places();
        if (layout_.fit != Fit::none && !fits()) layout_.fit = Fit::none;
        if (layout_.fit != Fit::none) judge_names();
        if (layout_.fit != Fit::none) judge_titles();
        return std::move(layout_);
    }

private:
    using Look = MatrixLayout::Look;

    std::size_t rows_with_missing() const {
        return frame_.rows.size() + (!frame_.has_diagonal && frame_.lead == 0 ? 1 : 0);
    }
    Fit refuse(std::string fault) {
        layout_.fault = std::move(fault);
        return Fit::none;
    }
    Fit refuse_shape() {
        return refuse(fmt::format(
            "the table has {} columns but {}{} rows, so it is no square matrix; --columns reads it "
            "as an edge list",
            frame_.columns.size(), frame_.rows.size() < frame_.columns.size() ? "only " : "",
            frame_.rows.size()));
    }
    bool has_word_names() const { return !std::ranges::all_of(layout_.names, DenseCells::is_cell); }
    bool has_asked_names() const {
        return forced_ &&
               (options_.names != MatrixNames::automatic || options_.header == Header::yes);
    }
    bool names_weights() const {
        const auto is_weight = [](auto cell) { return weight_name_rank(cell) > 1; };
        return frame_.header != nullptr && std::ranges::any_of(frame_.header->cells, is_weight);
    }

    /// No cell may be left over, and short rows must all end at their diagonal, or all before it.
    bool fits() {
        const std::size_t width = frame_.header != nullptr ? frame_.columns.size() : layout_.order;
        const std::size_t end = frame_.lead + width + frame_.margins.size();
        std::optional<std::size_t> past_row;
        for (std::size_t row = 0; row < frame_.rows.size(); ++row) {
            const Row& cells = *frame_.rows[row];
            const std::size_t room = width - std::min(frame_.first_column(row), width);
            const std::size_t given = cells.cells.size() - frame_.lead;
            const bool is_long = cells.filled() + frame_.first_column(row) > end;
            if (row == 0 && !frame_.has_diagonal && frame_.filled(0) == 0) continue;
            if (given < room && !past_row) past_row = given - row;
            if (!is_long && (given >= room || (past_row == given - row && past_row <= 1U)))
                continue;
            if ((layout_.fit >= Fit::names && (width > 2 || has_word_names())) ||
                width > widest_edge_list)
                refuse(fmt::format("line {} has {} cells where the matrix has {} columns",
                                   cells.line, is_long ? frame_.filled(row) : given, width));
            return false;
        }
        return true;
    }

    /// The rows stand in the order of the columns.
    Fit weigh_by_places() {
        const Row& top = frame_.header != nullptr ? *frame_.header : *frame_.rows[0];
        const std::size_t order = layout_.order;
        const bool heads_edges = frame_.header != nullptr && named_ends(top) &&
                                 !(order > 2 && are_default_names(layout_.names));
        const bool is_square = rows_with_missing() == order && frame_.columns.size() <= order &&
                               top.cells.size() + frame_.lead >= (is_staircase(frame_) ? 0 : order);
        const CellTraits cells(frame_, is_square ? order : std::min<std::size_t>(order, 3));
        if (!is_square) {
            const std::size_t width = frame_.columns.size();
            const bool starts_as_matrix = order > 2 && frame_.rows.size() > 2 &&
                                          cells.is_symmetric && cells.has_constant_diagonal &&
                                          cells.has_weights;
            return !heads_edges && frame_.has_diagonal && !frame_.is_upper &&
                           (forced_ || width > widest_with_attributes ||
                            (width > widest_edge_list && starts_as_matrix))
                       ? refuse_shape()
                       : Fit::none;
        }
        if (frame_.header == nullptr && is_staircase(frame_) && !has_right_diagonal())
            return Fit::none;
        // Where the names are numbers too, it takes more to tell a matrix from a few edges.
        const bool is_telling =
            layout_.names.empty() || has_word_names() || order > widest_edge_list ||
            (order == 3 && (cells.has_constant_diagonal || cells.is_triangle)) ||
            (options_.header == Header::yes && cells.has_empty_diagonal);
        const bool may_be_edges = heads_edges && order <= widest_edge_list &&
                                  (order < 3 || names_weights() || !cells.has_constant_diagonal);
        if (cells.is_plain() && is_telling && order > 1 && !may_be_edges) return Fit::cells;
        const bool is_large = order > widest_edge_list ||
                              (order == 3 && (frame_.lead > 0 || cells.has_empty_diagonal));
        const bool may_be_names =
            layout_.names.empty() || has_word_names() || options_.header == Header::yes;
        return forced_ || (is_large && may_be_names && !heads_edges && !names_weights())
                   ? Fit::shape
                   : Fit::none;
    }

    /// Without a header, only the ends of a triangle's rows say whether they are its diagonal.
    bool has_right_diagonal() const {
        if (options_.diagonal != Header::automatic)
            return frame_.has_diagonal == (options_.diagonal == Header::yes);
        if (frame_.lead > 0 && frame_.has_diagonal) return true;
        if (frame_.lead == 0 && options_.diagonal_weighs_vertices) return frame_.has_diagonal;
        return ends_are_diagonal(frame_).value_or(frame_.has_diagonal) == frame_.has_diagonal;
    }

    /// Rows and columns name the same items, or a pivot or a triangle explains the difference.
    Fit weigh_both_names() {
        const NameList& rows = frame_.row_names;
        const NameList& columns = frame_.column_names;
        std::unordered_map<std::string_view, Key> key_of;
        for (Key key = 0; key < columns.size(); ++key) key_of.emplace(columns[key], key);
        const bool are_distinct = key_of.size() == columns.size();
        if (rows == columns) return weigh_same_names(are_distinct);
        std::vector<Key> keys;
        NameList all = columns;
        std::size_t aligned = 0;
        for (const std::string& name : rows) {
            const auto [found, is_new] = key_of.emplace(name, all.size());
            if (is_new) all.push_back(name);
            aligned += !is_new && found->second == keys.size() ? 1 : 0;
            keys.push_back(found->second);
        }
        const std::size_t shared = rows.size() + columns.size() - all.size();
        const bool by_names = are_distinct &&
                              std::set(keys.begin(), keys.end()).size() == keys.size() &&
                              frame_.has_diagonal && !frame_.is_upper;
        if (by_names && shared == rows.size() && shared == columns.size()) {
            layout_.row_keys = keys;
            return weigh_same_names(true);
        }
        // pandas numbers its rows from 0, also under headings from 1. A pivot names its corner.
        const bool are_shifted =
            frame_.header->cell(0).empty() && are_default_names(rows) && are_default_names(columns);
        if (options_.names != MatrixNames::pivot && (shared == aligned || are_shifted) &&
            frame_.lead == 1) {
            if (const Fit fit = weigh_other_names(shared); fit != Fit::none) return fit;
        }
        if (!by_names || (shared == 0 && options_.names != MatrixNames::pivot)) return Fit::none;
        layout_.row_keys = keys;
        layout_.names = all;
        layout_.order = all.size();
        layout_.is_pivot = true;
        if (options_.names == MatrixNames::pivot) return Fit::cells;
        if (!is_pivot(shared, aligned))
            return shared > 1 && has_word_names() ? refuse_shape() : Fit::none;
        const std::string doubt = doubt_about_pivot(frame_, keys);
        return doubt.empty() ? Fit::cells
                             : refuse(doubt + "; --names pivot reads them as they stand");
    }

    /// Numbers match too easily: pandas heads a nameless edge list ",0,1,2".
    Fit weigh_same_names(bool are_distinct) {
        const bool has_words = has_word_names();
        const std::string_view corner = frame_.header->cell(0);
        const bool has_corner = frame_.header->filled() > frame_.columns.size();
        if (!has_words && !has_asked_names() &&
            (!are_distinct || (has_corner && !corner.empty() && DenseCells::is_cell(corner))))
            return Fit::none;
        const CellTraits cells(frame_, layout_.order, layout_.row_keys);
        // Two items have one cell in each half, and no edge lacks an end.
        const bool is_plain = cells.is_plain() ||
                              (layout_.order == 2 && cells.has_gaps && cells.has_constant_diagonal);
        if (!has_words && !forced_ && !is_plain && layout_.order <= widest_edge_list)
            return Fit::none;
        // Under an empty corner, the names could be the cells beside an empty diagonal.
        const bool may_be_cells = !has_words && has_corner && WeightParser::is_gap(corner);
        return may_be_cells ? Fit::cells : is_plain ? Fit::names_and_cells : Fit::names;
    }

    /// One side may have only default names, or the headings may be shortened.
    Fit weigh_other_names(std::size_t shared) {
        const NameList& rows = frame_.row_names;
        if (rows.size() != frame_.columns.size() || rows.size() < 3) return Fit::none;
        const bool has_default_columns = are_default_names(frame_.column_names);
        NameList sorted = rows;
        std::ranges::sort(sorted, {}, [](const std::string& name) { return parse_integer(name); });
        const bool is_numbered = parse_integer(sorted[0]) && are_default_names(sorted);
        CellTraits cells(frame_, layout_.order);
        if (!cells.is_plain() && is_numbered) {  // Rows that were sorted keep their numbers.
            for (std::size_t row = 0; row < rows.size(); ++row)
                layout_.row_keys[row] = std::stoul(rows[row]) - std::stoul(sorted[0]);
            cells = CellTraits(frame_, layout_.order, layout_.row_keys);
        }
        const bool has_defaults = shared == 0 && (has_default_columns || is_numbered);
        if (!forced_ && !has_default_columns && shared == 0 && named_ends(*frame_.header) &&
            (names_weights() || !cells.has_constant_diagonal))
            return Fit::none;
        const bool has_names_on_top =
            has_asked_names() || !WeightParser::is_number(frame_.header->cell(0));
        const bool is_sure = cells.is_plain() && (cells.has_constant_diagonal || has_defaults ||
                                                  (cells.is_symmetric && cells.has_weights));
        if (!(is_sure && (has_word_names() || !WeightParser::is_number(frame_.header->cell(0)))) &&
            !(forced_ &&
              (options_.names == MatrixNames::both || (shared == 0 && has_names_on_top))))
            return Fit::none;
        if (!is_numbered || has_default_columns) {
            for (std::size_t row = 0; row < rows.size(); ++row)
                layout_.names[layout_.row_keys[row]] = rows[row];
        }
        return Fit::cells;
    }

    /// Its shared names stand at different places, or it has gaps where its edges have none.
    bool is_pivot(std::size_t shared, std::size_t aligned) const {
        const auto is_number = [](const std::string& name) { return DenseCells::is_cell(name); };
        const auto numbers = std::ranges::count_if(frame_.column_names, is_number);
        const bool has_numbered_rows = std::ranges::all_of(frame_.row_names, is_number);
        if (frame_.columns.size() < 2 ||
            (has_numbered_rows && numbers < std::ssize(frame_.columns)))
            return false;
        const CellTraits cells(frame_, layout_.order, layout_.row_keys);
        if (has_word_names()) return shared > aligned || cells.has_gaps;
        const bool has_corner = frame_.header->filled() > frame_.columns.size();
        if (!has_corner) return frame_.rows.size() > 1 && is_staircase(frame_);
        return !WeightParser::is_number(frame_.header->cell(0)) && cells.has_constant_diagonal &&
               are_integers(layout_.names) &&
               (cells.has_gaps || (shared > aligned && cells.has_empty_diagonal &&
                                   !are_default_names(frame_.column_names)));
    }

    /// Names that look just like the cells beside them are suspect.
    void judge_names() {
        const NameList& names = frame_.header != nullptr ? frame_.column_names : frame_.row_names;
        if (names.empty() || options_.names != MatrixNames::automatic ||
            (options_.header == Header::yes && frame_.lead == 0))
            return;
        if (!std::ranges::all_of(names, DenseCells::is_cell)) {
            // Rows that end in a diagonal start with a cell, and not with a name.
            const auto ends_as_the_first = [&](const Row* row) {
                return row->cell(row->filled() - 1) == frame_.rows[0]->cell(0);
            };
            if (frame_.lead > 0 && frame_.filled(0) == 0 &&
                DenseCells::is_cell(frame_.row_names[0]) &&
                std::ranges::all_of(frame_.rows, ends_as_the_first))
                layout_.look = Look::doubtful;
            return;
        }
        if (!are_integers(names) || std::set(names.begin(), names.end()).size() < names.size()) {
            layout_.look = Look::cells;
            if (layout_.fit < Fit::names && frame_.row_names != frame_.column_names && !forced_)
                layout_.fit = Fit::none;
            return;
        }
        const CellTraits cells(frame_, layout_.order, layout_.row_keys);
        const auto count = static_cast<double>(names.size());
        const bool counts_up = names.size() > 3 && are_default_names(names) && !cells.is_line;
        if (counts_up || std::pow(cells.share_of_integers, count) < mere_chance) return;
        std::vector<double> values(names.size());
        std::ranges::transform(names, values.begin(), number_in);
        const auto [low, high] = std::ranges::minmax(values);
        const bool stand_out =
            low > cells.highest || high < cells.lowest || std::ranges::is_sorted(values);
        layout_.look =
            (stand_out && (count > 2 || frame_.header != nullptr)) || !is_staircase(frame_)
                ? Look::doubtful
                : Look::cells;
    }

    /// A line of numbers is no title. Above a matrix, it can only be the number of its items.
    void judge_titles() {
        bool has_count = false;
        for (const Row* row : frame_.skipped) {
            if (row->has_comment_mark() || !row->holds_only_numbers()) continue;
            const auto is_order = [&](std::string_view cell) {
                return cell.empty() ||
                       parse_integer(cell) == static_cast<std::int64_t>(layout_.order);
            };
            if (std::ranges::all_of(row->cells, is_order) && !std::exchange(has_count, true))
                continue;
            layout_.fit = Fit::none;
            if (layout_.order > widest_edge_list || forced_)
                refuse(
                    fmt::format("the numbers on line {} are no part of the matrix or triangle "
                                "under them; remove them, or put # before them",
                                row->line));
        }
    }

    MatrixLayout layout_;
    const Frame& frame_;
    bool forced_;
    const ReadOptions& options_;
};

}  // namespace

MatrixLayout check_as_matrix(Frame frame, bool forced, const ReadOptions& options) {
    return MatrixCheck(std::move(frame), forced, options).run();
}

}  // namespace mewc
