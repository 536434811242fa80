// C0 and C1 by the set operations of boost::dynamic_bitset. An add narrows them, but nothing
// counts the members that a vertex misses, so they are made anew when one leaves. Compare bits.hpp.
#pragma once

#include <vector>

#include "graph/bitset.hpp"
#include "kernels/core/dense_evaluator.hpp"
#include "kernels/core/part.hpp"

namespace mewc {

template <class Tally>
class BoostSets : public PartBase<DenseEvaluator, Tally> {
public:
    static constexpr const char* sets_name = "boost";
    static constexpr bool walks_non_neighbours = false;

    Vertex add_count() final { return static_cast<Vertex>(adds_.count()); }
    Vertex nth_add(Vertex index) final { return list(adds_).data[index]; }
    Vertex swap_count() final { return static_cast<Vertex>(swaps_.count()); }
    VertexList swap_candidates() final { return list(swaps_); }

protected:
    explicit BoostSets(const DenseView& view)
        : PartBase<DenseEvaluator, Tally>(view), adds_(view.vertices), swaps_(view.vertices) {
        for (Vertex v = 0; v < view.vertices; ++v) {
            const Word* row = this->missing_row(v);
            non_neighbours_.emplace_back(row, row + view.row_words).resize(view.vertices);
        }
    }

    template <bool adding>
    ListedSet candidates() {
        const VertexList listed = list(adding ? adds_ : swaps_);
        return {listed.data, listed.size};
    }

    void clear_sets() {
        this->forget_members();
        make_anew();
    }

    /// Once members() has changed. If asked, gives |C1| as it is between the entering and the
    /// leaving.
    template <bool entering, bool leaving, bool counts_midway, class NoterOf>
    Vertex update_sets(Vertex entered, Vertex /*left*/, NoterOf /*noter_of*/) {
        if constexpr (!leaving || counts_midway) narrow(entered);
        const Vertex midway = counts_midway ? swap_count() : 0;
        if constexpr (leaving) make_anew();
        this->set_may_add(adds_.any());
        return midway;
    }

private:
    void narrow(Vertex member) {
        const Bitset& missed = non_neighbours_[member];
        this->count(&Reads::bit_words, missed.num_blocks());
        demoted_ = adds_;  // Unlike `adds_ & missed`, this allocates nothing.
        demoted_ &= missed;
        adds_ -= missed;
        swaps_ -= missed;
        swaps_ |= demoted_;
        swaps_.reset(member);
    }
    void make_anew() {
        adds_.set();
        swaps_.reset();
        for (const Vertex member : this->members()) narrow(member);
        this->set_may_add(true);
    }
    VertexList list(const Bitset& set) {
        Vertex count = 0;
        for (std::size_t v = set.find_first(); v != Bitset::npos; v = set.find_next(v))
            this->scratch()[count++] = static_cast<Vertex>(v);
        return {this->scratch(), count};
    }

    std::vector<Bitset> non_neighbours_;
    Bitset adds_;
    Bitset swaps_;
    Bitset demoted_;
};

}  // namespace mewc
