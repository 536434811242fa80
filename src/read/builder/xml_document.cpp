#include "read/builder/xml_document.hpp"

#include <algorithm>

namespace mewc {

std::string_view tag(const pugi::xml_node& element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

pugi::xml_node child_with_tag(const pugi::xml_node& parent, std::string_view name) {
    return parent.find_child([&](const pugi::xml_node& child) { return tag(child) == name; });
}

std::string_view xml_root_name(std::string_view text) {
    while (text.starts_with("<?") || text.starts_with("<!")) {
        const std::size_t end = text.starts_with("<!--") ? text.find("-->") : 1;
        text.remove_prefix(std::min(text.find('<', end), text.size()));
    }
    if (!text.starts_with('<')) return {};
    const std::string_view name = text.substr(1, text.find_first_of(" \t\n/>") - 1);
    return name.substr(name.find(':') + 1);
}

XmlDocument::XmlDocument(std::string_view text, const Reading& reading, unsigned flags) {
    for (std::size_t at = text.find('\n'); at != std::string_view::npos;
         at = text.find('\n', at + 1))
        line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
    const auto parsed = document_.load_buffer(text.data(), text.size(), flags, pugi::encoding_utf8);
    if (!parsed)
        reading.fail(line_at(parsed.offset), "the XML is malformed or truncated: {}",
                     parsed.description());
}

std::size_t XmlDocument::line_at(std::ptrdiff_t offset) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(line_ends_, offset) -
                                    line_ends_.begin()) +
           1;
}

}  // namespace mewc
