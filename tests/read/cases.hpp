#pragma once

#include "tests/support.hpp"

namespace mewc::test {

using testing::HasSubstr;

struct Case {
    const char* text;
    const char* expected;
    ReadOptions options = {};
};

inline void expect_edges(std::initializer_list<Case> cases) {
    for (const Case& each : cases) {
        std::string edges;
        const std::string error =
            error_of([&] { edges = edges_of(*parse(each.text, "test", each.options).graph); });
        EXPECT_EQ(edges, each.expected) << each.text << "\n" << error;
    }
}

inline void expect_errors(std::initializer_list<Case> cases) {
    for (const Case& each : cases)
        EXPECT_THAT(error_of([&] { parse(each.text, "test", each.options); }),
                    HasSubstr(each.expected))
            << each.text;
}

inline constexpr const char* numbered = "1-2:3 2-3:0.5";
inline constexpr const char* named = "a-b:3 b-c:0.5";
inline constexpr const char* plain = "1-2:1 2-3:1";

}  // namespace mewc::test
