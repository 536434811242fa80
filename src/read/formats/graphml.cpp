#include <algorithm>
#include <pugixml.hpp>

#include "graph/limits.hpp"
#include "read/builder/attributes.hpp"
#include "read/builder/format_entry.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

/// An element's name without its namespace prefix.
std::string_view tag(const pugi::xml_node& element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

class GraphmlReader {
public:
    GraphmlReader(std::string_view text, GraphBuilder& builder)
        : text_(text), builder_(builder), reading_(builder.reading()) {
        for (std::size_t at = text.find('\n'); at != std::string_view::npos;
             at = text.find('\n', at + 1))
            line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
    }

    void read() {
        pugi::xml_document document;  // Expands no entity of a DTD, and opens no other file.
        const auto parsed = document.load_buffer(text_.data(), text_.size(),
                                                 pugi::parse_default | pugi::parse_trim_pcdata,
                                                 pugi::encoding_utf8);
        if (!parsed)
            reading_.fail(line_at(parsed.offset), "the XML is malformed or truncated: {}",
                          parsed.description());
        const pugi::xml_node root = document.document_element();
        if (tag(root) != "graphml")
            reading_.fail(line_of(root), "the XML is {}, not GraphML", excerpt(tag(root)));

        std::size_t graphs = 0;
        for (const pugi::xml_node child : root) {
            if (tag(child) == "key") keys_.push_back(child);
            if (tag(child) != "graph") continue;
            if (++graphs > 1) reading_.fail(line_of(child), "a second graph; a file must hold one");
            collect(child, 1);
        }
        if (graphs == 0) reading_.fail(line_of(root), "there is no <graph>");
        read_nodes();
        read_edges();
    }

private:
    std::size_t line_at(std::ptrdiff_t offset) const {
        return static_cast<std::size_t>(
                   std::lower_bound(line_ends_.begin(), line_ends_.end(), offset) -
                   line_ends_.begin()) +
               1;
    }
    std::size_t line_of(const pugi::xml_node& element) const {
        return line_at(element.offset_debug());
    }

    /// Nested graphs are flattened.
    void collect(const pugi::xml_node& parent, std::size_t depth) {
        if (depth > limits::nesting)
            reading_.fail(line_of(parent), "graphs are nested over the limit of {} deep",
                          limits::nesting);
        for (const pugi::xml_node child : parent) {
            const std::string_view name = tag(child);
            if (name == "hyperedge") reading_.fail(line_of(child), "hyperedges are not supported");
            if (name == "node") nodes_.push_back(child);
            if (name == "edge") edges_.push_back(child);
            if (is_one_of(name, {"node", "edge", "graph"})) collect(child, depth + 1);
        }
    }

    static std::string name_of_key(const pugi::xml_node& key) {
        return key.attribute("attr.name").as_string(key.attribute("id").value());
    }

    std::vector<pugi::xml_node> keys_for(std::string_view domain) const {
        std::vector<pugi::xml_node> keys;
        std::copy_if(keys_.begin(), keys_.end(), std::back_inserter(keys),
                     [&](const pugi::xml_node& key) {
                         return is_one_of(key.attribute("for").as_string("all"), {domain, "all"});
                     });
        return keys;
    }

    /// NetworkX declares a key for each type that an attribute takes, so there may be several.
    std::optional<Decimal> weight_of(const pugi::xml_node& element,
                                     const std::vector<pugi::xml_node>& keys) {
        pugi::xml_node value;
        for (const pugi::xml_node& key : keys) {
            if (value.empty())
                value = element.find_child_by_attribute("key", key.attribute("id").value());
        }
        for (const pugi::xml_node& key : keys) {
            if (value.empty())
                value = key.find_child(
                    [](const pugi::xml_node& child) { return tag(child) == "default"; });
        }
        if (value.empty()) return std::nullopt;
        return builder_.weights().parse(value.text().get(), line_of(value));
    }

    void read_nodes() {
        auto keys = keys_for("node");
        std::erase_if(keys, [](const pugi::xml_node& key) {
            return simplified_name(name_of_key(key)) != "weight";
        });
        std::vector<std::string> ids;
        for (const pugi::xml_node& node : nodes_) {
            const std::string_view id = node.attribute("id").value();
            const auto key = static_cast<Key>(ids.size());
            if (id.empty()) reading_.fail(line_of(node), "the node has no id");
            if (!key_of_id_.emplace(id, key).second)
                reading_.fail(line_of(node), "the id {} is used twice", excerpt(id));
            ids.emplace_back(id);
            if (const auto weight = weight_of(node, keys))
                builder_.set_vertex_weight(key, line_of(node), *weight);
        }
        builder_.vertices().declare(std::move(ids));
    }

    void read_edges() {
        auto keys = keys_for("edge");
        std::vector<std::string> names;
        std::transform(keys.begin(), keys.end(), std::back_inserter(names), name_of_key);
        const std::string chosen = choose_weight_attribute(names, reading_);
        std::erase_if(keys, [&](const pugi::xml_node& key) {
            return chosen.empty() || name_of_key(key) != chosen;
        });
        for (const pugi::xml_node& edge : edges_) {
            const auto end = [&](const char* which) {
                const auto found = key_of_id_.find(edge.attribute(which).value());
                if (found == key_of_id_.end())
                    reading_.fail(line_of(edge), "the {} {} is no node's id", which,
                                  excerpt(edge.attribute(which).value()));
                return found->second;
            };
            auto weight = weight_of(edge, keys);
            if (const pugi::xml_attribute own = edge.attribute("weight"); !weight && !own.empty())
                weight = builder_.weights().parse(own.value(), line_of(edge));
            weight ? builder_.add_edge(end("source"), end("target"), line_of(edge), *weight)
                   : builder_.add_edge(end("source"), end("target"), line_of(edge));
        }
    }

    std::string_view text_;
    GraphBuilder& builder_;
    const Reading& reading_;
    std::vector<std::ptrdiff_t> line_ends_;
    std::vector<pugi::xml_node> keys_;
    std::vector<pugi::xml_node> nodes_;
    std::vector<pugi::xml_node> edges_;
    std::unordered_map<std::string_view, Key> key_of_id_;
};

void read_graphml(std::string_view text, GraphBuilder& builder) {
    GraphmlReader(text, builder).read();
}

bool has_graphml_keyword(const OpeningLine& line) {
    const std::string_view start = line.lowered;
    return line.is_first && start[0] == '<' &&
           (start.starts_with("<?xml") || start.starts_with("<!") ||
            start.find("graphml") < start.find_first_of(" \t>"));
}

}  // namespace

extern const FormatEntry graphml_format{.extensions = "graphml",
                                        .has_keyword = has_graphml_keyword,
                                        .read = read_graphml,
                                        .takes_columns = true};

}  // namespace mewc
