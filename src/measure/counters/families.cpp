#include "measure/counters/families.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace mewc {
namespace {

const std::array<ProcessorFamily, 5>& all_families() {
    constexpr auto cycles = "PERF_COUNT_HW_CPU_CYCLES";
    constexpr auto instructions = "PERF_COUNT_HW_INSTRUCTIONS";
    constexpr auto branches = "PERF_COUNT_HW_BRANCH_INSTRUCTIONS";
    constexpr auto branch_misses = "PERF_COUNT_HW_BRANCH_MISSES";
    constexpr auto l1d = "PERF_COUNT_HW_CACHE_L1D:READ:MISS";
    constexpr auto dtlb = "PERF_COUNT_HW_CACHE_DTLB:READ:MISS";
    static const std::array<ProcessorFamily, 5> families{{
        {"Sandy Bridge",
         {{"cycles", "cycles", "UNHALTED_CORE_CYCLES", "", "CPU_CLK_UNHALTED_CORE"},
          {"instructions", "instructions", "INSTRUCTION_RETIRED", "", "INSTR_RETIRED_ANY"},
          {"branches", "branches", "BR_INST_RETIRED:ALL_BRANCHES", "BRANCH",
           "BR_INST_RETIRED_ALL_BRANCHES"},
          {"branch_misses", "branch misses", "BR_MISP_RETIRED:ALL_BRANCHES", "BRANCH",
           "BR_MISP_RETIRED_ALL_BRANCHES"},
          {"l1d_misses", "L1d misses", "L1D:REPLACEMENT", "L2", "L1D_REPLACEMENT"},
          {"l2_misses", "L2 misses", "L2_LINES_IN:ANY", "L3", "L2_LINES_IN_ALL"},
          {"llc_misses", "L3 misses", "LLC_MISSES"},
          {"dtlb_misses", "dTLB misses", "DTLB_LOAD_MISSES:MISS_CAUSES_A_WALK", "TLB_DATA",
           "DTLB_LOAD_MISSES_CAUSES_A_WALK"}},
         false},
        {"Later Intel",
         {{"cycles", "cycles", cycles, "", "CPU_CLK_UNHALTED_CORE"},
          {"instructions", "instructions", instructions, "", "INSTR_RETIRED_ANY"},
          {"branches", "branches", branches, "BRANCH", "BR_INST_RETIRED_ALL_BRANCHES"},
          {"branch_misses", "branch misses", branch_misses, "BRANCH",
           "BR_MISP_RETIRED_ALL_BRANCHES"},
          {"l1d_misses", "L1d misses", l1d, "L2", "L1D_REPLACEMENT"},
          {"l2_misses", "L2 misses", nullptr, "L3", "L2_LINES_IN_ALL"},
          {"llc_misses", "L3 misses", "PERF_COUNT_HW_CACHE_MISSES"},
          {"dtlb_misses", "dTLB walks", dtlb}},
         true},
        {"Zen",
         {{"cycles", "cycles", cycles, "", "CPU_CLOCKS_UNHALTED"},
          {"instructions", "instructions", instructions, "", "RETIRED_INSTRUCTIONS"},
          {"branches", "branches", branches, "BRANCH", "RETIRED_BRANCH_INSTR"},
          {"branch_misses", "branch misses", branch_misses, "BRANCH", "RETIRED_MISP_BRANCH_INSTR"},
          {"l1d_misses", "L1d misses and prefetches", l1d},
          {"l2_misses", "L2 misses"},
          {.name = "llc_misses",
           .heading = "L3 misses",
           .absence = "on AMD the kernel's event of this name counts L2 misses; use --groups L3 on "
                      "Zen 1 and 2, and --groups L3CACHE on later ones"},
          {"dtlb_misses", "dTLB walks", dtlb}},
         true},
        {"ARM",
         {{"cycles", "cycles", cycles, "", "CPU_CYCLES"},
          {"instructions", "instructions", instructions, "", "INST_RETIRED"},
          {"branches", "branches", branches},
          {"branch_misses", "branch misses", branch_misses, "BRANCH", "BR_MIS_PRED"},
          {"branch_misses", "retired branch misses", nullptr, "BRANCH", "BR_MIS_PRED_RETIRED"},
          {"l1d_misses", "L1d refills", "PERF_COUNT_HW_CACHE_MISSES", "L2", "L1D_CACHE_REFILL"},
          {"l2_misses", "L2 misses"},
          {"llc_misses", "last-level read misses", "PERF_COUNT_HW_CACHE_LL:READ:MISS"},
          {.name = "dtlb_misses",
           .heading = "dTLB walks",
           .absence = "on ARM the kernel's event of this name counts first-level refills, and not "
                      "walks; name the processor's DTLB_WALK with --events"}},
         true},
        {"Intel from Alder Lake on",
         {{"cycles", "cycles", cycles, "", "CPU_CLK_UNHALTED_CORE"},
          {"instructions", "instructions", instructions, "", "INSTR_RETIRED_ANY"},
          {"branches", "branches", branches, "BRANCH", "BR_INST_RETIRED_ALL_BRANCHES"},
          {"branch_misses", "branch misses", branch_misses, "BRANCH",
           "BR_MISP_RETIRED_ALL_BRANCHES"},
          {"l1d_misses", "L2 demand reads", l1d},
          {"l1d_misses", "L1d misses", nullptr, "L2", "L1D_REPLACEMENT"},
          {"l2_misses", "L2 misses", nullptr, "L3", "L2_LINES_IN_ALL"},
          {"llc_misses", "L3 misses", "PERF_COUNT_HW_CACHE_MISSES"},
          {"dtlb_misses", "dTLB walks", dtlb}},
         true},
    }};
    return families;
}

std::string manual_cell(const CounterSource& source) {
    if (source.perf == nullptr && source.likwid_group == nullptr) return "None";
    const std::string_view group = source.likwid_group != nullptr ? source.likwid_group : "";
    return fmt::format("{}{}{}", source.heading,
                       source.perf == nullptr           ? ", likwid only"
                       : source.likwid_group == nullptr ? ", perf only"
                                                        : "",
                       group.empty() ? "" : fmt::format(" (`{}`)", group));
}

}  // namespace

