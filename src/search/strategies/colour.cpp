// Where the vertices split into about as many independent sets as the best clique has members,
// finding a clique is a constraint problem. This holds one vertex of every class, conflicts
// allowed, and repairs them as in Rosin's ULSA.
#include "graph/bitset.hpp"
#include "kernels/solver/vector_kernels.hpp"
#include "search/strategies/colour_classes.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class ColourStrategy final : public Strategy {
public:
    ColourStrategy(const StrategyContext& context, const ColourClasses& classes)
        : run_(context.run),
          polisher_(*context.polisher),
          topology_(context.weighted->instance().topology()),
          kernels_(vector_kernels(context.isa).repair),
          changed_at_(classes.size()),
          conflicts_(classes.size() * classes.size() / 2),
          degree_(classes.size()) {
        for (const auto& members : classes) {
            starts_.push_back(static_cast<Vertex>(vertex_at_.size()));
            vertex_at_.insert(vertex_at_.end(), members.begin(), members.end());
            class_of_.resize(vertex_at_.size(), static_cast<std::uint8_t>(starts_.size() - 1));
        }
        starts_.push_back(topology_.vertices());
        held_.resize(classes.size(), topology_.vertices());
        set_up_board();
        for (Vertex group = 0; group < held_.size(); ++group) {
            const Vertex size = starts_[group + 1] - starts_[group];
            kernels_.hold_place(board_, starts_[group] + run_.random().below(size));
        }
    }

    Weight take_turn(std::uint64_t moves) override {
        // Run alone, it has no other strategy's clique to measure its conflicts against.
        if (polisher_.largest() == 0) polish_if_large();
        for (const std::uint64_t end = turn_end(run_, 3 * moves);
             run_.running() && run_.moves() < end;) {
            // With more conflicts than this, no clique of the largest size is likely to remain.
            const Vertex few = board_.classes + 2 - std::min(polisher_.largest(), board_.classes);
            std::array<Vertex, 128> places;
            const std::size_t steps =
                kernels_.repair_conflicts(board_, run_.random(), few, places.data(), places.size());
            for (std::size_t step = 0; step < steps && run_.running(); ++step) {
                run_.count(MoveKind::conflict_step, vertex_at_[places[step]]);
                run_.end_move(static_cast<std::int64_t>(board_.words) * 2048);
            }
            if (run_.running() && board_.conflict_count <= few) polish_if_large();
        }
        return polisher_.take_peak();
    }

    /// It finds large cliques, and under vertex weights alone the heaviest is seldom the largest.
    Evidence evidence() const override {
        const Instance& instance = run_.team().instance();
        return instance.is_uniform() || instance.edge_range().high > 0 ? Evidence::structure
                                                                       : Evidence::peaks;
    }

private:
    using Conflict = ConflictBoard::Conflict;

    void set_up_board() {
        const std::size_t n = vertex_at_.size();
        const std::size_t words = (n + 8 * word_bits - 1) / (8 * word_bits) * 8;
        const std::size_t row_bits = words * word_bits;
        std::vector<Vertex> place_of(n);
        for (Vertex place = 0; place < n; ++place) place_of[vertex_at_[place]] = place;
        rows_.resize((n + 1) * row_bits);
        for (Vertex place = 0; place < n; ++place) {
            const std::size_t row = place * row_bits;
            const Vertex start = starts_[class_of_[place]];
            rows_.set(row, n, true);
            rows_.reset(row + start, starts_[class_of_[place] + 1] - start);
            topology_.for_each_arc(vertex_at_[place],
                                   [&](Vertex u, std::size_t) { rows_.reset(row + place_of[u]); });
        }
        planes_.resize(ConflictBoard::all_planes * ConflictBoard::plane_words * word_bits);
        board_ = {.classes = static_cast<Vertex>(held_.size()),
                  .starts = starts_.data(),
                  .class_of = class_of_.data(),
                  .words = words,
                  .rows = blocks(rows_),
                  .planes = blocks(planes_),
                  .held = held_.data(),
                  .changed_at = changed_at_.data(),
                  .conflicts = conflicts_.data()};
    }

    /// Drops the most conflicted class until no conflict is left.
    void polish_if_large() {
        open_.assign(conflicts_.begin(), conflicts_.begin() + board_.conflict_count);
        dropped_.clear();
        while (!open_.empty()) {
            if (!polisher_.wants(static_cast<Vertex>(held_.size() - dropped_.size() - 1))) return;
            Vertex worst = open_[0].a;
            for (const Conflict conflict : open_) degree_[conflict.a] = degree_[conflict.b] = 0;
            for (const Conflict conflict : open_) {
                for (const Vertex group : {conflict.a, conflict.b})
                    worst = ++degree_[group] > degree_[worst] ? group : worst;
            }
            dropped_.push_back(worst);
            std::erase_if(open_, [&](Conflict conflict) {
                return conflict.a == worst || conflict.b == worst;
            });
        }
        std::vector<Vertex> clique;
        for (Vertex group = 0; group < held_.size(); ++group) {
            if (std::count(dropped_.begin(), dropped_.end(), group) == 0)
                clique.push_back(vertex_at_[held_[group]]);
        }
        if (polisher_.wants(static_cast<Vertex>(clique.size()))) polisher_.polish(clique);
    }

    Run& run_;
    Polisher& polisher_;
    const Topology& topology_;
    const RepairKernel& kernels_;
    std::vector<Vertex> vertex_at_;

    ConflictBoard board_{};  // Points into what follows.
    std::vector<Vertex> starts_;
    std::vector<std::uint8_t> class_of_;
    Bitset rows_;
    Bitset planes_;
    std::vector<Vertex> held_;
    std::vector<std::uint64_t> changed_at_;
    std::vector<Conflict> conflicts_;

    std::vector<Conflict> open_;
    std::vector<Vertex> degree_;
    std::vector<Vertex> dropped_;
};

std::unique_ptr<Strategy> make_colour_strategy(const StrategyContext& context) {
    const Topology& topology = context.weighted->instance().topology();
    if (topology.vertices() > ConflictBoard::most_places) return nullptr;
    const Vertex largest = context.polisher->largest();
    const Vertex most_classes = largest == 0 ? no_vertex : largest + largest / 4 + 1;
    const ColourClasses classes = find_colour_classes(
        topology, std::min(most_classes, ConflictBoard::most_classes), context.run);
    return classes.size() < 2 ? nullptr : std::make_unique<ColourStrategy>(context, classes);
}

}  // namespace

extern const StrategyEntry colour_strategy{
    .help = "conflict search on colour classes, where the graph has them",
    .make = make_colour_strategy,
    .needs = "at most 8,191 vertices that split into 2 to 255 independent sets",
    .is_late = true};

}  // namespace mewc
