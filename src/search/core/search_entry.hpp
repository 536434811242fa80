#pragma once

#include <memory>
#include "search/core/parameters.hpp"

namespace mewc {

class LocalSearch;
class Walk;

/// What a search's file tells the rest of the program about it.
struct SearchEntry {
    std::vector<ParameterSpec> (*parameters)();
    std::unique_ptr<LocalSearch> (*make)(Walk& walk, const Parameters& parameters);
    void (*check)(const Parameters& parameters) =
        nullptr;  // Throws for values that do not go together.
};

const SearchEntry& entry_of(Algorithm algorithm);

template <class Search>
std::unique_ptr<LocalSearch> make_search(Walk& walk, const Parameters& parameters) {
    return std::make_unique<Search>(walk, parameters);
}

constexpr std::int64_t largest_parameter = 1'000'000'000;

inline ParameterSpec number_parameter(const char* name, int initial, std::int64_t low,
                                      std::int64_t high, const char* help, const char* paper = "") {
    return {name, std::to_string(initial), paper, {}, low, high, help};
}

/// The first choice is the default.
inline ParameterSpec choice_parameter(const char* name, std::vector<std::string> choices,
                                      const char* help, const char* paper = "") {
    const std::string initial = choices.front();
    return {name, initial, paper, std::move(choices), 0, 0, help};
}

inline ParameterSpec preset_parameter() {
    return choice_parameter("preset", {"code", "paper"},
                            "follow the published code or the paper's text");
}

}  // namespace mewc
