// Where the vertices split into about as many independent sets as the best clique has members,
// finding a clique is a constraint problem. This holds one vertex of every class, conflicts
// allowed, and repairs them as in Rosin's ULSA.
#include "kernels/vector_kernels.hpp"
#include "search/portfolio/colour_classes.hpp"
#include "search/portfolio/strategy.hpp"

namespace mewc {
namespace {

class ColourStrategy final : public Strategy {
public:
    ColourStrategy(const Workshop& workshop, const ColourClasses& classes)
        : run_(workshop.run),
          polisher_(workshop.polisher),
          kernels_(vector_kernels(workshop.isa)),
          held_(classes.size()),
          changed_at_(classes.size()),
          degree_(classes.size()) {
        for (const auto& members : classes) {
            starts_.push_back(static_cast<Vertex>(vertex_at_.size()));
            vertex_at_.insert(vertex_at_.end(), members.begin(), members.end());
        }
        starts_.push_back(static_cast<Vertex>(vertex_at_.size()));
        build_rows(workshop.weighted.instance().topology());
        std::fill(held_.begin(), held_.end(), starts_.back());  // The row of zeros.
        for (Vertex group = 0; group < held_.size(); ++group) hold(group, random_place(group));
    }

    Weight take_turn(std::uint64_t moves) override {
        for (const std::uint64_t end = turn_end(run_, 2 * moves);
             run_.running() && run_.moves() < end;) {
            step();
            const bool is_close = polisher_.largest() == 0 ||
                                  conflicts_.size() + polisher_.largest() <= held_.size() + 2;
            if (run_.running() && is_close) polish_if_large();
        }
        return polisher_.take_peak();
    }

private:
    struct Conflict {
        Vertex a;
        Vertex b;
    };

    /// Vertices are laid out class by class; a place is a position in that order.
    void build_rows(const Topology& topology) {
        const std::size_t n = vertex_at_.size();
        stride_ = (n / word_bits + 1) * word_bits;  // Place n, which holds nothing, has a cell too.
        std::vector<Vertex> place_of(n);
        for (Vertex place = 0; place < n; ++place) place_of[vertex_at_[place]] = place;
        rows_.resize((n + 1) * stride_);
        counts_.resize(stride_ + word_bits);
        for (std::size_t group = 0; group < held_.size(); ++group) {
            for (Vertex place = starts_[group]; place < starts_[group + 1]; ++place) {
                std::uint8_t* conflicts = &rows_[place * stride_];
                std::fill_n(conflicts, n, 1);
                std::fill(conflicts + starts_[group], conflicts + starts_[group + 1], 0);
                topology.for_each_arc(vertex_at_[place],
                                      [&](Vertex u, std::size_t) { conflicts[place_of[u]] = 0; });
            }
        }
    }

    Vertex random_place(Vertex group) {
        return starts_[group] + run_.random().below(starts_[group + 1] - starts_[group]);
    }

    void hold(Vertex group, Vertex place) {
        const std::uint8_t* row = &rows_[place * stride_];
        kernels_.exchange_rows(counts_.data(), row, &rows_[held_[group] * stride_], stride_);
        held_[group] = place;
        changed_at_[group] = run_.moves() + 1;
        last_changed_ = group;
        std::size_t kept = 0;
        for (const Conflict conflict : conflicts_) {
            conflicts_[kept] = conflict;
            kept += conflict.a != group && conflict.b != group ? 1 : 0;
        }
        conflicts_.resize(kept);
        for (Vertex other = 0, left = counts_[place]; left > 0; ++other, --left) {
            while (row[held_[other]] == 0) ++other;
            conflicts_.push_back({group, other});
        }
    }

    /// The class's vertex with the fewest conflicts, other than the one held. Of a class of more
    /// than 64, a random stretch of 64 is looked at.
    Vertex best_in(Vertex group, std::uint32_t salt) const {
        const Vertex size = starts_[group + 1] - starts_[group];
        const Vertex start =
            starts_[group] + (size > word_bits ? salt % (size - word_bits + 1) : 0);
        Word eligible = size >= word_bits ? ~Word{0} : (Word{1} << size) - 1;
        if (held_[group] - start < word_bits) eligible ^= Word{1} << (held_[group] - start);
        if (eligible == 0) return held_[group];
        Word lowest = kernels_.lowest_counts(&counts_[start], eligible);
        if ((lowest & (lowest - 1)) != 0) {
            for (Vertex skip = scale_below(salt << 1U, static_cast<Vertex>(std::popcount(lowest)));
                 skip > 0; --skip)
                lowest &= lowest - 1;
        }
        return start + static_cast<Vertex>(std::countr_zero(lowest));
    }

    void step() {
        const std::uint64_t bits = run_.random().next();
        const auto salt = static_cast<std::uint32_t>(bits);
        Vertex group = 0;
        Vertex place = 0;
        if (conflicts_.empty()) {  // Solved: look for another solution.
            group = scale_below(salt, static_cast<Vertex>(held_.size()));
            place = random_place(group);
        } else {
            const Conflict conflict = conflicts_[scale_below(
                static_cast<std::uint32_t>(bits >> 32U), static_cast<Vertex>(conflicts_.size()))];
            group = changed_at_[conflict.a] < changed_at_[conflict.b] ? conflict.a : conflict.b;
            const Vertex other = conflict.a + conflict.b - group;
            place = best_in(group, salt);
            const int change = counts_[place] - counts_[held_[group]];
            if (change > 0 && other != last_changed_) {
                const Vertex rival = best_in(other, salt);
                const int rival_change = counts_[rival] - counts_[held_[other]];
                if (rival_change < change || (rival_change == change && (salt >> 31U) != 0)) {
                    group = other;
                    place = rival;
                }
            }
        }
        hold(group, place);
        run_.count(MoveKind::conflict_step, vertex_at_[place]);
        run_.end_move(static_cast<std::int64_t>(stride_) * 32);
    }

    /// Drops the most conflicted class until no conflict is left.
    void polish_if_large() {
        open_ = conflicts_;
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
    const VectorKernels& kernels_;
    std::vector<Vertex> starts_;  // Each class's first place.
    std::vector<Vertex> vertex_at_;
    std::size_t stride_ = 0;
    AlignedVector<std::uint8_t> rows_;    // 1 where two places of different classes conflict.
    AlignedVector<std::uint8_t> counts_;  // How many held places each place conflicts with.
    std::vector<Vertex> held_;
    std::vector<std::uint64_t> changed_at_;
    Vertex last_changed_ = no_vertex;
    std::vector<Conflict> conflicts_;
    std::vector<Conflict> open_;
    std::vector<Vertex> degree_;
    std::vector<Vertex> dropped_;
};

}  // namespace

std::unique_ptr<Strategy> make_colour_strategy(const Workshop& workshop, Vertex most_classes) {
    // A count fits a byte, and the rows 64 MiB.
    const Topology& topology = workshop.weighted.instance().topology();
    if (topology.vertices() > 8191) return nullptr;
    const ColourClasses classes =
        find_colour_classes(topology, std::min<Vertex>(most_classes, 254), workshop.run);
    return classes.size() < 2 ? nullptr : std::make_unique<ColourStrategy>(workshop, classes);
}

}  // namespace mewc
