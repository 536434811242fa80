#include "search/strategies/colour_classes.hpp"

#include "graph/bitset.hpp"

namespace mewc {
namespace {

class ClassFinder {
public:
    ClassFinder(const Topology& topology, Run& run)
        : topology_(topology), run_(run), apart_(topology.vertices()) {}

    /// Gives up as soon as the classes so far are too small to cover the graph in time.
    ColourClasses attempt(std::size_t most_classes) {
        ColourClasses classes;
        Bitset left(topology_.vertices());
        left.set();
        while (left.any()) {
            const std::size_t covered = left.size() - left.count();
            if (classes.size() == most_classes ||
                3 * covered * most_classes < 2 * classes.size() * left.size() ||
                !run_.still_running())
                return {};
            // A first vertex with few choices can start badly, so the best of some tries is kept.
            std::vector<Vertex> largest;
            for (int attempt = 0; attempt < 2; ++attempt) {
                std::size_t first = left.find_next(run_.random().below(topology_.vertices()));
                if (first == Bitset::npos) first = left.find_first();
                std::vector<Vertex> grown = grow(static_cast<Vertex>(first), left);
                if (grown.size() > largest.size()) largest = std::move(grown);
            }
            for (const Vertex v : largest) left.reset(v);
            classes.push_back(std::move(largest));
        }
        return classes;
    }

private:
    const Bitset& apart_from(Vertex v) {
        Bitset& row = apart_[v];
        if (row.empty()) {
            row.resize(topology_.vertices(), true);
            row.reset(v);
            topology_.for_each_arc(v, [&](Vertex u, std::size_t) { row.reset(u); });
        }
        return row;
    }

    /// Always takes the candidate that has the most non-neighbours among the candidates.
    std::vector<Vertex> grow(Vertex first, const Bitset& left) {
        std::vector<Vertex> members{first};
        for (Bitset candidates = left & apart_from(first); candidates.any();
             candidates &= apart_from(members.back())) {
            std::pair<std::size_t, std::uint32_t> best{0, 0};
            const std::uint32_t salt = run_.random().bits();
            for (std::size_t v = candidates.find_first(); v != Bitset::npos;
                 v = candidates.find_next(v)) {
                shared_ = candidates;
                shared_ &= apart_from(static_cast<Vertex>(v));
                best = std::max(best, {shared_.count() + 1, tie_key(static_cast<Vertex>(v), salt)});
            }
            members.push_back(vertex_of_tie_key(best.second, salt));
        }
        return members;
    }

    const Topology& topology_;
    Run& run_;
    std::vector<Bitset> apart_;  // Filled when first needed.
    Bitset shared_;
};

}  // namespace

ColourClasses find_colour_classes(const Topology& topology, Vertex most_classes, Run& run) {
    ClassFinder finder(topology, run);
    ColourClasses fewest = finder.attempt(most_classes + most_classes / 4);
    for (int retry = 0; retry < 3 && fewest.size() > 1; ++retry) {
        ColourClasses fewer = finder.attempt(fewest.size() - 1);
        if (!fewer.empty()) fewest = std::move(fewer);
    }
    return fewest.size() <= most_classes ? fewest : ColourClasses{};
}

}  // namespace mewc
