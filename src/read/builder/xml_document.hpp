#pragma once

#include <pugixml.hpp>

#include "text/reading.hpp"

namespace mewc {

/// An element's name without its namespace prefix.
std::string_view tag(const pugi::xml_node& element);
pugi::xml_node child_with_tag(const pugi::xml_node& parent, std::string_view name);

/// The name of the outermost element, from the start of a text; empty if that is no XML.
std::string_view xml_root_name(std::string_view text);

/// It expands no entity of a DTD, and opens no other file.
class XmlDocument {
public:
    XmlDocument(std::string_view text, const Reading& reading,
                unsigned flags = pugi::parse_default | pugi::parse_trim_pcdata);

    pugi::xml_node root() const { return document_.document_element(); }
    std::size_t line_of(const pugi::xml_node& element) const {
        return line_at(element.offset_debug());
    }

private:
    std::size_t line_at(std::ptrdiff_t offset) const;

    std::vector<std::ptrdiff_t> line_ends_;
    pugi::xml_document document_;
};

}  // namespace mewc
