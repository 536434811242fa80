// The one source file of each instruction set's library.
#include "kernels/vector/bitset.hpp"
#include "kernels/vector/simd.hpp"
#include "kernels/vector_kernels.hpp"

namespace mewc::MEWC_ISA {
namespace {

Evaluator* new_simd(const DenseView& view) {
    return new_for_width<SimdEvaluator>(view);
}
Evaluator* new_bitset(const DenseView& view) {
    return new_for_width<BitsetEvaluator>(view);
}

void exchange_rows(std::uint8_t* counts, const std::uint8_t* in, const std::uint8_t* out,
                   std::size_t length) {
    for (std::size_t at = 0; at < length; at += Lanes<std::uint8_t>::size) {
        store(counts + at, load(counts + at) + load(in + at) - load(out + at));
    }
}

// The lowest count is small, so trying 0, 1, 2 ... beats a horizontal minimum.
Word lowest_counts(const std::uint8_t* counts, Word eligible) {
    for (std::uint8_t count = 0;; ++count) {
        Word equal = 0;
        for (std::size_t lane = 0; lane < word_bits; lane += Lanes<std::uint8_t>::size)
            equal |= equal_bits<std::uint8_t>(load(counts + lane), splat(count)) << lane;
        if ((equal & eligible) != 0) return equal & eligible;
    }
}

}  // namespace

const VectorKernels kernels{new_simd, new_bitset, exchange_rows, lowest_counts};

}  // namespace mewc::MEWC_ISA
