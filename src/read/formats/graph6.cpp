// nauty's graph6 and sparse6: six bits in each character. Vertices are numbered from 0.
#include <algorithm>
#include <bit>

#include "read/builder/format_entry.hpp"

namespace mewc {
namespace {

class SixBits {
public:
    explicit SixBits(std::string_view text) : text_(text) {}

    bool is_printable() const {
        return std::ranges::all_of(text_,
                                   [](char letter) { return letter >= '?' && letter <= '~'; });
    }
    std::uint64_t left() const {
        return 6 * text_.size() - std::min<std::uint64_t>(at_, 6 * text_.size());
    }
    /// Zeros follow the end.
    std::uint64_t take(unsigned bits) {
        std::uint64_t value = 0;
        for (; bits > 0; --bits, ++at_)
            value = value << 1U |
                    (at_ / 6 < text_.size()
                         ? static_cast<unsigned>(text_[at_ / 6] - '?') >> (5 - at_ % 6) & 1U
                         : 0U);
        return value;
    }
    std::uint64_t take_vertex_count() {
        const unsigned marks = text_.starts_with("~~") ? 2 : text_.starts_with('~') ? 1 : 0;
        take(6 * marks);
        return take(marks == 0 ? 6 : 18 * marks);
    }

private:
    std::string_view text_;
    std::uint64_t at_ = 0;
};

std::string_view without_header(std::string_view line) {
    return line.starts_with(">>") ? line.substr(std::min(line.find("<<"), line.size() - 2) + 2)
                                  : line;
}

SixBits only_line(std::string_view text, bool is_sparse, const Reading& reading) {
    const char* const name = is_sparse ? "sparse6" : "graph6";
    Lines lines(text, reading);
    std::string_view line;
    lines.next_content(line, "");
    line = without_header(line);
    const SixBits bits(line.substr(line.starts_with(':') ? 1 : 0));
    if (bits.left() == 0 || line.starts_with(':') != is_sparse || !bits.is_printable())
        reading.fail(1, "this is not {}", name);
    if (lines.next_content(line, ""))
        reading.fail(lines.number(), "a second {} graph; a file must hold one", name);
    return bits;
}

Key declare_from_zero(std::uint64_t count, GraphBuilder& builder) {
    if (count > limits::vertices)
        builder.reading().fail(1, "{} vertices are over the limit of {}", count, limits::vertices);
    for (Key v = 0; v < count; ++v) builder.add_vertex(builder.vertices().key_of(v));
    return static_cast<Key>(count);
}

bool fills_triangle(std::uint64_t vertices, std::uint64_t bits) {
    return vertices <= limits::matrix_vertices &&
           (vertices * (vertices - 1) / 2 + 5) / 6 * 6 == bits;
}

void read_graph6(std::string_view text, GraphBuilder& builder) {
    SixBits bits = only_line(text, false, builder.reading());
    const std::uint64_t count = bits.take_vertex_count();
    if (!fills_triangle(count, bits.left()))
        builder.reading().fail(1, "the graph6 line is too short or too long for {} vertices",
                               count);
    for (Key v = 1, end = declare_from_zero(count, builder); v < end; ++v) {
        for (Key u = 0; u < v; ++u) {
            if (bits.take(1) != 0) builder.add_edge(u, v, 1);
        }
    }
}

void read_sparse6(std::string_view text, GraphBuilder& builder) {
    SixBits bits = only_line(text, true, builder.reading());
    const Key count = declare_from_zero(bits.take_vertex_count(), builder);
    const auto width = static_cast<unsigned>(std::bit_width(std::max(count, 2U) - 1));
    for (Key v = 0; bits.left() > width;) {
        v += static_cast<Key>(bits.take(1));
        const auto other = static_cast<Key>(bits.take(width));
        if (v >= count || other >= count) break;
        other > v ? void(v = other) : builder.add_edge(other, v, 1);
    }
}

std::string_view whole_line(const OpeningLine& line) {
    return line.is_first && line.words.size() == 1 ? trim(line.rest.substr(0, line.rest.find('\n')))
                                                   : "";
}

bool starts_graph6(const OpeningLine& line) {
    if (line.lowered.starts_with(">>graph6<<")) return true;
    // A word of the right length may be a title, so without the header it must stand alone.
    const std::string_view text = whole_line(line);
    SixBits bits(text);
    const std::uint64_t count = bits.take_vertex_count();
    return count > 1 && bits.is_printable() && fills_triangle(count, bits.left()) &&
           line.rest.find_first_of(" \t,;0123456789") == std::string_view::npos;
}

bool starts_sparse6(const OpeningLine& line) {
    const std::string_view text = whole_line(line);
    return line.lowered.starts_with(">>sparse6<<") ||
           (text.size() > 1 && text[0] == ':' && SixBits(text.substr(1)).is_printable());
}

}  // namespace

extern const FormatEntry graph6_format{
    .extensions = "g6", .has_keyword = starts_graph6, .read = read_graph6};
extern const FormatEntry sparse6_format{
    .extensions = "s6", .has_keyword = starts_sparse6, .read = read_sparse6};

}  // namespace mewc
