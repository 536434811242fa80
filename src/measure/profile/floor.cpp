#include "measure/profile/floor.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "kernels/core/dense_tables.hpp"
#include "measure/compare/move_watch.hpp"
#include "search/core/thread_time.hpp"

namespace mewc {
namespace {

[[gnu::always_inline]] inline Word read_rows(const ByteRows& rows) {
    using Block = Word __attribute__((vector_size(32)));
    Block even{};
    Block odd{};
    for (const auto row : rows) {
        const std::byte* at = row.data();
        for (const std::byte* end = at + row.size() / 64 * 64; at != end; at += 64) {
            Block first;
            Block second;
            std::memcpy(&first, at, 32);
            std::memcpy(&second, at + 32, 32);
            even ^= first;
            odd ^= second;
        }
        if (row.size() % 64 != 0) even[0] ^= static_cast<Word>(row.back());  // Its last cache line.
    }
    even ^= odd;
    return even[0] ^ even[1] ^ even[2] ^ even[3];
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] Word read_rows_widely(const ByteRows& rows) {
    return read_rows(rows);
}
#endif

double seconds_to_read(const ByteRows& rows) {
    std::array<double, 5> seconds{};
    for (double& pass : seconds) {
        [[maybe_unused]] volatile Word sink = 0;
        pass = ThreadTime::of([&] { sink = read_plainly(rows); }).cpu_seconds;
    }
    std::ranges::sort(seconds);
    return seconds[seconds.size() / 2];
}

double seconds_on_edges(const Topology& topology, const std::vector<Vertex>& moved) {
    std::vector<std::vector<Vertex>> lists(topology.vertices());
    ByteRows rows;
    for (const Vertex v : moved) {
        if (lists[v].empty())
            topology.for_each_arc(v, [&](Vertex u, std::size_t) { lists[v].push_back(u); });
        rows.push_back(std::as_bytes(std::span(lists[v])));
    }
    return seconds_to_read(rows);
}

double seconds_on_tables(const Instance& instance, bool has_lists, unsigned cell_bytes,
                         const std::vector<Vertex>& moved) {
    const DenseTables tables(
        instance,
        std::max(static_cast<LaneWidth>(std::countr_zero(std::max(cell_bytes, 1U))),
                 DenseTables::narrowest(instance, 1)),
        has_lists        ? TableExtra::missing_lists
        : cell_bytes > 0 ? TableExtra::none
                         : TableExtra::no_cells);
    const DenseView& view = tables.view();
    const std::size_t row_bytes = view.stride * cell_bytes;
    ByteRows rows;
    for (const Vertex v : moved) {
        rows.push_back(
            has_lists ? std::as_bytes(std::span(view.missing_lists + view.missing_offsets[v],
                                                view.missing_lists + view.missing_offsets[v + 1]))
                      : std::as_bytes(
                            std::span(view.missing + v * view.row_words, view.stride / word_bits)));
        if (cell_bytes > 0)
            rows.emplace_back(static_cast<const std::byte*>(view.cells) + v * row_bytes, row_bytes);
    }
    return seconds_to_read(rows);
}

}  // namespace

Word read_plainly(const ByteRows& rows) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) return read_rows_widely(rows);
#endif
    return read_rows(rows);
}

std::vector<std::optional<double>> floors_of(const Instance& instance, const Options& options,
                                             const std::vector<Arm>& arms) {
    constexpr std::uint64_t most_moves = 100'000;
    std::vector<std::optional<double>> floors(arms.size());
    if (arms.front().result.reduced) return floors;
    std::vector<Vertex> moved;
    MoveWatch watch(
        [&](Evaluator& /*evaluator*/, Vertex entering, Vertex leaving, Weight /*delta*/) {
            for (const Vertex v : {entering, leaving}) {
                if (v != no_vertex) moved.push_back(v);
            }
        });
    Options shorter =
        options_for(*std::ranges::min_element(arms, {}, &Arm::median_seconds), options, &watch);
    shorter.max_moves = std::min(options.max_moves.value_or(most_moves), most_moves);
    const auto moves = static_cast<double>(solve(instance, shorter).moves);

    std::map<std::pair<std::string_view, unsigned>, double> seconds;
    for (std::size_t index = 0; index < arms.size() && !moved.empty(); ++index) {
        const Technique technique = technique_of(arms[index].evaluator);
        // Only kept sums need whole rows of cells.
        const unsigned cell_bytes = technique.sums == "kept" ? arms[index].result.lanes / 8 : 0;
        const auto [found, is_new] = seconds.try_emplace({technique.sets, cell_bytes});
        if (is_new)
            found->second =
                technique.has_matrix
                    ? seconds_on_tables(instance, technique.sets == "lists", cell_bytes, moved)
                    : seconds_on_edges(instance.topology(), moved);
        floors[index] = found->second * 1e9 / moves;
    }
    return floors;
}

}  // namespace mewc
