#include <iconv.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstring>
#include <memory>

#include "text/source.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

using namespace std::string_view_literals;
using Utf8 = boost::locale::utf::utf_traits<char>;

constexpr const char* windows = "Windows-1252";
constexpr const char* mostly_utf8 = "UTF-8 with stray bytes";

/// UTF-8, mostly_utf8, or nothing.
const char* utf8_kind(std::string_view text) {
    unsigned char all = 0;
    for (const char letter : text) all |= static_cast<unsigned char>(letter);
    if (all < 0x80) return "UTF-8";
    std::size_t sequences = 0;
    std::size_t strays = 0;
    for (const char* next = text.begin(); next != text.end();) {
        const char* const start = next;
        const bool is_valid =
            boost::locale::utf::is_valid_codepoint(Utf8::decode(next, text.end()));
        if (!is_valid) next = start + 1;
        strays += is_valid ? 0 : 1;
        sequences += next - start > 1 ? 1 : 0;
    }
    return strays == 0 ? "UTF-8" : sequences > strays ? mostly_utf8 : nullptr;
}

/// The encoding that an XML declaration names, if it is not a Unicode one.
std::string declared_encoding(std::string_view text) {
    if (!text.starts_with("<?xml")) return {};
    const std::string declaration =
        lower_case(text.substr(0, std::min<std::size_t>(text.find("?>"), 200)));
    const std::size_t start = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (start == std::string::npos) return {};
    const std::string name =
        declaration.substr(start + 1, declaration.find_first_of("\"'", start + 1) - start - 1);
    return name.starts_with("utf") ? "" : name;
}

std::string detect_encoding(std::string_view text) {
    if (text.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
    if (text.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
    if (text.starts_with("\xff\xfe")) return "UTF-16LE";
    if (text.starts_with("\xfe\xff")) return "UTF-16BE";
    // Without a mark, UTF-16 shows by the zero half of its digits and separators.
    std::array<std::size_t, 2> zeros{};
    const std::size_t length = std::min<std::size_t>(text.size(), 4096);
    for (std::size_t index = 0; index < length; ++index)
        zeros[index % 2] += text[index] == 0 ? 1 : 0;
    if (zeros[1] > length / 8 && zeros[0] < zeros[1] / 4) return "UTF-16LE";
    if (zeros[0] > length / 8 && zeros[1] < zeros[0] / 4) return "UTF-16BE";
    if (const char* kind = utf8_kind(text)) return kind;
    const std::string declared = declared_encoding(text);
    return declared.empty() ? windows : declared;
}

Bytes to_utf8(Bytes& bytes, const std::string& encoding, const Reading& reading) {
    iconv_t opened = iconv_open("UTF-8", encoding == mostly_utf8 ? "UTF-8" : encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        reading.fail(0, "the encoding {} is not known here; see --encoding", excerpt(encoding));
    const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
    Bytes converted(bytes.size() * 3 + 4);
    char* in = bytes.data();
    char* out = converted.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = converted.size();
    while (in_left > 0 &&
           iconv(opened, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
        if (encoding != windows && encoding != mostly_utf8) {
            reading.fail(static_cast<std::size_t>(std::count(converted.data(), out, '\n')) + 1,
                         "this is not valid {} text; see --encoding", encoding);
        }
        // As Latin-1, which is also how Windows reads its five unassigned bytes.
        out = Utf8::encode(static_cast<unsigned char>(*in++), out);
        out_left -= 2;
        --in_left;
    }
    converted.resize(converted.size() - out_left);
    return converted;
}

void unify_line_ends(Bytes& bytes) {
    if (view_of(bytes).find('\r') == std::string_view::npos) return;
    std::size_t kept = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        const std::string_view rest = view_of(bytes).substr(index);
        if (rest[0] == '\r' && (rest.starts_with("\r\n") || rest.starts_with("\r\r\n"))) continue;
        bytes[kept++] = rest[0] == '\r' ? '\n' : rest[0];
    }
    bytes.resize(kept);
}

/// Text pasted from a page has these between its words.
void replace_no_break_spaces(Bytes& bytes) {
    if (view_of(bytes).find("\xc2\xa0") == std::string_view::npos) return;
    std::size_t kept = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        const bool is_no_break = view_of(bytes).substr(index).starts_with("\xc2\xa0");
        bytes[kept++] = is_no_break ? ' ' : bytes[index];
        if (is_no_break) ++index;
    }
    bytes.resize(kept);
}

}  // namespace

void decode(Bytes& bytes, const Reading& reading) {
    const bool detected = reading.options.encoding == "auto";
    const std::string encoding =
        detected ? detect_encoding(view_of(bytes)) : reading.options.encoding;
    reading.report.encoding = encoding;
    constexpr std::string_view mark = "\xef\xbb\xbf";
    const auto drop_marks = [&] {
        while (view_of(bytes).starts_with(mark))
            bytes.erase(bytes.begin(), bytes.begin() + mark.size());
    };
    drop_marks();
    if (!detected || encoding != "UTF-8") bytes = to_utf8(bytes, encoding, reading);
    drop_marks();
    if (encoding == mostly_utf8)
        reading.notice("some bytes are not UTF-8 and were read as Latin-1; see --encoding");
    if (detected && encoding == windows)
        reading.notice(
            "the text is not UTF-8 and was read as Windows-1252; --encoding names another");
    while (!bytes.empty() && (bytes.back() == '\x1a' || bytes.back() == 0))
        bytes.pop_back();  // Old end-of-file marks.
    unify_line_ends(bytes);
    replace_no_break_spaces(bytes);
    const std::size_t zero = view_of(bytes).find('\0');
    if (zero != std::string_view::npos) {
        reading.fail(
            static_cast<std::size_t>(std::count(bytes.data(), bytes.data() + zero, '\n')) + 1,
            "a zero byte: this is no text, nor a binary format that mewc reads");
    }
}

}  // namespace mewc
