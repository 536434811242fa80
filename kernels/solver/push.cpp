// A push reads bit rows only, so the whole graph stays in the L2 cache.
#include "kernels/solver/push_board.hpp"
#include "kernels/vector/lanes.hpp"

namespace mewc::MEWC_ISA {
namespace {

using Score = std::uint16_t;

Vertex move_and_choose(const PushBoard& board, Vertex in, Vertex out, const Score* noise) {
    const Word* const in_row = board.rows + in * board.words;
    const Word* const out_row = board.rows + out * board.words;
    const Lanes<Score> in_weight = splat(board.weights[in]);
    const Lanes<Score> out_weight = splat(board.weights[out]);
    Score* const scores = board.scores;
    Lanes<Score> highest = splat<Score>(0);
    for (std::size_t word = 0, end = board.words; word < end; ++word) {
        const Word lowered = in_row[word];
        const Word raised = out_row[word];
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < word_bits; lane += Lanes<Score>::size) {
            const std::size_t v = word * word_bits + lane;
            const Lanes<Score> score = load_aligned(scores + v) -
                                       keep_lanes<Score>(lowered, lane, in_weight) +
                                       keep_lanes<Score>(raised, lane, out_weight);
            store(scores + v, score);
            highest = higher<Score>(highest, score + load(noise + v));
        }
    }
    const Lanes<Score> wanted = splat(highest_lane<Score>(highest));
    for (Vertex first = 0;; first += word_bits) {
        const auto noisy = [&](std::size_t lane) {
            return load_aligned(scores + first + lane) + load(noise + first + lane);
        };
        if (const Word found = equal_word<Score>(noisy, wanted)) return first + lowest_bit(found);
    }
}

void release(const PushBoard& board, Vertex out) {
    const Word* const row = board.rows + out * board.words;
    const Lanes<Score> weight = splat(board.weights[out]);
    Score* scores = board.scores;
    for (std::size_t word = 0, end = board.words; word < end; ++word, scores += word_bits) {
        const Word raised = row[word];
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < word_bits; lane += Lanes<Score>::size)
            store(scores + lane,
                  load_aligned(scores + lane) + keep_lanes<Score>(raised, lane, weight));
    }
}

}  // namespace

extern const PushKernel push_kernel{move_and_choose, release};

}  // namespace mewc::MEWC_ISA