const CounterSource* ProcessorFamily::find(std::string_view counter) const {
    const auto found = std::ranges::find(counters, counter, &CounterSource::name);
    return found == counters.end() ? nullptr : &*found;
}

std::vector<std::string> ProcessorFamily::usual_groups() const {
    std::vector<std::string> groups;
    for (const CounterSource& source : counters) {
        const std::string group = source.likwid_group != nullptr ? source.likwid_group : "";
        if (!group.empty() && std::ranges::count(groups, group) == 0) groups.push_back(group);
    }
    return groups;
}

Family intel_family(int family, int model) {
    constexpr std::array golden_cove_and_later{143, 151, 154, 170, 172, 173, 174, 181,
                                               183, 186, 189, 191, 197, 198, 204, 207};
    if (family == 6 && (model == 42 || model == 45)) return Family::sandy_bridge;
    return family > 15 || (family == 6 && std::ranges::count(golden_cove_and_later, model) > 0)
               ? Family::golden_cove
               : Family::later_intel;
}

const ProcessorFamily& about(Family family) {
    return all_families().at(static_cast<std::size_t>(family));
}

std::string family_table() {
    std::string heading = "| Name |";
    std::string rule = "| --- |";
    for (const ProcessorFamily& family : all_families()) {
        heading += fmt::format(" {} |", family.name);
        rule += " --- |";
    }
    std::string table = heading + "\n" + rule + "\n";
    for (const CounterSource& counter : all_families()[0].counters) {
        table += fmt::format("| `{}` |", counter.name);
        for (const ProcessorFamily& family : all_families()) {
            std::vector<std::string> cells;
            for (const CounterSource& source : family.counters) {
                if (std::string_view(source.name) == counter.name)
                    cells.push_back(manual_cell(source));
            }
            table += fmt::format(" {} |", fmt::join(cells, "; "));
        }
        table += "\n";
    }
    return table;
}

}  // namespace mewc
