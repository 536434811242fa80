#include <linux/perf_event.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "measure/counters/callgrind.hpp"
#include "measure/counters/formula.hpp"
#include "measure/counters/host.hpp"
#include "measure/counters/likwid_output.hpp"
#include "measure/counters/perf_probe.hpp"
#include "measure/where/source_lines.hpp"
#include "tests/support.hpp"

namespace mewc::test {
namespace {

using testing::HasSubstr;

TEST(Perf, GroupsFitFourCountersAndSoftwareGoesApart) {
    std::vector<PerfEvent> events;
    for (const std::string& name : default_event_names()) events.push_back(encode_event(name));
    std::vector<std::size_t> sizes;
    for (const auto& group : split_into_groups(events)) sizes.push_back(group.size());
    EXPECT_THAT(sizes, testing::ElementsAre(4, 3, 2));
    // This machine's family may lack an event, as Zen lacks one for a core's L3 misses.
    std::erase_if(events, [](const PerfEvent& event) { return !event.obstacle.empty(); });
    EXPECT_GE(events.size(), 6U);
    for (const PerfEvent& event : events)
        EXPECT_TRUE(event.attributes.exclude_kernel && !event.attributes.exclude_user)
            << event.name;
    EXPECT_THAT(error_of([] { encode_event("no_such_event"); }), HasSubstr("no_such_event"));
}

TEST(Perf, MultiplexedCountsAreScaledAndFlaggedAndIdleOnesUnavailable) {
    Counts counts;
    enter_reading("whole", {100, 40, 40}, counts);
    enter_reading("quarter", {100, 40, 10}, counts);
    enter_reading("never", {0, 40, 0}, counts);
    EXPECT_EQ(counts.values, (std::map<std::string, double>{{"whole", 100}, {"quarter", 400}}));
    EXPECT_EQ(counts.multiplexed, (std::map<std::string, double>{{"quarter", 0.25}}));
    EXPECT_THAT(counts.unavailable.at("never"), HasSubstr("never got a counter"));
}

/// Counts `name` while touching fresh pages, with as many touched outside the span.
Counts count_touching(const char* name, std::size_t pages) {
    PerfProbe probe(std::array{encode_event(name)});
    const std::size_t bytes = pages * 4096;
    auto* memory = static_cast<volatile char*>(
        mmap(nullptr, 2 * bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    madvise(const_cast<char*>(memory), 2 * bytes, MADV_NOHUGEPAGE);
    probe.begin();
    for (std::size_t at = 0; at < bytes; at += 4096) memory[at] = 1;
    probe.end();
    for (std::size_t at = bytes; at < 2 * bytes; at += 4096) memory[at] = 1;
    munmap(const_cast<char*>(memory), 2 * bytes);
    return probe.counts();
}

/// Asked of the kernel itself, so that a fault of ours cannot skip a test.
bool kernel_counts(std::uint32_t type, std::uint64_t event) {
    perf_event_attr wanted{.type = type, .size = sizeof(perf_event_attr), .config = event};
    wanted.exclude_kernel = wanted.exclude_hv = 1;
    const auto file = static_cast<int>(syscall(SYS_perf_event_open, &wanted, 0, -1, -1, 0));
    return file >= 0 && close(file) == 0;
}

bool is_sandy_bridge() {
#if defined(__x86_64__)
    return __builtin_cpu_is("sandybridge");
#else
    return false;
#endif
}

TEST(Perf, SoftwareEventsCountTheSpanAlone) {
    if (!kernel_counts(PERF_TYPE_SOFTWARE, PERF_COUNT_SW_PAGE_FAULTS))
        GTEST_SKIP() << "the kernel gives no events";
    const Counts faults = count_touching("page-faults", 1000);
    EXPECT_THAT(faults.values.at("page-faults"),
                testing::AllOf(testing::Ge(1000), testing::Lt(1500)));
    EXPECT_GT(count_touching("task_clock", 1000).values.at("task_clock"), 0);
}

TEST(Perf, HardwareEventsCountWhereTheyExist) {
    const Counts counts = count_touching("instructions", 1000);
    if (!kernel_counts(PERF_TYPE_HARDWARE, PERF_COUNT_HW_INSTRUCTIONS))
        GTEST_SKIP() << "the kernel counts no instructions here";
    EXPECT_GE(counts.values.at("instructions"), 1000);
}

TEST(Failures, EachNamesItsReasonAndRemedy) {
    EXPECT_THAT(explain_perf_failure(ENOENT, true, {.has_pmu = false, .is_virtual = true}),
                HasSubstr("no PMU in this virtual machine"));
    EXPECT_THAT(explain_perf_failure(ENOENT, true, {.has_pmu = false}), HasSubstr("no PMU driver"));
    EXPECT_THAT(explain_perf_failure(EACCES, true, {.paranoid = 3}),
                HasSubstr("sysctl kernel.perf_event_paranoid=2"));
    EXPECT_THAT(explain_perf_failure(EPERM, false, {.has_pmu = false}), HasSubstr("container"));
    EXPECT_THAT(explain_perf_failure(ENOSYS, false, {}), HasSubstr("no perf_event_open"));
    EXPECT_THAT(explain_perf_failure(EBUSY, true, {}), HasSubstr("another program"));
    EXPECT_THAT(explain_perf_failure(EINVAL, true, {}), HasSubstr("does not offer"));
    EXPECT_THAT(explain_likwid_failure("", {.has_pmu = false, .is_virtual = true}),
                HasSubstr("no PMU"));
    EXPECT_THAT(explain_likwid_failure("", {.has_msr_device = false}), HasSubstr("modprobe msr"));
    EXPECT_THAT(explain_likwid_failure("", {}), HasSubstr("not installed"));
    EXPECT_THAT(explain_likwid_failure("", {.daemon = "/usr/sbin/likwid-accessD"}),
                HasSubstr("chmod u+s /usr/sbin/likwid-accessD"));
    EXPECT_THAT(explain_likwid_failure("no such group", {.can_write_msr = true}),
                HasSubstr("no such group"));
}

LikwidRegion likwid_region(const std::string& group, const std::string& events,
                           const std::string& metrics, const LikwidFormulas& formulas,
                           Family family = Family::sandy_bridge, RegionPass pass = {}) {
    std::istringstream csv("STRUCT,Info,3\nCPU clock:,2.00 GHz,\nTABLE,Region naive,Group 1 Raw," +
                           group +
                           ",5\nRegion Info,HWThread 0,\nRDTSC Runtime [s],0.5,\ncall "
                           "count,1,\nEvent,Counter,HWThread 0\n" +
                           events + "TABLE,Region naive,Group 1 Metric," + group +
                           ",2\nMetric,HWThread 0,\n" + metrics);
    std::map<std::string, LikwidRegion> regions;
    read_likwid_csv(csv, formulas, regions, family, {{"naive", pass}});
    return regions.at("naive");
}

TEST(Likwid, ChannelsAreSummedAndUnreadCountersAreNotZero) {
    const LikwidRegion region = likwid_region(
        "MEM",
        "INSTR_RETIRED_ANY,FIXC0,1200\nCAS_COUNT_RD,MBOX0C0,10\nCAS_COUNT_RD,MBOX1C0,5\n"
        "CAS_COUNT_WR,MBOX0C1,7\nCAS_COUNT_WR,MBOX1C1,-\n",
        "Reads,1920,\nWrites,896,\n",
        {{"Reads", "(MBOX0C0+MBOX1C0)*64.0/time"}, {"Writes", "(MBOX0C1+MBOX1C1)*64.0/time"}});
    EXPECT_EQ(region.counts.values, (std::map<std::string, double>{{"instructions", 1200},
                                                                   {"MEM/INSTR_RETIRED_ANY", 1200},
                                                                   {"MEM/CAS_COUNT_RD", 15}}));
    EXPECT_TRUE(region.counts.unavailable.contains("MEM/CAS_COUNT_WR"));
    EXPECT_EQ(region.metrics, (std::map<std::string, double>{{"MEM/Reads", 1920}}));
    EXPECT_THAT(region.counts.unavailable.at("MEM/Writes"), HasSubstr("could not read MBOX1C1"));
    EXPECT_THAT(region.incomplete_groups, testing::ElementsAre("MEM"));
    EXPECT_THAT(region.whole_socket, testing::IsSupersetOf({"MEM/CAS_COUNT_RD", "MEM/Reads"}));
    EXPECT_FALSE(region.whole_socket.contains("MEM/INSTR_RETIRED_ANY"));
}

TEST(Likwid, ASocketWhoseCountersAllGiveZeroWasNotRead) {
    const LikwidRegion region = likwid_region(
        "MEM", "INSTR_RETIRED_ANY,FIXC0,1200\nCAS_COUNT_RD,MBOX0C0,0\nCAS_COUNT_RD,MBOX1C0,0\n",
        "Reads,0,\n", {{"Reads", "(MBOX0C0+MBOX1C0)*64.0/time"}});
    EXPECT_TRUE(region.metrics.empty());
    EXPECT_THAT(region.counts.unavailable.at("MEM/CAS_COUNT_RD"), HasSubstr("paranoid=0"));
}

TEST(Likwid, ZensChannelsAreSharedAndMayBeAbsent) {
    const LikwidFormulas formulas{{"Reads", "(UMC0C0+UMC1C0)*64.0/time"}};
    const LikwidRegion region = likwid_region("MEM", "CAS_CMD_RD,UMC0C0,10\nCAS_CMD_RD,UMC1C0,-\n",
                                              "Reads,1280,\n", formulas, Family::zen);
    EXPECT_EQ(region.counts.values.at("MEM/CAS_CMD_RD"), 10);
    EXPECT_TRUE(shares_counters("MEM", formulas));
}

TEST(Families, OtherEventsHaveOtherHeadings) {
    const Family sapphire_rapids = intel_family(6, 143);
    EXPECT_STREQ(about(sapphire_rapids).find("l1d_misses")->heading, "L2 demand reads");
    EXPECT_EQ(likwid_region("L2", "L1D_REPLACEMENT,PMC0,9\n", "", {}, sapphire_rapids)
                  .headings.at("l1d_misses"),
              "L1d misses");
    EXPECT_EQ(likwid_region("BRANCH", "BR_MIS_PRED_RETIRED,PMC0,9\n", "", {}, Family::arm)
                  .counts.values.at("branch_misses"),
              9);
}

TEST(Likwid, AMetricComesFromItsCountsOrIsLeftOut) {
    const LikwidRegion region = likwid_region(
        "G",
        "MISSES,PMC0:MATCH0=0x81,3\nREQUESTS,PMC1:MATCH0=0x81,12\nNONE,PMC2,0\nENERGY,PWR0,0\n",
        "Ratio,0,\nOver none,0,\nUnknown,5,\nJoules,0,\nCycles,1e9,\n",
        {{"Ratio", "PMC0/PMC1"},
         {"Over none", "PMC0/PMC2"},
         {"Joules", "PWR0"},
         {"Cycles", "time/inverseClock"}});
    EXPECT_EQ(region.metrics,
              (std::map<std::string, double>{{"G/Ratio", 0.25}, {"G/Cycles", 1e9}}));
    EXPECT_THAT(region.counts.unavailable.at("G/Over none"), HasSubstr("divides"));
    EXPECT_THAT(region.counts.unavailable.at("G/Unknown"), HasSubstr("cannot be checked"));
    EXPECT_THAT(region.counts.unavailable.at("G/Joules"), HasSubstr("did not advance"));
}

TEST(Likwid, ChannelsThatALaterProcessorLacksCarryNothing) {
    const LikwidRegion region =
        likwid_region("MEM", "CAS_COUNT_RD,MBOX0C0,10\nCAS_COUNT_RD,MBOX4C0,-\n", "Lines,10,\n",
                      {{"Lines", "MBOX0C0+MBOX4C0"}}, Family::later_intel);
    EXPECT_EQ(region.counts.find("MEM/CAS_COUNT_RD"), 10);
    EXPECT_EQ(region.metrics.at("MEM/Lines"), 10);
}

TEST(Likwid, RepeatsAreDividedOutAndADisturbedPassHasNoCounts) {
    const auto read = [](RegionPass pass) {
        return likwid_region("E", "INSTR_RETIRED_ANY,FIXC0,1200\nPKG,PWR0,30\n", "Watts,60,\n",
                             {{"Watts", "PWR0/time"}}, Family::sandy_bridge, pass);
    };
    const LikwidRegion repeated = read({.repeats = 10});
    EXPECT_EQ(repeated.counts.find("E/PKG"), 3);
    EXPECT_EQ(repeated.metrics.at("E/Watts"), 60);
    const LikwidRegion disturbed = read({.is_disturbed = true});
    EXPECT_TRUE(disturbed.counts.values.empty());
    EXPECT_THAT(disturbed.counts.unavailable.at("instructions"), HasSubstr("shared the core"));
}

TEST(Likwid, TheMarkersOwnJoulesAreSubtracted) {
    const LikwidRegion region =
        likwid_region("E", "INSTR_RETIRED_ANY,FIXC0,1200\nPKG,PWR0,40\n",
                      "Watts,80,\nTABLE,Region naive-empty,Group 1 Raw,E,2\n"
                      "INSTR_RETIRED_ANY,FIXC0,100\nPKG,PWR0,10\n",
                      {{"Watts", "PWR0/time"}}, Family::sandy_bridge, {.repeats = 10});
    EXPECT_EQ(region.counts.find("E/PKG"), 3);
    EXPECT_EQ(region.counts.find("instructions"), 120);
    EXPECT_EQ(region.metrics.at("E/Watts"), 60);
}

TEST(Perf, ArmsFirstLevelEventsAreNotCalledLastLevelOrWalks) {
    const PerfEvent misses = encode_event("llc_misses", {.family = Family::arm});
    if (is_sandy_bridge()) GTEST_SKIP() << "this is a Sandy Bridge";
    EXPECT_THAT(misses.encoded, HasSubstr("CACHE_LL"));
    EXPECT_THAT(encode_event("dtlb_misses", {.family = Family::arm}).obstacle,
                HasSubstr("refills"));
}

TEST(Where, NamesAreShort) {
    EXPECT_EQ(short_function_name("mewc::Move mewc::Scan<A<B, (anonymous namespace)::C> "
                                  ">::choose<true>(mewc::Query const&) const [clone .isra.0]"),
              "choose");
    EXPECT_EQ(short_function_name("a::f(int)::{lambda(int)#1}::operator()(int) const"), "lambda");
    EXPECT_EQ(short_function_name("update_sums<true, false>"), "update_sums");
    EXPECT_EQ(short_function_name("a::P::operator->() const"), "operator");
}

TEST(Likwid, FormulasFollowArithmetic) {
    const ValueOfName value_of = [](const std::string& name) {
        return name == "PMC0" ? std::optional(8.0) : std::nullopt;
    };
    EXPECT_EQ(evaluate_formula("1.E+02*(PMC0-2*3)/4-PMC0/2/2", value_of), 48);
    for (const char* wrong : {"", "PMC1", "(1", "1)", "1/(1/0)", "2**3", "SUM(PMC0)"})
        EXPECT_EQ(evaluate_formula(wrong, value_of), std::nullopt) << wrong;
}

TEST(Perf, AmdsGenericCacheMissesAreNotCalledLastLevel) {
    const PerfEvent event = encode_event("llc_misses", {.family = Family::zen});
    if (is_sandy_bridge()) GTEST_SKIP() << "this is a Sandy Bridge";
    EXPECT_THAT(event.obstacle, HasSubstr("counts L2 misses"));
    EXPECT_EQ(encode_event("llc_misses", {}).obstacle, "");
}

TEST(Perf, AnEfficiencyCoreIsCountedByItsOwnPmu) {
    const std::string pmus = testing::TempDir() + "mewc-pmus-" + std::to_string(getpid());
    std::filesystem::create_directories(pmus + "/cpu_atom");
    std::ofstream(pmus + "/cpu_atom/type") << "10\n";
    std::ofstream(pmus + "/cpu_atom/cpus") << "16-19,22\n";
    for (int core = 15; core < 24; ++core)
        EXPECT_EQ(small_core_pmu_of(core, pmus).value_or(0),
                  (core >= 16 && core <= 19) || core == 22 ? 10U : 0U)
            << core;
    std::filesystem::remove_all(pmus);
    EXPECT_EQ(encode_event("PERF_COUNT_HW_INSTRUCTIONS", {.small_core_pmu = 10}).attributes.config,
              std::uint64_t{10} << 32U | PERF_COUNT_HW_INSTRUCTIONS);
    EXPECT_EQ(encode_event("page_faults", {.small_core_pmu = 10}).attributes.config,
              PERF_COUNT_SW_PAGE_FAULTS);
}

TEST(Perf, AKernelEventIsCountedThereOrExplained) {
    const PerfEvent event = encode_event("PERF_COUNT_HW_INSTRUCTIONS:k");
    EXPECT_TRUE(event.attributes.exclude_user && !event.attributes.exclude_kernel);
    EXPECT_THAT(explain_perf_failure(EACCES, true, {.paranoid = 2}, true), HasSubstr("paranoid=1"));
}

TEST(Callgrind, ADumpGivesItsArmCachesAndTotals) {
    std::istringstream text(
        "desc: LL cache: 262144 B, 64 B, 8-way associative\ndesc: Trigger: Client Request: "
        "simd-sse4.2\nevents: Ir D1mr Bim\ntotals: 90 4\n");
    const CallgrindDump dump = read_callgrind_dump(text);
    EXPECT_EQ(dump.arm, "simd-sse4.2");
    EXPECT_EQ(dump.caches.at("LL"), "262144 B, 64 B, 8-way associative");
    EXPECT_EQ(dump.events, (std::map<std::string, double>{{"Ir", 90}, {"D1mr", 4}, {"Bim", 0}}));
}

}  // namespace
}  // namespace mewc::test
