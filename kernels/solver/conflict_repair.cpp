// Repairs a ConflictBoard as in Rosin's ULSA. A step reads two bit rows, so the whole graph stays
// in the L2 cache, and it chooses without a branch.
#include "kernels/solver/conflict_board.hpp"
#include "kernels/vector/branchless.hpp"
#include "kernels/vector/lanes.hpp"

namespace mewc::MEWC_ISA {
namespace {

class ConflictRepair {
public:
    MEWC_INLINE explicit ConflictRepair(const ConflictBoard& board) : board_(board) {}
    MEWC_INLINE const ConflictBoard& board() const { return board_; }

    /// Gives the place that it now holds. `bits` are random.
    MEWC_INLINE Vertex step(std::uint64_t bits) {
        const auto salt = static_cast<std::uint32_t>(bits);
        const Vertex place =
            board_.conflict_count == 0
                ? scaled(salt, board_.starts[board_.classes])  // Solved: look for another solution.
                : repair_for(board_.conflicts[scaled(bits >> 32U, board_.conflict_count)], salt);
        hold(place);
        return place;
    }

    MEWC_INLINE void hold(Vertex place) {
        const Vertex group = board_.class_of[place];
        const Vertex before = board_.held[group];
        board_.held[group] = place;
        board_.changed_at[group] = ++board_.changes;
        const Word* const row = board_.rows + place * board_.words;
        const Word* const old_row = board_.rows + before * board_.words;

        ConflictBoard::Conflict* const conflicts = board_.conflicts;
        std::size_t count = 0;
        for (std::size_t index = 0; index < board_.conflict_count; ++index) {
            const auto conflict = conflicts[index];
            conflicts[count] = conflict;
            count += (conflict.a ^ group) * (conflict.b ^ group) != 0 ? 1 : 0;
        }
        Word* const held_bits = plane(ConflictBoard::held_plane);
        for (std::size_t first = 0; first < board_.words; first += word_bits) {
            for (Word hits = count_rows(row, old_row, first); hits != 0; hits &= hits - 1) {
                const std::size_t word = first + lowest_bit(hits);
                Word bits = row[word] & held_bits[word];
                do {
                    conflicts[count++] = {group,
                                          board_.class_of[word * word_bits + lowest_bit(bits)]};
                    bits &= bits - 1;
                } while (bits != 0);
            }
        }
        board_.conflict_count = static_cast<Vertex>(count);
        flip_bit(held_bits, before);
        flip_bit(held_bits, place);
    }

private:
    static constexpr Vertex window = 56;  // The bits that one unaligned load is sure to give.

    struct Choice {
        Vertex place;
        int change;  // In the number of conflicts; roughly, past four.
    };

    MEWC_INLINE static Vertex scaled(std::uint64_t bits32, Vertex bound) {
        return static_cast<Vertex>(bits32 * bound >> 32U);
    }
    MEWC_INLINE Word* plane(std::size_t index) const {
        return board_.planes + index * ConflictBoard::plane_words;
    }
    MEWC_INLINE Word bits_from(std::size_t index, Vertex first) const {
        Word bits = 0;
        __builtin_memcpy(&bits, reinterpret_cast<const char*>(plane(index)) + first / 8,
                         sizeof bits);
        return bits >> (first % 8);
    }

    /// The class that changed longer ago moves, unless that adds conflicts and its rival, which
    /// was not the last to change, does better.
    MEWC_INLINE Vertex repair_for(ConflictBoard::Conflict conflict, std::uint32_t salt) const {
        const bool a_is_older = board_.changed_at[conflict.a] < board_.changed_at[conflict.b];
        const Vertex older = conflict.b ^ ((conflict.a ^ conflict.b) & -Vertex{a_is_older});
        const Vertex newer = conflict.a ^ conflict.b ^ older;
        const Choice own = best_in(older, salt);
        const Choice rival = best_in(newer, salt);
        const Vertex rival_wins = Vertex{own.change > 0} &
                                  Vertex{board_.changed_at[newer] != board_.changes} &
                                  Vertex{rival.change < own.change + static_cast<int>(salt & 1U)};
        return own.place ^ ((own.place ^ rival.place) & -rival_wins);
    }

    /// The class's place with the fewest conflicts, other than the one held. Of a large class, a
    /// random stretch round the held place is looked at.
    MEWC_INLINE Choice best_in(Vertex group, std::uint32_t salt) const {
        const Vertex held = board_.held[group];
        Vertex start = board_.starts[group];
        Vertex size = board_.starts[group + 1] - start;
        if (size == 1) return {held, 1};
        if (size > window) {
            const Vertex back = salt % window;
            const Vertex offset = held - start > back ? held - start - back : 0;
            start += offset < size - window ? offset : size - window;
            size = window;
        }
        const Word low = bits_from(0, start);
        const Word middle = bits_from(1, start);
        const Word high = bits_from(ConflictBoard::many_plane, start);
        Word best = ((Word{1} << size) - 1) ^ (Word{1} << (held - start));
        best = narrowed(narrowed(narrowed(best, ~high), ~middle), ~low);
        const auto count_at = [&](Vertex bit) {
            return static_cast<int>((high >> bit & 1U) * 4 + (middle >> bit & 1U) * 2 +
                                    (low >> bit & 1U));
        };
        const int change = count_at(lowest_bit(best)) - count_at(held - start);
        best = narrowed(best, ~Word{0} << scaled(salt, size));
        return {start + lowest_bit(best), change};
    }

    /// Counts `in` up and `out` down, as SlicedCounters does, in up to 64 words from `first` on.
    /// Says which of those words of `in` have a held place.
    MEWC_INLINE Word count_rows(const Word* in, const Word* out, std::size_t first) {
        constexpr std::size_t lanes = Lanes<Word>::size;
        const auto nothing = splat<Word>(0);
        Word empty = ~Word{0};
        std::size_t word = board_.words - first < word_bits ? board_.words : first + word_bits;
        do {
            word -= lanes;
            const auto up = load(in + word);
            const auto down = load(out + word);
            auto carry = up ^ down;
            auto many = nothing;
#pragma GCC unroll 8
            for (std::size_t level = 0; level < ConflictBoard::count_planes; ++level) {
                const auto bit = load(plane(level) + word);
                store(plane(level) + word, bit ^ carry);
                if (level >= 2) many = many | (bit ^ carry);
                carry = carry & (bit ^ down);
            }
            store(plane(ConflictBoard::many_plane) + word, many);
            empty = empty << lanes |
                    equal_bits<Word>(up & load(plane(ConflictBoard::held_plane) + word), nothing);
        } while (word > first);
        return ~empty;
    }

    ConflictBoard board_;  // A copy, so that no store can be taken to change it.
};

void hold_place(ConflictBoard& board, Vertex place) {
    ConflictRepair repair(board);
    repair.hold(place);
    board = repair.board();
}

std::size_t repair_conflicts(ConflictBoard& board, Random& random, Vertex few, Vertex* places,
                             std::size_t most) {
    ConflictRepair repair(board);
    std::size_t steps = 0;
    do {
        places[steps++] = repair.step(random.next());
    } while (steps < most && repair.board().conflict_count > few);
    board = repair.board();
    return steps;
}

}  // namespace

extern const RepairKernel repair_kernel{hold_place, repair_conflicts};

}  // namespace mewc::MEWC_ISA
