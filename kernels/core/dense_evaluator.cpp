#include "kernels/core/dense_evaluator.hpp"

#include <algorithm>

namespace mewc {
namespace {

std::uint32_t bit_of(const Word* row, Vertex v) {
    return static_cast<std::uint32_t>(row[v / word_bits] >> (v % word_bits)) & 1U;
}

}  // namespace

DenseEvaluator::DenseEvaluator(const DenseView& view)
    : Evaluator(
          view.vertices, view.capacity, view.edge_bias + 1,
          static_cast<Weight>(static_cast<std::uint64_t>(view.edge_bias) + view.highest_cell)),
      view_(view),
      scratch_(allocate<Vertex>(view.stride + word_bits)) {}

DenseEvaluator::~DenseEvaluator() = default;

VertexList DenseEvaluator::members_missed_by(Vertex v) {
    const Word* missing = missing_row(v);
    Vertex count = 0;
    for (const Vertex member : members()) {
        scratch_[count] = member;
        count += bit_of(missing, member);
    }
    std::sort(scratch_, scratch_ + count);
    return {scratch_, count};
}

// Few vertices stay barred in a dense graph, so this walks them and not the neighbours.
void DenseEvaluator::free_neighbours(Vertex v, Flags& flags, std::uint32_t step) {
    const Word* missing = missing_row(v);
    std::size_t kept = 0;
    for (std::size_t index = 0; index < flags.listed; ++index) {
        const Vertex u = flags.list[index];
        const std::uint32_t stays = bit_of(missing, u);
        flags.barred[u] = stays;
        flags.stamp[u] += (step - flags.stamp[u]) & (stays - 1);
        flags.list[kept] = u;
        kept += stays;
    }
    flags.listed = kept;
}

}  // namespace mewc
