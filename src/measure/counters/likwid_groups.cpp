#include "measure/counters/likwid_groups.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "text/text.hpp"

namespace mewc {
namespace {

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

/// Each has a folder for each processor. They are in likwid's order: its own, then the user's.
std::vector<std::filesystem::path> group_folders() {
    std::error_code ignored;
    for (const auto& prefix : likwid_prefixes()) {
        const auto groups = prefix / "share/likwid/perfgroups";
        if (std::filesystem::is_directory(groups, ignored))
            return {groups, variable("HOME") + "/.likwid/groups"};
    }
    return {};
}

}  // namespace

std::vector<std::filesystem::path> likwid_prefixes() {
    std::vector<std::filesystem::path> prefixes;
    std::error_code ignored;
    std::istringstream path(variable("PATH") + ":/usr/bin");
    for (std::string folder; std::getline(path, folder, ':');) {
        const auto program = std::filesystem::canonical(folder + "/likwid-perfctr", ignored);
        if (!program.empty()) prefixes.push_back(program.parent_path().parent_path());
    }
    return prefixes;
}

bool is_likwid_event_set(const std::string& group) {
    return group.find(':') != std::string::npos;
}

void check_likwid_group_name(const std::string& group) {
    std::vector<std::string> known;
    std::error_code ignored;
    for (const auto& folder : group_folders()) {
        for (const auto& file : std::filesystem::recursive_directory_iterator(folder, ignored)) {
            if (file.path().extension() == ".txt") known.push_back(file.path().stem().string());
        }
    }
    if (known.empty() || is_likwid_event_set(group) || std::ranges::count(known, group) > 0) return;
    std::ranges::sort(known);
    throw Error(fmt::format("--groups: likwid has no group {} (likwid-perfctr -a lists them){}",
                            excerpt(group), did_you_mean(group, known)));
}

std::optional<LikwidFormulas> read_likwid_formulas(const std::string& processor,
                                                   const std::string& group) {
    for (const auto& folder : group_folders()) {
        std::ifstream file(folder / processor / (group + ".txt"));
        if (!file) continue;
        LikwidFormulas formulas;
        bool in_metrics = false;
        for (std::string whole; std::getline(file, whole) && !whole.starts_with("LONG");) {
            const std::string_view line = trim(whole);
            const std::size_t last_blank = line.find_last_of(" \t");
            if (in_metrics && last_blank != std::string_view::npos)
                formulas.emplace(trim(line.substr(0, last_blank)), line.substr(last_blank + 1));
            in_metrics |= line == "METRICS";
        }
        return formulas;
    }
    return std::nullopt;
}

bool shares_counters(const std::string& group, const LikwidFormulas& formulas) {
    std::string all = group;
    for (const auto& [metric, formula] : formulas) all += formula;
    return std::ranges::any_of(std::array{"BOX", "DFC", "CPMC", "UMC"}, [&](const char* unit) {
        return all.find(unit) != std::string::npos;
    });
}

}  // namespace mewc
