#pragma once

#include <bit>
#include <cstring>

#include <initializer_list>
#include <span>

#include "text/reading.hpp"

namespace mewc {

inline bool is_blank(char letter) {
    return letter == ' ' || letter == '\t';
}
inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Without blanks, zero-width spaces and stray byte-order marks at either end.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices);

/// Takes the next blank-separated word off the front of `text`; empty at its end.
inline std::string_view take_word(std::string_view& text) {
    const char* start = text.data();
    const char* const end = start + text.size();
    while (start != end && is_blank(*start)) ++start;
    const char* stop = start;
    while (stop != end && !is_blank(*stop)) ++stop;
    text = {stop, static_cast<std::size_t>(end - stop)};
    return {start, static_cast<std::size_t>(stop - start)};
}

std::vector<std::string_view> words_of(std::string_view text);

/// The lines of a decoded text, one at a time, with their numbers.
class Lines {
public:
    Lines(std::string_view text, const Reading& reading) : rest_(text), reading_(&reading) {}

    bool next(std::string_view& line);
    /// The next line that is not blank and starts with none of `comment_marks`, trimmed.
    bool next_content(std::string_view& line, std::string_view comment_marks);
    /// The fast path of large files. If the next line is `prefix` and then exactly these whole
    /// numbers, each of 1 to 9 digits without a leading zero, between single `mark`s: takes it.
    bool next_numbers(std::string_view prefix, char mark, std::span<std::uint32_t> numbers) {
        // Room for the longest such line spares a check at each byte.
        if (rest_.size() <= prefix.size() + 10 * numbers.size() + 1 || !rest_.starts_with(prefix))
            return false;
        const char* next = rest_.data() + prefix.size();
        for (std::size_t index = 0; index < numbers.size(); ++index) {
            const char* const start = next;
            const std::uint32_t value = take_digits(next);
            if (next == start || (*start == '0' && next - start > 1)) return false;
            const bool is_last = index + 1 == numbers.size();
            if (is_last && *next == mark) ++next;
            if (*next++ != (is_last ? '\n' : mark)) return false;
            numbers[index] = value;
        }
        rest_.remove_prefix(static_cast<std::size_t>(next - rest_.data()));
        ++number_;
        return true;
    }
    std::size_t number() const { return number_; }
    std::string_view rest() const { return rest_; }

private:
    /// Up to 9 digits; the first 8 at once, so that their number costs no misprediction.
    static std::uint32_t take_digits(const char*& next) {
        constexpr std::uint64_t each = 0x0101010101010101;
        std::uint64_t digits = 0;
        std::memcpy(&digits, next, sizeof digits);
        digits ^= '0' * each;
        const std::uint64_t others = (digits | (digits + (0x80 - 10) * each)) & 0x80 * each;
        const auto count = static_cast<unsigned>(std::countr_zero(others)) / 8;
        if (count == 0) return 0;
        next += count;
        digits <<= 64 - 8 * count;
        digits = (digits * 10 + (digits >> 8U)) & 0x00ff00ff00ff00ffU;
        digits = (digits * 100 + (digits >> 16U)) & 0x0000ffff0000ffffU;
        const auto value = static_cast<std::uint32_t>(digits * 10'000 + (digits >> 32U));
        return count == 8 && is_digit(*next)
                   ? value * 10 + static_cast<std::uint32_t>(*next++ - '0')
                   : value;
    }

    std::string_view rest_;
    const Reading* reading_;
    std::size_t number_ = 0;
};

}  // namespace mewc
