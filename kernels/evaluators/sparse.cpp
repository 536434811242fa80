// No n x n table: a move touches the moved vertex's neighbours, and candidates are looked for
// among the neighbours of two members, since each is adjacent to at least one of any two.
#include <algorithm>

#include "graph/instance.hpp"
#include "kernels/core/evaluator_entry.hpp"

namespace mewc {
namespace {

class SparseEvaluator final : public Evaluator {
public:
    explicit SparseEvaluator(const Instance& instance)
        : Evaluator(instance.vertices(), no_vertex, instance.edge_range().low,
                    instance.edge_range().high),
          instance_(instance),
          links_(allocate<Links>(vertices())) {}

    void clear() override {
        for (const Vertex member : members()) update<-1>(member);
        forget_members();
    }
    void add(Vertex v) override {
        enter(v);
        update<1>(v);
        moved(v, no_vertex);
    }
    void drop(Vertex member) override {
        leave(member);
        update<-1>(member);
        moved(no_vertex, member);
    }
    void swap(Vertex v, Vertex mate) override {
        replace(mate, v);
        update<-1>(mate);
        update<1>(v);
        moved(v, mate);
    }
    Vertex swap_and_count(Vertex v, Vertex mate) override {
        // Midway, C1 is v's neighbours in C1 and its non-neighbours in C0.
        Vertex midway = add_count();
        instance_.topology().for_each_arc(v, [&](Vertex u, std::size_t) {
            if (links_[u].count == size()) --midway;
            if (links_[u].count == size() - 1 && !contains(u)) ++midway;
        });
        swap(v, mate);
        return midway;
    }

    Weight gain(Vertex v) override { return links_[v].weight + instance_.vertex_weight(v); }
    Move find_add(const Query& query) override {
        BestMove best(query);
        for (const Vertex v : adds()) best.offer({gain(v), v, no_vertex});
        return best.best();
    }
    Move best_swap(const Query& query) override {
        return best_swap_among(swap_candidates(), query);
    }
    Move best_swap_among(VertexList sample, const Query& query) override {
        BestMove best(query);
        for (const Vertex v : sample) {
            const Vertex mate = members_xor_ ^ links_[v].members_xor;
            best.offer({gain(v) - gain(mate), v, mate});
        }
        return best.best();
    }
    Move find_drop(const Query& query, Weight /*at_least*/) override {
        return scan_drops(query, [this](Vertex member) { return gain(member); });
    }

    Vertex add_count() override { return size() == 0 ? vertices() : adds().size; }
    Vertex nth_add(Vertex index) override { return size() == 0 ? index : adds().data[index]; }
    Vertex swap_count() override { return swap_candidates().size; }

    VertexList swap_candidates() override {
        if (swaps_are_stale_) list_swaps();
        swaps_are_stale_ = false;
        return list_of(swaps_);
    }

    VertexList members_missed_by(Vertex v) override {
        missed_.clear();
        for (const Vertex member : members()) {
            if (!instance_.topology().adjacent(v, member)) missed_.push_back(member);
        }
        std::sort(missed_.begin(), missed_.end());
        return list_of(missed_);
    }

    void free_neighbours(Vertex v, Flags& flags, std::uint32_t step) override {
        flags.list = nullptr;
        instance_.topology().for_each_arc(v, [&](Vertex u, std::size_t) {
            if (flags.barred[u] == 0) return;
            flags.barred[u] = 0;
            flags.stamp[u] = step;
        });
    }

private:
    /// A vertex's edges into C.
    struct Links {
        Weight weight;
        Vertex count;
        Vertex members_xor;
    };

    static VertexList list_of(const std::vector<Vertex>& list) {
        return {list.data(), static_cast<Vertex>(list.size())};
    }

    void moved(Vertex entered, Vertex left) {
        lower_floor(entered, left, [this](Vertex v) { return gain(v); });
    }

    template <int sign>
    void update(Vertex v) {
        instance_.for_each_neighbour(v, [&](Vertex u, Weight weight) {
            links_[u].weight += sign * weight;
            links_[u].count += static_cast<Vertex>(sign);
            links_[u].members_xor ^= v;
        });
        members_xor_ ^= v;
        adds_are_stale_ = swaps_are_stale_ = true;
    }

    Vertex thinnest_member(Vertex except) const {
        const Topology& topology = instance_.topology();
        Vertex thinnest = no_vertex;
        for (const Vertex member : members()) {
            if (member == except) continue;
            if (thinnest == no_vertex || topology.degree(member) < topology.degree(thinnest))
                thinnest = member;
        }
        return thinnest;
    }

    /// Appends the non-members with `links` edges into C: neighbours of `member`, or any vertex.
    void collect(Vertex member, Vertex links, std::vector<Vertex>& list) const {
        const auto consider = [&](Vertex u, std::size_t) {
            if (links_[u].count == links && !contains(u)) list.push_back(u);
        };
        if (member != no_vertex) return instance_.topology().for_each_arc(member, consider);
        for (Vertex u = 0; u < vertices(); ++u) consider(u, 0);
    }

    VertexList adds() {
        if (adds_are_stale_) {
            adds_.clear();
            collect(thinnest_member(no_vertex), size(), adds_);
            adds_are_stale_ = false;
        }
        return list_of(adds_);
    }

    void list_swaps() {
        swaps_.clear();
        if (size() == 0) return;
        if (size() == 1) return collect(no_vertex, 0, swaps_);
        const Vertex first = thinnest_member(no_vertex);
        collect(first, size() - 1, swaps_);
        const auto split = static_cast<std::ptrdiff_t>(swaps_.size());
        collect(thinnest_member(first), size() - 1, swaps_);
        std::inplace_merge(swaps_.begin(), swaps_.begin() + split, swaps_.end());
        swaps_.erase(std::unique(swaps_.begin(), swaps_.end()), swaps_.end());
    }

    const Instance& instance_;
    Links* links_;
    Vertex members_xor_ = 0;
    std::vector<Vertex> adds_;
    std::vector<Vertex> swaps_;
    std::vector<Vertex> missed_;
    bool adds_are_stale_ = true;
    bool swaps_are_stale_ = true;
};

}  // namespace

extern const EvaluatorEntry sparse_evaluator{
    .sets = "neighbours",
    .sums = "kept",
    .on_instance = [](const Instance& instance) -> Evaluator* {
        return new SparseEvaluator(instance);
    }};

}  // namespace mewc
