// The colour search's repair kernel against a recount from the rows.
#include <set>

#include "graph/bitset.hpp"
#include "kernels/solver/vector_kernels.hpp"
#include "tests/support.hpp"

namespace mewc::test {
namespace {

using ClassPairs = std::multiset<std::pair<Vertex, Vertex>>;

/// Classes of the given sizes, with random conflicts between them.
class RandomBoard {
public:
    RandomBoard(const std::vector<Vertex>& sizes, Vertex percent, Isa isa)
        : kernels_(vector_kernels(isa).repair),
          changed_at_(sizes.size()),
          conflicts_(sizes.size() * sizes.size() / 2) {
        for (const Vertex size : sizes) {
            class_of_.insert(class_of_.end(), size, static_cast<std::uint8_t>(starts_.size() - 1));
            starts_.push_back(starts_.back() + size);
        }
        const Vertex places = starts_.back();
        row_bits_ = (std::size_t{places} + 511) / 512 * 512;
        rows_.resize((places + 1) * row_bits_);
        for (Vertex a = 0; a < places; ++a) {
            for (Vertex b = 0; b < starts_[class_of_[a]]; ++b) {
                if (random_.below(100) < percent)
                    rows_.set(a * row_bits_ + b).set(b * row_bits_ + a);
            }
        }
        planes_.resize(ConflictBoard::all_planes * ConflictBoard::plane_words * word_bits);
        held_.resize(sizes.size(), places);
        board_ = {.classes = static_cast<Vertex>(sizes.size()),
                  .starts = starts_.data(),
                  .class_of = class_of_.data(),
                  .words = row_bits_ / word_bits,
                  .rows = blocks(rows_),
                  .planes = blocks(planes_),
                  .held = held_.data(),
                  .changed_at = changed_at_.data(),
                  .conflicts = conflicts_.data()};
        for (Vertex group = 0; group < sizes.size(); ++group)
            kernels_.hold_place(board_, starts_[group]);
    }

    Vertex step() {
        Vertex place = 0;
        kernels_.repair_conflicts(board_, random_, 0, &place, 1);
        return place;
    }
    ClassPairs listed() const {
        ClassPairs pairs;
        for (Vertex index = 0; index < board_.conflict_count; ++index)
            pairs.insert(std::minmax(conflicts_[index].a, conflicts_[index].b));
        return pairs;
    }
    ClassPairs recounted() const {
        ClassPairs pairs;
        for (Vertex b = 0; b < held_.size(); ++b) {
            for (Vertex a = 0; a < b; ++a) {
                if (rows_[held_[a] * row_bits_ + held_[b]]) pairs.emplace(a, b);
            }
        }
        return pairs;
    }

private:
    const RepairKernel& kernels_;
    Random random_{1};
    std::vector<Vertex> starts_{0};
    std::vector<std::uint8_t> class_of_;
    std::size_t row_bits_ = 0;
    Bitset rows_;
    Bitset planes_;
    std::vector<Vertex> held_;
    std::vector<std::uint64_t> changed_at_;
    std::vector<ConflictBoard::Conflict> conflicts_;
    ConflictBoard board_{};
};

void expect_exact_and_alike(const std::vector<Vertex>& sizes, Vertex percent) {
    std::set<std::vector<Vertex>> paths;
    for (const Isa isa : supported_isas()) {
        RandomBoard board(sizes, percent, isa);
        std::vector<Vertex> path;
        for (unsigned step = 0; step < 400 / stride; ++step) {
            path.push_back(board.step());
            ASSERT_EQ(board.listed(), board.recounted()) << name_of(isa) << ", step " << step;
        }
        paths.insert(path);
    }
    EXPECT_EQ(paths.size(), 1U);
}

TEST(ConflictBoard, ListsItsConflictsExactlyOnEveryInstructionSet) {
    expect_exact_and_alike({1, 2, 55, 56, 57, 130, 1, 9, 64, 7}, 40);
    expect_exact_and_alike(std::vector<Vertex>(70, 3), 70);                     // The counts wrap.
    if (stride == 1) expect_exact_and_alike(std::vector<Vertex>(42, 100), 25);  // Past 64 words.
}

TEST(ConflictBoard, IsRepairedWhereThatIsEasy) {
    RandomBoard board(std::vector<Vertex>(20, 12), 10, Isa::scalar);
    ASSERT_FALSE(board.recounted().empty());
    for (int step = 0; step < 500 && !board.listed().empty(); ++step) board.step();
    EXPECT_TRUE(board.recounted().empty());
}

}  // namespace
}  // namespace mewc::test
