#include "search/core/local_search.hpp"

namespace mewc {

extern const SearchEntry default_search;
#define MEWC_SEARCH(name) extern const SearchEntry name##_search;
#include "search/algorithms/table.def"
#undef MEWC_SEARCH

const SearchEntry& entry_of(Algorithm algorithm) {
    static constexpr std::array entries{
        &default_search,
#define MEWC_SEARCH(name) &name##_search,
#include "search/algorithms/table.def"
#undef MEWC_SEARCH
    };
    return *entries.at(static_cast<std::size_t>(algorithm));
}

std::span<const ParameterSpec> parameter_specs(Algorithm algorithm) {
    static const auto specs = [] {
        std::vector<std::vector<ParameterSpec>> all;
        for (const Algorithm each : all_values<Algorithm>()) {
            const SearchEntry& entry = entry_of(each);
            all.push_back(entry.parameters == nullptr ? std::vector<ParameterSpec>()
                                                      : entry.parameters());
        }
        return all;
    }();
    return specs.at(static_cast<std::size_t>(algorithm));
}

std::unique_ptr<LocalSearch> make_local_search(Algorithm algorithm, Walk& walk,
                                               const Parameters& parameters) {
    return entry_of(algorithm).make(walk, parameters);
}

}  // namespace mewc
