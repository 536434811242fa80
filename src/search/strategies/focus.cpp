// Tabu search among the vertices whose edges to a heavy clique are heaviest on average. Where
// weights cluster, the best clique lies among them too, and a move there costs a fraction.

#include "graph/induced.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class FocusStrategy final : public Strategy {
public:
    explicit FocusStrategy(const StrategyContext& context) : context_(context) {}

    Weight take_turn(std::uint64_t moves) override {
        if (turns_++ % turns_in_a_focus == 0) refocus();
        if (!context_.run.running()) return lowest_weight;
        focus_->search.advance(2 * moves);
        return focus_->walk.take_peak();
    }

private:
    static constexpr std::uint64_t turns_in_a_focus = 8;
    static constexpr std::size_t most_vertices =
        1600;  // Built within a few hundredths of a second.

    struct Focus {
        Focus(const StrategyContext& context, const Options& options, std::vector<Vertex> chosen)
            : vertices(std::move(chosen)),
              instance(induced(context.run.team().instance(), vertices)),
              engine(instance, with_parts(options.evaluator, options.parts), context.isa, 0,
                     options.lanes),
              walk(engine, context.run, vertices),
              search(walk, Parameters(Algorithm::mnts)) {}

        std::vector<Vertex> vertices;
        Instance instance;
        Engine engine;
        Walk walk;
        Mnts search;
    };

    /// The best clique and a fresh local optimum by turns, so that other clusters get a look.
    std::vector<Vertex> anchor() {
        Clique clique = context_.run.team().best_clique();
        if (refocused_++ % 2 == 0 && !clique.vertices.empty()) return clique.vertices;
        Walk walk(*context_.weighted, context_.run);
        walk.add(walk.random().below(walk.vertices()));
        Mnts(walk, Parameters(Algorithm::mnts)).polish(4000, {}, &clique);
        return clique.vertices;
    }

    void refocus() {
        const Instance& whole = context_.weighted->instance();
        const std::vector<Vertex> clique = anchor();
        std::vector<Weight> sum(whole.vertices());
        std::vector<Vertex> links(whole.vertices());
        for (const Vertex member : clique) {
            whole.for_each_neighbour(member, [&](Vertex u, Weight weight) {
                sum[u] += weight;
                ++links[u];
            });
        }
        // What each vertex would bring if it were adjacent to all members; ties fall at random.
        std::vector<std::pair<__int128_t, std::uint32_t>> ranked;
        const std::uint32_t salt = context_.run.random().bits();
        for (Vertex v = 0; v < whole.vertices(); ++v) {
            ranked.emplace_back(whole.vertex_weight(v) + __int128_t{sum[v]} * std::ssize(clique) /
                                                             std::max<Vertex>(links[v], 1),
                                tie_key(v, salt));
        }
        std::sort(ranked.begin(), ranked.end(), std::greater<>());
        const std::size_t percent = 35 + context_.run.random().below(20);
        ranked.resize(std::min(whole.vertices() * percent / 100 + 1, most_vertices));
        std::vector<Vertex> chosen;
        chosen.reserve(ranked.size());
        for (const auto& [brings, key] : ranked) chosen.push_back(vertex_of_tie_key(key, salt));
        std::sort(chosen.begin(), chosen.end());
        focus_.reset();
        if (!context_.run.still_running()) return;
        focus_.emplace(context_, context_.run.team().options(), std::move(chosen));
    }

    StrategyContext context_;
    std::optional<Focus> focus_;
    std::uint64_t turns_ = 0;
    std::uint64_t refocused_ = 0;
};

}  // namespace

extern const StrategyEntry focus_strategy{
    "tabu search among the vertices with heavy edges to the best clique",
    make_strategy<FocusStrategy>};

}  // namespace mewc
