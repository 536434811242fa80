#include "text/reading.hpp"

#include <algorithm>

namespace mewc {

void Reading::fail_with(std::size_t line, std::string_view cause) const {
    if (line == 0) throw Error(fmt::format("{}: {}", name, cause));
    throw Error(fmt::format("{}: {} {}: {}", name, unit, line, cause));
}

void Reading::advance(std::uint64_t entries) const {
    if (options.watch == nullptr) return;
    options.watch->entries += entries;
    if (options.watch->stop) fail(0, "the loading was interrupted");
}

std::int64_t Reading::integer(std::string_view text, std::size_t line, std::string_view what,
                              std::int64_t low, std::int64_t high) const {
    const auto value = parse_integer(text);
    if (text.empty()) fail(line, "the {} is missing", what);
    if (!value) fail(line, "the {} {} is not a whole number in range", what, excerpt(text));
    if (*value < low || *value > high)
        fail(line, "the {} {} is out of the range {} to {}", what, *value, low, high);
    return *value;
}

std::uint64_t Reading::count(std::string_view text, std::size_t line, std::string_view what,
                             std::uint64_t limit) const {
    const auto value = Decimal::parse(text);
    if (value && Decimal(limit) < *value)
        fail(line, "the {} {} is over the limit of {}", what, excerpt(text), limit);
    return static_cast<std::uint64_t>(
        integer(text, line, what, 0, static_cast<std::int64_t>(limit)));
}

std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 40);
    while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80)
        --length;  // Whole characters.
    std::string shown(text.substr(0, length));
    std::replace_if(
        shown.begin(), shown.end(),
        [](unsigned char letter) { return letter < ' ' || letter == 0x7f; }, '?');
    return fmt::format("'{}{}'", shown, length < text.size() ? "..." : "");
}

}  // namespace mewc
