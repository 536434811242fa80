#include "kernels/engine/choice.hpp"

#include <fstream>
#include <iterator>
#include <set>

#include "tests/support.hpp"

namespace mewc::test {
namespace {

TEST(AutomaticIsa, IsTheWidestExceptForEarlyOrUntimedAvx512) {
    std::ifstream file("/proc/cpuinfo");
    const std::set<std::string> words{std::istream_iterator<std::string>(file), {}};
    const bool ice_lake_on = words.contains("GenuineIntel") && words.contains("avx512_vbmi2");
    const Isa widest = supported_isas().back();
    EXPECT_EQ(resolve_isa(Isa::automatic),
              widest == Isa::avx512 && !ice_lake_on ? Isa::avx2 : widest);
}

}  // namespace
}  // namespace mewc::test
