// Depth-first branch and bound. Where a node has many branches, its candidates get a table of
// their own: shorter rows, a fresh order, and a finer unit for the smaller gap.
#include "kernels/solver/edge_bound.hpp"
#include "kernels/solver/table_builder.hpp"
#include "kernels/solver/vertex_bound.hpp"

namespace mewc::MEWC_ISA {
namespace {

void make_table(ProofState& state, const ProofTable* parent, Vertex count);

/// Searches the nodes of one table, until it needs another.
template <class Bound>
class TableSearch {
public:
    static void run(ProofState& state) { TableSearch(state).search(); }

private:
    MEWC_INLINE explicit TableSearch(ProofState& state)
        : state_(state),
          table_(*state.nodes[state.open - (state.is_pending ? 0 : 1)].table),
          shape_{table_},
          bound_(table_) {}

    MEWC_INLINE Word* candidates_of(const ProofNode& node) const {
        return reinterpret_cast<Word*>(node.memory + shape_.lanes() * Bound::lane_bytes);
    }
    MEWC_INLINE Word* branches_of(const ProofNode& node) const {
        return candidates_of(node) + shape_.words();
    }

    MEWC_INLINE void search() {
        while (true) {
            if (state_.is_pending && !settle()) return;
            while (state_.open > table_.depth && state_.nodes[state_.open - 1].left == 0)
                --state_.open;
            if (state_.open == table_.depth || state_.effort_left <= 0 || state_.nodes_left == 0)
                return;
            branch();
            if (state_.has_found) return;
        }
    }

    /// Makes the next child of the deepest open node.
    MEWC_INLINE void branch() {
        const Vertex depth = state_.open;
        ProofNode& node = state_.nodes[depth - 1];
        Word* const branches = branches_of(node);
        std::size_t last = shape_.words() - 1;
        while (branches[last] == 0) --last;
        const auto v = static_cast<Vertex>(last * word_bits + bits_to_hold(branches[last]) - 1);
        flip_bit(branches, v);
        flip_bit(candidates_of(node), v);
        --node.left;

        ProofNode& child = state_.nodes[depth];
        const std::size_t bytes =
            shape_.lanes() * Bound::lane_bytes + 2 * shape_.words() * sizeof(Word);
        child.table = &table_;
        child.weight = node.weight + bound_.exact_gain(state_, depth - 1, v);
        child.memory = node.memory + (bytes + 63) / 64 * 64;
        bound_.add(v, node.memory, child.memory);
        for (std::size_t word = 0; word < shape_.words(); ++word)
            candidates_of(child)[word] = candidates_of(node)[word] & ~shape_.apart(v)[word];
        state_.clique[depth] = table_.id[v];
        if (state_.barred_after != nullptr) drop_barred(candidates_of(child));
        state_.signature = sign_move(state_.signature, table_.id[v]);
        --state_.nodes_left;
        state_.is_pending = true;
        state_.has_found = child.weight > state_.threshold;
    }

    MEWC_INLINE void drop_barred(Word* candidates) {
        const std::uint8_t* const barred =
            state_.barred_after(state_.context, state_.clique, state_.open + 1);
        if (barred == nullptr) return;
        shape_.for_each(candidates, [&](Vertex v) {
            if (barred[table_.id[v]] != 0) flip_bit(candidates, v);
        });
    }

    /// Bounds the pending node, and opens it if it has branches. False if it got a new table.
    MEWC_INLINE bool settle() {
        ProofNode& node = state_.nodes[state_.open];
        const Word* const candidates = candidates_of(node);
        Word* const branches = branches_of(node);
        const Weight gap = gap_of(state_, node.weight);
        const Vertex count = shape_.count(candidates);
        state_.effort_left -= bound_.effort(count);
        bound_.find_branches(node.memory, candidates, gap, branches);
        node.branches = shape_.count(branches);
        if (node.branches > 1 && state_.takes_universal && take_universal(candidates, branches))
            node.branches = 1;
        if (wants_table(node.branches, count, gap)) {
            list_candidates(candidates);
            make_table(state_, &table_, count);
            return false;
        }
        node.left = node.branches;
        state_.open += node.branches > 0 ? 1 : 0;
        state_.is_pending = false;
        return true;
    }

