#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "graph/decimal.hpp"
#include "graph/names.hpp"

namespace mewc {

enum class Format {
    automatic,
#define MEWC_FORMAT(name, text) name,
#include "read/formats/table.def"
#undef MEWC_FORMAT
};
template <>
struct EnumNames<Format> {
    static constexpr std::array names{
        "auto",
#define MEWC_FORMAT(name, text) text,
#include "read/formats/table.def"
#undef MEWC_FORMAT
    };
};

enum class Duplicates { error, sum, max, min, mean, first };
template <>
struct EnumNames<Duplicates> {
    static constexpr std::array names{"error", "sum", "max", "min", "mean", "first"};
};

enum class Header { automatic, yes, no };
template <>
struct EnumNames<Header> {
    static constexpr std::array names{"auto", "yes", "no"};
};

enum class DecimalMark { automatic, point, comma };
template <>
struct EnumNames<DecimalMark> {
    static constexpr std::array names{"auto", "point", "comma"};
};

enum class Delimiter { automatic, tab, semicolon, comma, bar, space };
template <>
struct EnumNames<Delimiter> {
    static constexpr std::array names{"auto", "tab", "semicolon", "comma", "bar", "space"};
};

/// What a matrix's cell of 0 is: an edge that weighs nothing, or no edge.
enum class Zeros { automatic, edge, none };
template <>
struct EnumNames<Zeros> {
    static constexpr std::array names{"auto", "edge", "none"};
};

/// What a pair is that the file does not list: no edge, or an edge that weighs nothing.
enum class Unlisted { none, zero };
template <>
struct EnumNames<Unlisted> {
    static constexpr std::array names{"none", "zero"};
};

/// Which sides of a matrix have names. Under `both` they are the same items, and under `pivot`
/// each name is an item.
enum class MatrixNames { automatic, none, rows, columns, both, pivot };
template <>
struct EnumNames<MatrixNames> {
    static constexpr std::array names{"auto", "none", "rows", "columns", "both", "pivot"};
};

/// The half of a matrix whose rows were packed into one run of numbers.
enum class PackedHalf { automatic, lower, upper };
template <>
struct EnumNames<PackedHalf> {
    static constexpr std::array names{"auto", "lower", "upper"};
};

/// Lets another thread follow a long load, and end it.
struct LoadWatch {
    std::atomic<std::uint64_t> entries = 0;  // The edges and cells read so far.
    std::atomic<bool> stop = false;
};

struct ReadOptions {
    Format format = Format::automatic;
    std::string encoding = "auto";
    std::vector<std::string>
        columns;  // Source, target and perhaps weight: names, or numbers from 1.
    Header header = Header::automatic;
    Delimiter delimiter = Delimiter::automatic;
    DecimalMark decimal = DecimalMark::automatic;
    Duplicates duplicates = Duplicates::error;
    std::optional<Decimal> min_weight;
    bool absolute = false;
    bool complement = false;
    bool diagonal_weighs_vertices = false;  // A matrix's, or the weights of loops.
    std::string sheet;                      // Of a workbook: a name, or a number from 1.
    std::string edge_weights;               // For DIMACS: a file with a weight for each `e` line.
    LoadWatch* watch = nullptr;
    Zeros zeros = Zeros::automatic;
    // What Zeros::automatic needs to know of the search.
    bool bounds_size = false;  // From above.
    bool counts_edges = true;
    MatrixNames names = MatrixNames::automatic;
    Header diagonal = Header::automatic;  // Whether a triangle has one.
    PackedHalf triangle = PackedHalf::automatic;
    Unlisted unlisted = Unlisted::none;
    std::string one_from;                // A table of the vertices and their groups.
    bool minimises_from_a_size = false;  // For Zeros::automatic too.
    std::optional<double> time_limit;    // The search's. Listing implied pairs may take no longer.
};

struct MatrixFacts;
struct SkippedDiagonal;

/// How a file was understood.
struct ReadReport {
    std::string format;
    std::string compression = "none";
    std::string encoding;
    std::string columns;
    std::size_t loops = 0;     // Skipped.
    std::size_t merged = 0;    // Lines that repeated a pair.
    std::size_t filtered = 0;  // Edges under min_weight.
    std::vector<std::string> notices;
    std::optional<std::uint64_t> clique_size;  // Where the file asks for one, as MDPLIB's do.
    std::string layout;                        // Of a table, in words.
    bool skipped_diagonal = false;
    std::shared_ptr<const MatrixFacts> matrix;  // Null unless the source was a matrix.
    std::shared_ptr<const SkippedDiagonal> diagonal;
};

}  // namespace mewc
