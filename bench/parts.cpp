// Google Benchmark: the three parts of `simd` apart, each beside a plain loop that reads what the
// part must read. They replay the moves of MN/TS on random graphs. parts.py draws the result.
#include <benchmark/benchmark.h>

#include <deque>

#include "kernels/core/dense_tables.hpp"
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/sweep.hpp"
#include "kernels/sets/bits.hpp"
#include "kernels/sums/kept.hpp"
#include "measure/compare/move_watch.hpp"
#include "measure/counters/perf_probe.hpp"
#include "measure/profile/floor.hpp"
#include "public/mewc.hpp"
#include "search/core/local_search.hpp"

namespace mewc::MEWC_ISA {
namespace {

enum class Part { sums, sets, selection };

/// A move, and the size of the clique before it.
struct Replayed {
    Vertex entering;
    Vertex leaving;
    Vertex size;
};

/// An evaluator whose parts can be updated alone.
template <class Cell>
class Opened final : public Sweep<KeptSums<BitSets<Uncounted>, Cell>> {
public:
    explicit Opened(const DenseView& view) : Sweep<KeptSums<BitSets<Uncounted>, Cell>>(view) {
        clear();
    }

    template <bool sets, bool sums>
    void replay(std::span<const Replayed> moves) {
        for (const auto [entering, leaving, size] : moves) {
            if (size == 0) clear();
            if (leaving == no_vertex) {
                move<sets, sums, true, false>(entering, leaving);
            } else if (entering == no_vertex) {
                move<sets, sums, false, true>(entering, leaving);
            } else {
                move<sets, sums, true, true>(entering, leaving);
            }
        }
    }
    Move best_swap(const Query& query) override { return this->template choose<false>(query); }

    /// The bit set C1, and each candidate's sum.
    void list_reads(ByteRows& rows) {
        rows.push_back(std::as_bytes(std::span(this->swaps_, this->words_)));
        for (const Vertex v : this->swap_candidates())
            rows.push_back(std::as_bytes(std::span(this->sums_ + v, 1)));
    }

private:
    template <bool sets, bool sums, bool entering, bool leaving>
    MEWC_INLINE void move(Vertex entered, Vertex left) {
        if constexpr (sums) this->template before_move<entering, leaving>(entered, left);
        if constexpr (entering && leaving) this->replace(left, entered);
        if constexpr (!leaving) this->enter(entered);
        if constexpr (!entering) this->leave(left);
        if constexpr (sets)
            this->template update_sets<entering, leaving, false>(entered, left, nullptr);
        if constexpr (sums) this->template update_sums<entering, leaving>(entered, left);
        if constexpr (sets && sums && !leaving) this->after_add();
    }

