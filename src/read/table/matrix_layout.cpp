#include "read/table/matrix_layout.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "read/table/cell_traits.hpp"
#include "read/table/column_names.hpp"
#include "read/table/margins.hpp"

namespace mewc {
namespace {

MatrixNames names_of(const MatrixLayout& layout) {
    const Frame& frame = layout.frame;
    if (frame.header == nullptr) return frame.lead > 0 ? MatrixNames::rows : MatrixNames::none;
    return layout.is_pivot  ? MatrixNames::pivot
           : frame.lead > 0 ? MatrixNames::both
                            : MatrixNames::columns;
}

/// A row that has the matrix's width is no title, unless it is an upper level of the header.
bool skips_a_row(const Frame& frame) {
    return std::ranges::any_of(frame.skipped, [&](const Row* row) {
        const bool may_be_level =
            frame.header != nullptr && !named_ends(*row) &&
            std::none_of(row->cells.begin() + 1, row->cells.end(), WeightParser::is_number);
        return !row->has_comment_mark() && !may_be_level && row->filled() > 1 &&
               row->filled() + 1 >= frame.columns.size() &&
               row->filled() <= frame.columns.size() + 2;
    });
}

/// The frame as a square, and as each triangle that its rows could be.
std::vector<Frame> shapes_of(const Frame& square) {
    std::vector shapes{square};
    for (const bool is_upper : {false, true}) {
        Frame triangle = square;
        triangle.is_upper = is_upper;
        const bool is_headed = square.header != nullptr;
        const bool has_empty_row = triangle.filled(is_upper ? square.rows.size() - 1 : 0) == 0;
        if (!is_staircase(triangle) || (square.rows.size() < 3 && !is_headed && square.lead > 0) ||
            (square.lead == 0 &&
             (has_empty_row || (is_upper && square.rows.size() == 2 && square.cell(0, 0).empty()))))
            continue;
        if (has_empty_row) shapes.resize(is_upper ? 1 : 0);
        if (is_upper && !has_empty_row) shapes.push_back(triangle);
        triangle.has_diagonal = is_headed && square.lead > 0 && !is_upper;
        if (has_empty_row || square.lead == 0) shapes.push_back(triangle);
    }
    // An upper triangle may also keep its columns, and leave its last row out.
    if (square.header != nullptr && square.lead == 0 &&
        square.rows.size() + 1 == square.columns.size() && square.cell(0, 0).empty() &&
        square.cell(0, 1) != square.column_names[0]) {
        static const Row empty{.cells = std::vector<std::string_view>(limits::matrix_vertices)};
        shapes.push_back(square);
        shapes.back().rows.push_back(&empty);
    }
    return shapes;
}

std::size_t top_line(const Frame& frame) {
    return (frame.header != nullptr ? frame.header : frame.rows[0])->line;
}

/// Of readings that fit equally well, leaves those that nothing speaks against.
void break_ties(std::vector<MatrixLayout>& best) {
    const auto drop = [&](auto is_worse) {
        if (!std::ranges::all_of(best, is_worse)) std::erase_if(best, is_worse);
    };
    using Look = MatrixLayout::Look;
    drop([](const MatrixLayout& each) { return each.look == Look::cells; });
    // NumPy writes its header as a comment.
    drop([](const MatrixLayout& each) {
        return each.frame.header != nullptr && each.frame.header->text.starts_with("# ") &&
               std::ranges::all_of(each.frame.row_names, WeightParser::is_number);
    });
    const auto height = [](const MatrixLayout& each) {
        const auto is_marked = [](const Row* row) { return row->is_comment(); };
        return std::ssize(each.frame.rows) + (each.frame.header != nullptr ? 1 : 0) -
               (names_of(each) == MatrixNames::rows
                    ? std::ranges::count_if(each.frame.rows, is_marked)
                    : 0);
    };
    const auto most = height(*std::ranges::max_element(best, {}, height));
    drop([&](const MatrixLayout& each) { return height(each) < most; });
    drop([](const MatrixLayout& each) { return each.names.empty() || each.look != Look::names; });
    drop([](const MatrixLayout& each) { return each.is_pivot; });
    // What is left of one kind differs only in where a square's empty cells are taken to be.
    const auto are_of_one_kind = [](const MatrixLayout& one, const MatrixLayout& other) {
        return names_of(one) == names_of(other) && one.order == other.order;
    };
    best.erase(std::unique(best.begin(), best.end(), are_of_one_kind), best.end());
}

[[noreturn]] void refuse_both(const MatrixLayout& one, const MatrixLayout& other,
                              const Reading& reading) {
    const auto option = [&](const MatrixLayout& layout) {
        return names_of(one) != names_of(other)
                   ? fmt::format("--names {}", name_of(names_of(layout)))
                   : fmt::format("--diagonal {}", layout.frame.has_diagonal ? "yes" : "no");
    };
    reading.fail(top_line(one.frame), "the table may be {} ({}), or {} ({})", describe(one),
                 option(one), describe(other), option(other));
}

std::optional<MatrixLayout> best_layout(const std::deque<Row>& grid, bool forced,
                                        const Reading& reading) {
    std::vector<MatrixLayout> best;
    std::optional<std::pair<std::size_t, std::string>> fault;
    std::size_t names_at_fault = 0;
    for (Frame& frame : frames_of(grid, reading.options)) {
        if (skips_a_row(frame)) continue;
        const std::string margin_fault = strip_margins(frame, forced);
        for (Frame& shape : shapes_of(frame)) {
            MatrixLayout layout = check_as_matrix(std::move(shape), forced, reading.options);
            if (layout.fit != Fit::none && !margin_fault.empty())
                reading.fail_with(top_line(frame), margin_fault);
            // The fault of the reading that finds most names is the likeliest to be the cause.
            const std::size_t names = frame.column_names.size() + frame.row_names.size();
            if (!layout.fault.empty() && (!fault || names > names_at_fault + 1)) {
                fault = {top_line(frame), layout.fault};
                names_at_fault = names;
            }
            if (layout.fit == Fit::none || (!best.empty() && layout.fit < best[0].fit)) continue;
            if (!best.empty() && layout.fit > best[0].fit) best.clear();
            best.push_back(std::move(layout));
        }
    }
    if (best.empty() && fault) reading.fail_with(fault->first, fault->second);
    if (best.empty() && forced) reading.fail(1, "the table is no square matrix, nor a triangle");
    if (best.empty()) return std::nullopt;
    break_ties(best);
    if (best.size() > 1) refuse_both(best[0], best[1], reading);
    return std::move(best[0]);
}

}  // namespace

std::string describe(const MatrixLayout& layout) {
    const Frame& frame = layout.frame;
    constexpr std::array names{"no names", "names for the rows", "names for the columns",
                               "names for the rows and columns"};
    std::vector<std::string> left_out(frame.margins.size());
    std::ranges::transform(frame.margins, left_out.begin(), excerpt);
    return fmt::format(
        "{}{} from line {}, with {}{}{}",
        layout.is_pivot       ? "a pivot table"
        : frame.is_upper      ? "an upper triangle"
        : is_staircase(frame) ? "a lower triangle"
                              : "a square matrix",
        frame.has_diagonal ? "" : " without its diagonal", frame.rows[0]->line,
        names.at((frame.lead > 0 ? 1 : 0) + (frame.header != nullptr ? 2 : 0)),
        left_out.empty() ? "" : "; totals or remarks left out: ", fmt::join(left_out, ", "));
}

std::optional<MatrixLayout> find_matrix_layout(const std::deque<Row>& grid, bool forced,
                                               const Reading& reading) {
    // Insisting on a matrix adds readings, and never overrules the one that needs no insisting.
    try {
        if (auto layout = best_layout(grid, false, reading)) return layout;
    } catch (const Error&) {
        if (!forced) throw;
    }
    return forced ? best_layout(grid, true, reading) : std::nullopt;
}

}  // namespace mewc
