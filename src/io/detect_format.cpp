#include <algorithm>

#include "io/readers.hpp"
#include "io/text.hpp"

namespace mewc {
namespace {

bool is_dimacs_header(const std::vector<std::string_view>& words) {
    if (words.size() < 3 || words[0] != "p") return false;
    return is_one_of(words[1], {"edge", "edges", "col", "clq", "sp", "cnf"})
               ? words.size() >= 4
               : words.size() == 4 && !parse_integer(words[1]) && parse_integer(words[2]) &&
                     parse_integer(words[3]) && words[1].size() > 2;
}

/// The format that a keyword near the top gives away.
std::optional<Format> format_by_keyword(std::string_view text, const Reading& reading) {
    Lines lines(text, reading);
    std::size_t others = 0;
    std::size_t dimacs_edges = 0;
    for (std::string_view line; others < 8 && lines.next_content(line, "");) {
        const std::string lowered = lower_case(line.substr(0, 200));
        const auto words = words_of(lowered);
        if (words.empty()) continue;
        if (others == 0 &&
            (lowered.starts_with("<?xml") || lowered.starts_with("<!") ||
             lowered.find("graphml") < lowered.find_first_of(" \t>")) &&
            lowered[0] == '<')
            return Format::graphml;
        if (lowered.find("matrixmarket") < 4 && lowered.find("matrix ", 8) != std::string::npos)
            return Format::mtx;
        if (lowered.starts_with("%%matrixmarket") || lowered.starts_with("%matrixmarket"))
            return Format::mtx;
        if (lowered.starts_with("# gmt ") && lines.number() == 2) return Format::adjlist;
        if (line[0] == '%' || line[0] == '#' || words[0] == "c") continue;
        if (words[0] == "*vertices" || words[0] == "*network") return Format::pajek;
        if (is_dimacs_header(words)) return Format::dimacs;
        if (lowered.starts_with("graph") || lowered.starts_with("creator")) {
            const std::string_view after =
                text.substr(static_cast<std::size_t>(line.data() - text.data()) + 5);
            const std::size_t next = after.find_first_not_of(" \t\n");
            if (lowered[0] == 'g' ? next != std::string_view::npos && after[next] == '['
                                  : lowered.find("graph [") != std::string::npos)
                return Format::gml;
        }
        if (words.size() >= 3 && words[0] == "e" && parse_integer(words[1]) &&
            parse_integer(words[2]))
            ++dimacs_edges;
        ++others;
    }
    if (others > 0 && dimacs_edges == others)
        return Format::dimacs;  // Which then misses its header.
    return std::nullopt;
}

/// Whether the first line is `N N M` and M lines follow: Matrix Market without its banner.
bool has_size_line(std::string_view text, const Reading& reading) {
    Lines lines(text, reading);
    std::string_view line;
    if (!lines.next_content(line, "%#")) return false;
    const auto words = words_of(line);
    if (words.size() != 3 || words[0] != words[1] || !parse_integer(words[0])) return false;
    std::int64_t entries = 0;
    while (lines.next_content(line, "%#")) ++entries;
    return parse_integer(words[2]) == entries;
}

}  // namespace

Format detect_format(std::string_view text, std::string_view extension, const Reading& reading) {
    if (const auto format = format_by_keyword(text, reading)) return *format;
    if (is_one_of(extension, {"edges", "edgelist", "el"})) return Format::edges;
    if (is_one_of(extension, {"csv", "tsv"}) || !reading.options.columns.empty())
        return Format::csv;
    if (has_metis_shape(text, reading)) return Format::metis;
    if (extension == "mtx" && has_size_line(text, reading)) return Format::mtx;
    // Content that fits no format gets the error of the one that its name promises.
    if (is_one_of(extension, {"clq", "wclq", "col", "mis", "dimacs"})) return Format::dimacs;
    if (extension == "metis" || extension == "graph") return Format::metis;
    if (extension == "graphml") return Format::graphml;
    if (extension == "gml") return Format::gml;
    if (extension == "adjlist") return Format::adjlist;
    return Format::csv;
}

}  // namespace mewc