    void clear() override {
        this->clear_sums();
        this->clear_sets();
    }
    void add(Vertex v) override { move<true, true, true, false>(v, no_vertex); }
    void drop(Vertex member) override { move<true, true, false, true>(no_vertex, member); }
    void swap(Vertex v, Vertex mate) override { move<true, true, true, true>(v, mate); }
    Vertex swap_and_count(Vertex v, Vertex mate) override {
        const Vertex midway = this->count_midway(v);
        swap(v, mate);
        return midway;
    }
    Move find_add(const Query& query) override { return this->template choose<true>(query); }
    Move find_drop(const Query& query, Weight least) override {
        return this->choose_drop(query, least);
    }
    Move best_swap_among(VertexList sample, const Query& query) override {
        return this->choose_among({sample.data, sample.size}, query);
    }
};

struct Case {
    explicit Case(Vertex vertices)
        : instance(std::make_shared<const Graph>(random_graph(vertices, 0.9, 1).graph),
                   Problem::edge, WeightScheme::parse("mod200")) {
        MoveWatch watch([&](Evaluator& evaluator, Vertex entering, Vertex leaving, Weight) {
            moves.push_back({entering, leaving, evaluator.size()});
        });
        solve(instance, {.algorithm = Algorithm::mnts, .max_moves = 20'000, .probe = &watch});
    }

    const DenseView& view(LaneWidth width) {
        auto& made = tables.at(static_cast<std::size_t>(width));
        if (!made) made.emplace(instance, width, TableExtra::none);
        return made->view();
    }

    Instance instance;
    std::vector<Replayed> moves;
    std::array<std::optional<DenseTables>, 4> tables;
};

template <class Work>
void time_each(benchmark::State& state, std::size_t count, Work work) {
    for ([[maybe_unused]] auto iteration : state) {
        work();
        benchmark::ClobberMemory();
    }
    state.counters["calls"] = static_cast<double>(count);
}

/// Selections on several states in turn, whose branches are easier to predict than in a search.
template <class Cell>
void time_selection(benchmark::State& state, const Case& graph, const DenseView& view,
                    bool is_floor) {
    constexpr std::size_t states = 16;
    std::deque<Opened<Cell>> evaluators;
    ByteRows rows;
    for (std::size_t each = 1; each <= states; ++each) {
        evaluators.emplace_back(view).template replay<true, true>(
            std::span(graph.moves).first(200 * each));
        evaluators.back().list_reads(rows);
    }
    if (is_floor)
        return time_each(state, states, [&] { benchmark::DoNotOptimize(read_plainly(rows)); });
    const auto until = query_array(view.vertices);
    Query query{.until = until.data()};
    time_each(state, states, [&] {
        ++query.salt;
        for (Opened<Cell>& evaluator : evaluators)
            benchmark::DoNotOptimize(evaluator.best_swap(query));
    });
}

template <class Cell>
void time_part(benchmark::State& state, Case* graph, LaneWidth width, Part part, bool is_floor) {
    const DenseView& view = graph->view(width);
    if (part == Part::selection) return time_selection<Cell>(state, *graph, view, is_floor);
    const std::span moves(graph->moves);
    if (!is_floor) {
        Opened<Cell> evaluator(view);
        return time_each(state, moves.size(), [&] {
            part == Part::sums ? evaluator.template replay<false, true>(moves)
                               : evaluator.template replay<true, false>(moves);
        });
    }
    ByteRows rows;
    for (const Replayed& move : moves) {
        for (const Vertex v : {move.entering, move.leaving}) {
            if (v == no_vertex) continue;
            const Cell* cells = static_cast<const Cell*>(view.cells) + v * view.stride;
            const Word* bits = view.missing + v * view.row_words;
            rows.push_back(part == Part::sums
                               ? std::as_bytes(std::span(cells, view.stride))
                               : std::as_bytes(std::span(bits, view.stride / word_bits)));
        }
    }
    time_each(state, moves.size(), [&] { benchmark::DoNotOptimize(read_plainly(rows)); });
}

template <class Cell>
void register_width(Case& graph, LaneWidth width) {
    for (const auto& [part, name] :
         {std::pair{Part::sums, "sums"}, {Part::sets, "sets"}, {Part::selection, "select"}}) {
        if (part == Part::sets && width != LaneWidth::bits8) continue;  // They read no cell.
        for (const bool is_floor : {false, true}) {
            const std::string label =
                std::string(name) + "/" + std::to_string(graph.instance.vertices()) + "/" +
                std::to_string(bits_of(width)) + (is_floor ? "/floor" : "/kernel");
            benchmark::RegisterBenchmark(label.c_str(), time_part<Cell>, &graph, width, part,
                                         is_floor);
        }
    }
}

}  // namespace
}  // namespace mewc::MEWC_ISA

int main(int argc, char** argv) {
    using namespace mewc;
    using namespace mewc::MEWC_ISA;
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    const CorePin pin;
    std::deque<Case> graphs;
    for (const Vertex vertices : {128, 512, 2048, 8192}) {
        Case& graph = graphs.emplace_back(vertices);
        register_width<std::uint8_t>(graph, LaneWidth::bits8);
        register_width<std::uint16_t>(graph, LaneWidth::bits16);
        register_width<std::uint32_t>(graph, LaneWidth::bits32);
        register_width<std::uint64_t>(graph, LaneWidth::bits64);
    }
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
