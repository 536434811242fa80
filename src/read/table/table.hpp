#pragma once

#include "read/builder/graph_builder.hpp"
#include "read/table/column_names.hpp"
#include "read/table/rows.hpp"

namespace mewc {

/// A delimited text, with its first rows at hand for working out what it holds.
struct Table {
    std::string_view text;
    Rows rows;                    // At the start of the text.
    std::deque<Row> sample;       // Without the titles above the table.
    std::size_t width = 0;        // Of most rows.
    bool had_count_line = false;  // It stood in the place of a header.
};

/// Finds the delimiter, and leaves out the titles.
Table open_table(std::string_view text, const Reading& reading);

/// An edge list or a matrix; `format` may say which. Returns which it was.
Format read_table(std::string_view text, Format format, GraphBuilder& builder);

/// Reads the table if it is a square matrix, or if `forced`; says whether it did.
bool read_matrix_table(const Table& table, bool forced, GraphBuilder& builder);
void read_edge_table(const Table& table, GraphBuilder& builder);

/// A label as it was before a writer guarded it from spreadsheets with an apostrophe.
std::string_view unguarded(std::string_view label);
/// Whether a spreadsheet could take the label for a formula, or unguarded() would alter it.
bool needs_guard(std::string_view label);

}  // namespace mewc
