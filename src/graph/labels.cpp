#include "graph/labels.hpp"

#include <algorithm>

#include "graph/decimal.hpp"

namespace mewc {
namespace {

template <class Label, class Key>
std::optional<Vertex> position_in(const std::vector<Label>& sorted, const Key& key) {
    const auto found = std::lower_bound(sorted.begin(), sorted.end(), key);
    if (found == sorted.end() || *found != key) return std::nullopt;
    return static_cast<Vertex>(found - sorted.begin());
}

}  // namespace

std::uint64_t Labels::number(Vertex v) const {
    if (!file_numbers.empty()) return static_cast<std::uint64_t>(file_numbers[v]);
    if (ids.empty() || ids.front() < 0) return std::uint64_t{v} + 1;
    return static_cast<std::uint64_t>(ids[v]) + (ids.front() == 0 ? 1 : 0);
}

std::optional<Vertex> Labels::find(std::string_view label, Vertex vertices) const {
    if (are_names()) return position_in(names, label);
    const auto wanted = parse_integer(label);
    if (!wanted) return std::nullopt;
    if (!ids.empty()) return position_in(ids, *wanted);
    if (*wanted < 1 || *wanted > vertices) return std::nullopt;
    return static_cast<Vertex>(*wanted - 1);
}

std::optional<Vertex> Labels::find_either(std::string_view label, Vertex vertices) const {
    if (const auto v = find(label, vertices)) return v;
    const auto found = std::ranges::find(captions, label);
    return found == captions.end() ? std::nullopt
                                   : std::optional(static_cast<Vertex>(found - captions.begin()));
}

}  // namespace mewc
