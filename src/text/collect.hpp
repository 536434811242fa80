#pragma once

#include <cstring>

#include "graph/limits.hpp"
#include "text/source.hpp"

namespace mewc {

/// Collects what read_some(buffer, room) gives, until it gives nothing.
template <class ReadSome>
Bytes collect(std::size_t expected, const Reading& reading, ReadSome read_some) {
    const auto refuse = [&] {
        reading.fail(0, "the content is over the limit of {} GiB", limits::input_bytes >> 30U);
    };
    if (expected > limits::input_bytes) refuse();
    Bytes bytes;
    bytes.reserve(expected);
    std::vector<char> chunk(std::size_t{1} << 16U);
    while (const std::size_t count = read_some(chunk.data(), chunk.size())) {
        if (bytes.size() + count > limits::input_bytes) refuse();
        reading.advance(0);
        bytes.resize(bytes.size() + count);
        std::memcpy(bytes.data() + bytes.size() - count, chunk.data(), count);
    }
    return bytes;
}

/// Stops a small archive of one endless line long before it fills the memory.
class LineGuard {
public:
    explicit LineGuard(const Reading& reading) : reading_(reading) {}
    std::size_t check(const char* chunk, std::size_t count) {
        const bool breaks =
            std::string_view(chunk, count).find_first_of("\n\r>") != std::string_view::npos;
        unbroken_ = breaks ? 0 : unbroken_ + count;
        if (unbroken_ > limits::line_bytes)
            reading_.fail(0, "a line is over the limit of {} MiB", limits::line_bytes >> 20U);
        return count;
    }

private:
    const Reading& reading_;
    std::size_t unbroken_ = 0;
};

}  // namespace mewc
