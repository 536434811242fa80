#include "measure/where/where.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "measure/where/source_lines.hpp"

namespace mewc {
namespace {

using PartRule = std::pair<std::string_view, const char*>;

constexpr std::array<PartRule, 5> parts_by_folder{{
    {"kernels/sets/", "sets"},
    {"kernels/sums/", "sums"},
    {"kernels/select/", "select"},
    {"src/search/", "search"},
    {"kernels/solver/", "search"},
}};

/// For shared code that is not inlined, and for a part that lives beside its evaluator.
constexpr std::array<PartRule, 22> parts_by_function{{
    {"update_sets", "sets"},
    {"clear_sets", "sets"},
    {"members_missed_by", "sets"},
    {"pack_long", "sets"},
    {"add", "sets"},
    {"drop", "sets"},
    {"swap", "sets"},
    {"swap_and_count", "sets"},
    {"clear", "sets"},
    {"update_sums", "sums"},
    {"clear_sums", "sums"},
    {"add_of", "sums"},
    {"swap_of", "sums"},
    {"gain", "sums"},
    {"member_gain", "sums"},
    {"find_add", "select"},
    {"best_swap", "select"},
    {"best_swap_among", "select"},
    {"find_drop", "select"},
    {"lower_floor", "select"},
    {"list", "select"},
    {"free_neighbours", "search"},
}};

const char* part_of(const SourceFrame& frame) {
    for (const auto& [folder, part] : parts_by_folder) {
        if (frame.file.find(folder) != std::string::npos) return part;
    }
    const auto* found = std::ranges::find(parts_by_function, frame.function, &PartRule::first);
    const bool is_kernel = frame.file.find("kernels/") != std::string::npos;
    return is_kernel && found != parts_by_function.end() ? found->second : nullptr;
}

std::string file_name(const SourceFrame& frame) {
    return frame.file.substr(frame.file.rfind('/') + 1);
}

/// A lambda goes by the function that it was written in, if that is further out in the chain.
std::string function_at(InlineChain::const_iterator frame, const InlineChain& chain) {
    const auto named = std::find_if(frame, chain.end(), [&](const SourceFrame& each) {
        return each.function != "lambda" && each.file == frame->file;
    });
    const std::string& name = (named != chain.end() ? named : frame)->function;
    return frame->file.empty() ? name : fmt::format("{} in {}", name, file_name(*frame));
}

Where::List ranked(const std::map<std::string, Costs>& totals, const std::string& unit) {
    Where::List list(totals.begin(), totals.end());
    std::ranges::stable_sort(list, std::greater(),
                             [&](const auto& entry) { return entry.second.at(unit); });
    return list;
}

Where attributed(const CodeCosts& arm, std::map<CodePlace, InlineChain>& chains,
                 const std::string& unit) {
    std::map<std::string, Costs> parts;
    std::map<std::string, Costs> functions;
    std::map<std::string, Costs> lines;
    std::map<std::string, Costs> stacks;
    for (const auto& [place, costs] : arm) {
        InlineChain& chain = chains[place];
        if (chain.empty()) chain.push_back({"unknown"});
        // The innermost frame that belongs to a part, and so not a helper that all parts share.
        auto frame = std::ranges::find_if(std::as_const(chain), part_of);
        // The kernels use no containers, so the library's own functions work for the search.
        const bool is_library = chain.back().file.find("/c++/") != std::string::npos;
        const std::string part = frame != chain.end() ? part_of(*frame)
                                 : is_library         ? "search"
                                                      : "other";
        if (frame == chain.end()) --frame;
        const std::string function = function_at(frame, chain);
        const std::string line =
            frame->line == 0 ? function : fmt::format("{}:{}", file_name(*frame), frame->line);
        std::string stack;
        for (auto outer = chain.crbegin(); outer != chain.crend(); ++outer)
            stack += (stack.empty() ? "" : ";") + outer->function;
        for (const auto& [name, amount] : costs) {
            for (const char* each : where_parts) parts[each][name] += each == part ? amount : 0;
            for (Costs* total : {&functions[function], &lines[line], &stacks[stack]})
                (*total)[name] += amount;
        }
    }
    Where where{unit, {}, ranked(functions, unit), ranked(lines, unit), ranked(stacks, unit)};
    for (const char* part : where_parts) {
        if (!arm.empty()) where.parts.emplace_back(part, parts[part]);
    }
    return where;
}

}  // namespace

double Where::share_error() const {
    return samples == 0 ? 0 : 1.96 * std::sqrt(0.25 / static_cast<double>(samples));
}

std::vector<Where> attribute(const std::vector<CodeCosts>& arms, const std::string& unit) {
    std::vector<CodePlace> places;
    for (const CodeCosts& arm : arms) {
        for (const auto& [place, costs] : arm) places.push_back(place);
    }
    auto chains = chains_at(places);
    std::vector<Where> found(arms.size());
    std::ranges::transform(arms, found.begin(),
                           [&](const CodeCosts& arm) { return attributed(arm, chains, unit); });
    return found;
}

}  // namespace mewc
