#include "search/solver/schedule.hpp"

#include "tests/support.hpp"

namespace mewc::test {
namespace {

/// Each strategy has had four turns, with peaks that rise to the given one.
Schedule schedule_after(const std::vector<std::pair<Evidence, Weight>>& strategies) {
    Schedule schedule;
    for (const auto& strategy : strategies) schedule.add(strategy.first);
    for (Weight below = 3; below >= 0; --below) {
        for (std::size_t index = 0; index < strategies.size(); ++index)
            schedule.note_turn(index, strategies[index].second - 10 * below);
    }
    return schedule;
}

TEST(Schedule, FollowsThePeaksAndStarvesNobody) {
    const auto shares =
        schedule_after({{Evidence::peaks, 98}, {Evidence::peaks, 100}, {Evidence::peaks, 50}})
            .shares();
    EXPECT_GT(shares[1], shares[0]);
    EXPECT_GT(shares[0], shares[2]);
    EXPECT_GT(shares[2], 0);
    EXPECT_DOUBLE_EQ(shares[0] + shares[1] + shares[2], 3);
}

TEST(Schedule, GivesMoreToALeaderWithoutARival) {
    const auto lead_over = [](Weight second) {
        return schedule_after({{Evidence::peaks, 100}, {Evidence::peaks, second}}).shares()[0];
    };
    EXPECT_GT(lead_over(50), lead_over(98));
}

TEST(Schedule, DoesNotRankBorrowedPeaks) {
    const auto shares_with = [](Weight borrowed) {
        return schedule_after({{Evidence::peaks, 100}, {Evidence::borrowed, borrowed}}).shares();
    };
    EXPECT_EQ(shares_with(10), shares_with(105));
}

TEST(Schedule, LooksForAHiddenCliqueWhileTheBestOnlyRepeats) {
    Schedule schedule = schedule_after({{Evidence::peaks, 100}, {Evidence::hidden, 50}});
    EXPECT_LT(schedule.shares()[1], 1);
    for (int turn = 0; turn < 4; ++turn) schedule.note_turn(0, 100);
    EXPECT_GT(schedule.shares()[1], 1);
    schedule.note_turn(0, 101);
    EXPECT_LT(schedule.shares()[1], 1);
}

}  // namespace
}  // namespace mewc::test
