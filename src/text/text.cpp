#include "text/text.hpp"

#include <algorithm>

#include "graph/limits.hpp"

namespace mewc {

std::string_view trim(std::string_view text) {
    const auto is_plain = [](char letter) { return letter > ' ' && letter < 0x7f; };
    if (!text.empty() && is_plain(text.front()) && is_plain(text.back())) return text;
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\xef\xbb\xbf", "\xe2\x80\x8b"}) {
            while (text.starts_with(space)) text.remove_prefix(space.size());
            while (text.ends_with(space)) text.remove_suffix(space.size());
        }
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lowered;
}

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
    return std::find(choices.begin(), choices.end(), text) != choices.end();
}

std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    for (auto word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
    return words;
}

bool Lines::next(std::string_view& line) {
    if (rest_.empty()) return false;
    ++number_;
    line = rest_.substr(0, rest_.find('\n'));
    if (line.size() > limits::line_bytes)
        reading_->fail(number_, "the line is over the limit of {} MiB", limits::line_bytes >> 20U);
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    return true;
}

bool Lines::next_content(std::string_view& line, std::string_view comment_marks) {
    while (next(line)) {
        line = trim(line);
        if (!line.empty() &&
            std::find(comment_marks.begin(), comment_marks.end(), line[0]) == comment_marks.end())
            return true;
    }
    return false;
}

}  // namespace mewc
