#include "search/solver/seeds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "graph/error.hpp"

namespace mewc {

Seeds::Seeds(const std::vector<std::uint64_t>& each) {
    for (const std::uint64_t seed : each) spans_.push_back({seed, seed});
}

Seeds Seeds::from_to(std::uint64_t first, std::uint64_t last) {
    if (last < first) throw Error(fmt::format("the range {}-{} runs backwards", first, last));
    Seeds seeds;
    seeds.spans_.push_back({first, last});
    return seeds;
}

Seeds Seeds::parse(std::string_view text) {
    const auto refuse = [] {
        throw Error("give whole numbers and ranges, as in 1-100 or 3,5,10-20");
    };
    const auto take = [&](char mark) {
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        const bool is_there = text.starts_with(mark);
        text.remove_prefix(is_there ? 1 : 0);
        return is_there;
    };
    const auto number = [&] {
        take(' ');
        std::uint64_t value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc()) refuse();
        text.remove_prefix(end - text.data());
        return value;
    };
    Seeds seeds;
    do {
        const std::uint64_t first = number();
        seeds.spans_.push_back(from_to(first, take('-') ? number() : first).spans_[0]);
    } while (take(','));
    if (!text.empty()) refuse();
    std::vector<Span> sorted = seeds.spans_;
    std::ranges::sort(sorted, {}, &Span::first);
    for (std::size_t place = 1; place < sorted.size(); ++place) {
        if (sorted[place].first <= sorted[place - 1].last)
            throw Error(fmt::format("the seed {} comes twice", sorted[place].first));
    }
    return seeds;
}

std::uint64_t Seeds::count() const {
    __uint128_t count = 0;
    for (const Span span : spans_) count += __uint128_t{span.last - span.first} + 1;
    return static_cast<std::uint64_t>(std::min<__uint128_t>(count, UINT64_MAX));
}

}  // namespace mewc
