#include "read/zeros.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "graph/all_pairs.hpp"
#include "read/builder/matrix_facts.hpp"

namespace mewc {
namespace {

/// Without the zeros at their end, and with the power of ten that the last stands for.
std::pair<__int128_t, int> significant_digits(Decimal value) {
    __int128_t digits = value.digits();
    int place = value.exponent();
    for (; place >= 0 && digits != 0 && digits % 10 == 0; ++place) digits /= 10;
    return {digits, place};
}

class ZeroPairs {
public:
    ZeroPairs(const Graph& graph, const MatrixFacts& facts)
        : graph_(graph), facts_(facts), gaps_(facts.gaps.empty() ? 0 : graph.vertices()) {
        for (const auto [u, v] : facts.gaps) {
            gaps_[u].push_back(v);
            gaps_[v].push_back(u);
        }
    }

    /// "distances" or "similarities" if the matrix is plainly that, and else nothing.
    std::string_view plain_kind(bool bounds_size) const {
        const WeightColumn& weights = graph_.edge_weights;
        double highest = 0;
        double widest = 0;
        bool is_binary = true;  // Whatever the unit.
        int last_place = INT_MAX;
        for (std::size_t arc = 0; arc < weights.size(); ++arc) {
            const auto weight = static_cast<double>(weights.at(arc).approximate());
            highest = std::max(highest, weight);
            widest = std::max(widest, std::abs(weight));
            const auto [digits, place] = significant_digits(weights.at(arc));
            is_binary &= digits == 1 && weights.at(arc) == weights.at(0);
            last_place = std::min(last_place, place);
        }
        if (is_binary) return {};
        const double noise = 1e-6 * std::max(widest, facts_.highest_diagonal);
        if (facts_.highest_diagonal - facts_.lowest_diagonal > noise) return {};
        if (facts_.highest_diagonal > noise)
            return highest <= facts_.highest_diagonal + noise ? "similarities" : "";
        // Items at a distance that was rounded to 0 may differ in the last digit of the others.
        const auto last_digit = static_cast<double>(power_of_ten(last_place));
        const bool is_rounded = last_digit < widest / 50;
        return bounds_size && twins_have_equal_rows(noise + (is_rounded ? last_digit : 0))
                   ? "distances"
                   : "";
    }

    Graph as_edges() const {
        const WeightColumn& old = graph_.edge_weights;
        std::vector<Edge> edges;
        WeightColumn weights{.decimals = old.decimals};
        for (Vertex u = 0; u < graph_.vertices(); ++u) {
            const std::vector<std::optional<Decimal>> cells = row(u);
            for (Vertex v = u + 1; v < graph_.vertices(); ++v) {
                const std::optional<Decimal>& cell = cells[v];
                if (!cell) continue;
                edges.push_back({u, v});
                old.unscaled.empty()
                    ? weights.scaled.push_back(cell->scaled(old.decimals).value_or(0))
                    : weights.unscaled.push_back(*cell);
            }
        }
        Graph whole = graph_from_sorted(graph_.vertices(), edges, weights);
        whole.name = graph_.name;
        whole.source = graph_.source;
        whole.labels = graph_.labels;
        whole.vertex_weights = graph_.vertex_weights;
        whole.rounded = graph_.rounded;
        whole.zero_cells = ZeroCells::edges;
        return whole;
    }

private:
    /// A gap is empty.
    std::vector<std::optional<Decimal>> row(Vertex v) const {
        std::vector<std::optional<Decimal>> cells(graph_.vertices(), Decimal());
        graph_.topology.for_each_arc(
            v, [&](Vertex u, std::size_t arc) { cells[u] = graph_.edge_weights.at(arc); });
        if (gaps_.empty()) return cells;
        for (const Vertex u : gaps_[v]) cells[u].reset();
        return cells;
    }

    /// Each item is held against the first other one at distance 0.
    bool twins_have_equal_rows(double tolerance) const {
        const auto are_alike = [&](std::optional<Decimal> one, std::optional<Decimal> other) {
            return !one || !other ||
                   std::abs(one->approximate() - other->approximate()) <= tolerance;
        };
        for (Vertex v = 0; v < graph_.vertices(); ++v) {
            if (graph_.topology.degree(v) + 1 == graph_.vertices()) continue;
            const auto own = row(v);
            Vertex twin = 0;
            while (twin < own.size() && (twin == v || own[twin] != Decimal())) ++twin;
            if (twin < own.size() && !std::ranges::equal(own, row(twin), are_alike)) return false;
        }
        return true;
    }

    const Graph& graph_;
    const MatrixFacts& facts_;
    std::vector<std::vector<Vertex>> gaps_;  // By vertex.
};

}  // namespace

std::uint64_t count_zero_pairs(const Graph& graph, const ReadReport& report) {
    const std::uint64_t order = graph.vertices();
    if (!report.matrix || order == 0 || graph.lists_weights()) return 0;
    return order * (order - 1) / 2 - graph.edges() - report.matrix->gaps.size();
}

std::optional<Graph> with_zero_edges(const Graph& graph, const ReadOptions& options,
                                     ReadReport& report) {
    if (!report.matrix && options.zeros == Zeros::edge)
        report.notices.emplace_back(
            "--zeros is about the cells of a matrix; here the edges are those that are listed");
    const std::uint64_t zeros = count_zero_pairs(graph, report);
    if (zeros == 0 || options.zeros == Zeros::none ||
        (options.min_weight && Decimal() < *options.min_weight))
        return std::nullopt;
    const MatrixFacts& facts = *report.matrix;
    if (options.zeros == Zeros::edge) {
        // A full matrix has spelt its zeros out.
        admit(listing_pairs(graph.name + ": --zeros edge", static_cast<double>(zeros),
                            "--unlisted zero allows them without listing them"),
              facts.is_sparse ? options.time_limit : std::nullopt);
        return ZeroPairs(graph, facts).as_edges();
    }
    // Without negative cells, only its least size keeps the lightest clique from being one vertex.
    const bool bounds_size =
        options.bounds_size || (options.minimises_from_a_size && !facts.has_negative_cell);
    if (options.complement || (!bounds_size && !facts.has_negative_cell)) return std::nullopt;
    if (!facts.is_sparse && options.counts_edges) {
        const ZeroPairs pairs(graph, facts);
        if (const std::string_view kind = pairs.plain_kind(bounds_size); !kind.empty()) {
            report.notices.push_back(fmt::format(
                "the matrix holds {}, so {} pairs with 0 are edges that weigh nothing; with "
                "--zeros none they are no edges",
                kind, zeros));
            return pairs.as_edges();
        }
    }
    if (bounds_size || (options.counts_edges && !facts.is_sparse))
        report.notices.push_back(fmt::format(
            "{} pairs have 0, which is no edge, so they cannot be chosen together; with --zeros "
            "edge they are edges that weigh nothing",
            zeros));
    return std::nullopt;
}

}  // namespace mewc
