#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace mewc {

/// A list of seeds, held as runs of consecutive ones, so that a million take no room.
class Seeds {
public:
    struct Span {
        std::uint64_t first;
        std::uint64_t last;
    };

    Seeds() = default;
    Seeds(std::initializer_list<std::uint64_t> each) : Seeds(std::vector(each)) {}
    Seeds(const std::vector<std::uint64_t>& each);  // NOLINT(google-explicit-constructor)
    /// Both ends are among them.
    static Seeds from_to(std::uint64_t first, std::uint64_t last);
    /// As "1-100" or "3,5,10-20". Throws an Error for other text, and for a seed that comes twice.
    static Seeds parse(std::string_view text);

    const std::vector<Span>& spans() const { return spans_; }
    /// At most UINT64_MAX.
    std::uint64_t count() const;

private:
    std::vector<Span> spans_;
};

}  // namespace mewc
