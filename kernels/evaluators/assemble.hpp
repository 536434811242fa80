// Makes an evaluator of its three parts, and takes its labels from them.
#pragma once

#include <string_view>
#include <type_traits>

#include "kernels/core/concepts.hpp"

namespace mewc::MEWC_ISA {
// Every part is then local to its file, and the compiler can fit each function to its callers.
namespace {

struct Uncounted : std::false_type {};
struct Counted : std::true_type {};

template <class Sums>
using NoPrefetch = Sums;

/// Parts is a stack such as Scan<FreshSums<ListSets<Uncounted>, Cell>>. Twin is the stack that
/// counts what it reads, or void.
template <class Parts, class Twin = void>
class Assembled final : public Parts {
public:
    template <class Source>
    explicit Assembled(const Source& source) : Parts(source) {
        clear();
    }

    void clear() override {
        this->clear_sums();
        this->clear_sets();
    }
    void add(Vertex v) override {
        move<true, false>(v, no_vertex);
        this->after_add();
    }
    void drop(Vertex member) override { move<false, true>(no_vertex, member); }
    void swap(Vertex v, Vertex mate) override { move<true, true>(v, mate); }
    Vertex swap_and_count(Vertex v, Vertex mate) override {
        return move<true, true, true>(v, mate);
    }

    Move find_add(const Query& query) override { return this->template choose<true>(query); }
    Move best_swap(const Query& query) override { return this->template choose<false>(query); }
    Move best_swap_among(VertexList sample, const Query& query) override {
        this->ready_sample();
        return this->choose_among({sample.data, sample.size}, query);
    }
    Move find_drop(const Query& query, Weight at_least) override {
        return this->choose_drop(query, at_least);
    }

    Evaluator* counting_twin([[maybe_unused]] Reads& reads) const override {
        if constexpr (std::is_void_v<Twin>) {
            return nullptr;
        } else {
            auto* twin = new Assembled<Twin>(this->view());
            twin->count_into(reads);
            return twin;
        }
    }

private:
    template <bool entering, bool leaving, bool counts_midway = false>
    MEWC_INLINE Vertex move(Vertex entered, Vertex left) {
        this->template before_move<entering, leaving>(entered, left);
        if constexpr (entering && leaving) this->replace(left, entered);
        if constexpr (!leaving) this->enter(entered);
        if constexpr (!entering) this->leave(left);
        const Vertex midway = this->template update_sets<entering, leaving, counts_midway>(
            entered, left, [this](Vertex moved) { return this->miss_noter(moved); });
        this->template update_sums<entering, leaving>(entered, left);
        this->lower_floor(entered, left, [this](Vertex v) { return this->member_gain(v); });
        return midway;
    }
};

/// Reads do not depend on the selection or the instruction set, so only plain scans have a twin.
template <template <class> class Select, class Sums, class CountingSums>
#if defined(MEWC_BASELINE)
using WithTwin = Assembled<Select<Sums>,
                           std::conditional_t<std::string_view(Select<Sums>::select_name) == "scan",
                                              Select<CountingSums>, void>>;
#else
using WithTwin = Assembled<Select<Sums>>;
#endif

template <template <class> class Sets, template <class, class> class Sums,
          template <class> class Select, template <class> class Fetch>
struct OnTables {
    template <class Cell>
    using Of =
        WithTwin<Select, Fetch<Sums<Sets<Uncounted>, Cell>>, Fetch<Sums<Sets<Counted>, Cell>>>;
    template <class Tally>
    using Narrowest = Sums<Sets<Tally>, std::uint8_t>;
    static constexpr bool skips_equal_cells = requires {
        typename Narrowest<Uncounted>::IfWeightsAreEqual;
    };

    static Evaluator* make(const DenseView& view) {
        if constexpr (skips_equal_cells) {
            if (view.highest_cell == 1 && view.vertex_spread == 0)
                return new WithTwin<Select, typename Narrowest<Uncounted>::IfWeightsAreEqual,
                                    typename Narrowest<Counted>::IfWeightsAreEqual>(view);
        }
        return new_for_width<Of>(view);
    }
};

template <class Sets, template <class, class> class Sums, template <class> class Select,
          template <class> class Fetch>
struct Misfit {
    static constexpr const char* name = "";
    Select<Fetch<Sums<Sets, std::uint8_t>>>* parts;
};

/// The entry of an evaluator on n x n tables, in every width of cell.
template <template <class> class Sets, template <class, class> class Sums,
          template <class> class Select, template <class> class Fetch = NoPrefetch>
consteval EvaluatorEntry assemble() {
    using Bottom = Sets<Uncounted>;
    if constexpr (!requires { typename Select<Fetch<Sums<Bottom, std::uint8_t>>>; }) {
        // The parts do not fit. Naming them once has the compiler say which need is unmet.
        return {.select = Misfit<Bottom, Sums, Select, Fetch>::name};
    } else {
        using Parts = Select<Fetch<Sums<Bottom, std::uint8_t>>>;
        static_assert(SetsPart<Parts> && SelectPart<Parts>);
        using Maker = OnTables<Sets, Sums, Select, Fetch>;
        return {.sets = Parts::sets_name,
                .sums = Parts::sums_name,
                .on_tables = Maker::make,
                .needs_missing_lists = Parts::walks_non_neighbours,
                .skips_equal_cells = Maker::skips_equal_cells,
                .select = Parts::select_name,
                .prefetches = Parts::prefetches};
    }
}

/// The entry of one that reads the instance itself.
template <template <class> class Sets, template <class> class Sums, template <class> class Select>
consteval EvaluatorEntry assemble_without_tables() {
    using Parts = WithTwin<Select, Sums<Sets<Uncounted>>, Sums<Sets<Counted>>>;
    return {
        .sets = Parts::sets_name,
        .sums = Parts::sums_name,
        .on_instance = [](const Instance& instance) -> Evaluator* { return new Parts(instance); },
        .select = Parts::select_name};
}

}  // namespace
}  // namespace mewc::MEWC_ISA
