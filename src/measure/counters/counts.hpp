#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

namespace mewc {

/// Totals for one search. A counter is in `values` or in `unavailable`, and never a made-up 0.
struct Counts {
    std::map<std::string, double> values;
    std::map<std::string, std::string> unavailable;  // The reason, and what would help.
    std::map<std::string, double> multiplexed;       // Scaled values: the share of time counted.
    std::set<std::string> absent;  // Of the unavailable: those that this processor does not have.

    std::optional<double> find(const std::string& name) const {
        const auto found = values.find(name);
        return found == values.end() ? std::nullopt : std::optional(found->second);
    }
};

}  // namespace mewc