    MEWC_INLINE bool take_universal(const Word* candidates, Word* branches) const {
        for (std::size_t word = 0; word < shape_.words(); ++word) {
            for (Word rest = candidates[word]; rest != 0; rest &= rest - 1) {
                const std::size_t v = word * word_bits + lowest_bit(rest);
                if (shape_.meet(candidates, shape_.apart(v)) ||
                    (state_.may_be_universal != nullptr &&
                     state_.may_be_universal[table_.id[v]] == 0))
                    continue;
                for (std::size_t each = 0; each < shape_.words(); ++each) branches[each] = 0;
                branches[word] = rest & -rest;
                return true;
            }
        }
        return false;
    }

    MEWC_INLINE bool wants_table(Vertex branches, Vertex count, Weight gap) const {
        constexpr Vertex worth_a_table = 10;
        const bool is_coarse = table_.shift > 0 && gap >> table_.shift < 1024;
        return branches >= (is_coarse ? 2 : worth_a_table) && state_.open > table_.depth &&
               proof_table_bytes(count, Bound::lane_bytes > 0) <=
                   static_cast<std::size_t>(state_.tables_end - table_.end);
    }

    MEWC_INLINE void list_candidates(const Word* candidates) {
        ProofCandidate* next = state_.list;
        shape_.for_each(candidates, [&](Vertex v) {
            Vertex degree = 0;
            for (std::size_t word = 0; word < shape_.words(); ++word)
                degree += count_bits(candidates[word] & ~shape_.apart(v)[word]);
            *next++ = {table_.id[v], v, degree - 1, bound_.exact_gain(state_, state_.open, v)};
        });
    }

    ProofState& state_;
    const ProofTable& table_;
    Shape<Bound::width> shape_;
    Bound bound_;
};

template <std::size_t Width>
using NarrowEdges = EdgeBound<std::int16_t, Width>;
template <std::size_t Width>
using WideEdges = EdgeBound<std::int32_t, Width>;
template <std::size_t Width>
using UnitVertices = VertexBound<true, Width>;
template <std::size_t Width>
using WeightedVertices = VertexBound<false, Width>;

/// The scalar kernel is the reference, and has only the general form.
template <template <std::size_t> class Bound, std::size_t... Widths>
void choose_search(ProofTable& table) {
    table.search = TableSearch<Bound<0>>::run;
#if !defined(MEWC_SCALAR)
    ((table.search = table.stride == Widths ? TableSearch<Bound<Widths>>::run : table.search), ...);
#endif
}

void make_table(ProofState& state, const ProofTable* parent, Vertex count) {
    ProofTable& table = TableBuilder(state, parent, count).build();
    if (table.lane_bytes == 2) choose_search<NarrowEdges, 32, 64, 96, 128, 192, 256>(table);
    if (table.lane_bytes == 4) choose_search<WideEdges, 32, 64, 96, 128>(table);
    if (state.weights == ProofWeights::size) choose_search<UnitVertices, 64, 128, 192, 256>(table);
    if (state.weights == ProofWeights::vertices && table.lane_bytes == 0)
        choose_search<WeightedVertices, 64, 128, 192, 256>(table);
}

void open_proof(ProofState& state, Vertex count, Weight weight) {
    state.open = 0;
    state.is_pending = count > 0;
    state.nodes[0] = {.weight = weight, .memory = state.node_memory};
    if (count > 0) make_table(state, nullptr, count);
}

void advance_proof(ProofState& state) {
    state.has_found = false;
    while (!state.has_found &&
           (state.is_pending || (state.open > 0 && state.effort_left > 0 && state.nodes_left > 0)))
        state.nodes[state.open - (state.is_pending ? 0 : 1)].table->search(state);
}

}  // namespace

extern const ProofKernel proof_kernel{open_proof, advance_proof};

}  // namespace mewc::MEWC_ISA
