#include "read/groups.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "read/builder/vertex_table.hpp"
#include "read/builder/weight_parser.hpp"
#include "read/foreign.hpp"
#include "read/table/rows.hpp"
#include "text/source.hpp"

namespace mewc {
namespace {

class GroupTable {
public:
    GroupTable(const std::string& path, const Graph& graph) : file_(path), graph_(graph) {
        for (Vertex v = 0; v < graph.labels.captions.size(); ++v)
            by_caption_.emplace(graph.labels.captions[v], v);
        const std::string_view text = view_of(file_.bytes);
        refuse_foreign_text(text, file_.reading);
        Rows rows(text, sniff_delimiter(text, file_.reading), file_.reading);
        // A vertex's name may start like a comment.
        while (rows.next(rows_.emplace_back(), true)) {
            const Row& row = rows_.back();
            if (row.filled() == 0 || (row.has_comment_mark() && !find(row.cell(0))))
                rows_.pop_back();
        }
        rows_.pop_back();
        while (rows_.size() > 1 && is_title(rows_.front())) rows_.pop_front();
        if (rows_.empty()) return;
        choose_columns();
        drop_header();
    }

    std::vector<std::string> groups() const {
        std::vector<std::string> names(graph_.vertices());
        for (const Row& row : rows_) {
            const std::string_view label = row.cell(vertex_column_);
            const std::string_view group = row.cell(group_column_);
            if (row.filled() > width_)
                file_.reading.fail(row.line, "{} cells, and a row has only a vertex and its group",
                                   row.filled());
            const auto v = find(label);
            if (!v)
                file_.reading.fail(row.line, "vertex {} is not in the graph{}", excerpt(label),
                                   did_you_mean(std::string(label), graph_.labels.names));
            if (WeightParser::is_gap(group))
                file_.reading.fail(row.line, "vertex {} has no group", excerpt(label));
            if (!names[*v].empty() && names[*v] != group)
                file_.reading.fail(row.line, "vertex {} is in two groups, {} and {}",
                                   excerpt(label), excerpt(names[*v]), excerpt(group));
            names[*v] = group;
        }
        for (Vertex v = 0; v < names.size(); ++v) {
            if (names[v].empty())
                file_.reading.fail(0, "vertex {} has no group", excerpt(graph_.labels.caption(v)));
        }
        const std::set<std::string> distinct(names.begin(), names.end());
        notice_look_alikes({distinct.begin(), distinct.end()}, "groups", file_.reading);
        return names;
    }
    const std::vector<std::string>& notices() const { return file_.report.notices; }

private:
    bool is_title(const Row& row) const {
        return row.text.starts_with("sep=") || (row.filled() == 1 && !find(row.cell(0)));
    }

    std::optional<Vertex> find(std::string_view label) const {
        if (const auto v = graph_.labels.find(label, graph_.vertices())) return v;
        const auto found = by_caption_.find(label);
        return found == by_caption_.end() ? std::nullopt : std::optional(found->second);
    }

    /// Empty columns do not count, nor do the row numbers that pandas and R write under no heading.
    void choose_columns() {
        std::set<std::size_t> used;
        for (const Row& row : rows_) {
            for (std::size_t column = 0; column < row.filled(); ++column) {
                if (!row.cell(column).empty()) used.insert(column);
            }
        }
        if (used.size() == 3 && rows_.front().cell(*used.begin()).empty()) used.erase(used.begin());
        if (used.size() < 2)
            file_.reading.fail(0, "a table of groups needs two columns: the vertex and its group");
        vertex_column_ = *used.begin();
        group_column_ = *std::next(used.begin());
        width_ = group_column_ + 1;
        const auto names_vertices = [&](std::size_t column) {
            std::vector<bool> is_named(graph_.vertices());
            for (const Row& row : rows_) {
                if (const auto v = find(row.cell(column))) is_named[*v] = true;
            }
            return std::ranges::count(is_named, true);
        };
        if (names_vertices(group_column_) > names_vertices(vertex_column_))
            std::swap(vertex_column_, group_column_);
    }

    /// A first row that names a number or a known group is a stray vertex, and no header. pandas
    /// heads unnamed columns with numbers, though.
    void drop_header() {
        const Row& first = rows_.front();
        const std::string_view label = first.cell(vertex_column_);
        const bool is_numbered = rows_.size() == graph_.vertices() + 1 &&
                                 first.cell(width_ - 2) == "0" && first.cell(width_ - 1) == "1";
        if (label.empty() || is_numbered) return rows_.pop_front();
        const auto sharers =
            std::ranges::count(rows_, first.cell(group_column_),
                               [&](const Row& row) { return row.cell(group_column_); });
        if (find(label) || parse_integer(label) || sharers > 1) return;
        if (!is_one_of(lower_case(label), {"vertex", "node", "name", "id", "label", "item"}))
            file_.reading.notice(
                "line {} of the groups was read as a header, since {} is no vertex", first.line,
                excerpt(label));
        rows_.pop_front();
    }

    TextFile file_;
    const Graph& graph_;
    std::unordered_map<std::string_view, Vertex> by_caption_;
    std::deque<Row> rows_;
    std::size_t width_ = 2;
    std::size_t vertex_column_ = 0;
    std::size_t group_column_ = 1;
};

}  // namespace

std::vector<std::string> read_groups(const std::string& path, const Graph& graph,
                                     std::vector<std::string>& notices) {
    const GroupTable table(path, graph);
    std::vector<std::string> names = table.groups();
    notices.insert(notices.end(), table.notices().begin(), table.notices().end());
    return names;
}

}  // namespace mewc
