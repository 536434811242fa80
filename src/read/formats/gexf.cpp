// Gephi's GEXF. Nested nodes are flattened.
#include <map>

#include "read/builder/attributed_graph.hpp"
#include "read/builder/format_entry.hpp"
#include "read/builder/xml_document.hpp"

namespace mewc {
namespace {

class GexfReader {
public:
    GexfReader(std::string_view text, GraphBuilder& builder)
        : reading_(builder.reading()), document_(text, reading_), graph_(builder) {}

    void read() {
        const pugi::xml_node root = document_.root();
        const pugi::xml_node graph = child_with_tag(root, "graph");
        if (tag(root) != "gexf" || graph.empty())
            reading_.fail(document_.line_of(root), "there is no <gexf> with a <graph>");
        for (const pugi::xml_node list : graph) {
            if (tag(list) != "attributes") continue;
            Declarations& declared =
                std::string_view(list.attribute("class").value()) == "edge" ? of_edges_ : of_nodes_;
            for (const pugi::xml_node each : list) declared[each.attribute("id").value()] = each;
        }
        collect(graph, 1);
        for (const pugi::xml_node& edge : edges_) {
            const std::size_t line = document_.line_of(edge);
            graph_.add_edge(graph_.known_node(edge.attribute("source").value(), line),
                            graph_.known_node(edge.attribute("target").value(), line),
                            attributes_of(edge, of_edges_, "weight"), line);
        }
        graph_.finish();
    }

private:
    using Declarations = std::map<std::string, pugi::xml_node>;

    void collect(const pugi::xml_node& parent, std::size_t depth) {
        if (depth > limits::nesting)
            reading_.fail(document_.line_of(parent), "nodes are nested over the limit of {} deep",
                          limits::nesting);
        for (const pugi::xml_node child : parent) {
            const std::string_view name = tag(child);
            if (name == "edge") edges_.push_back(child);
            if (name == "node") {
                const std::size_t line = document_.line_of(child);
                graph_.describe(graph_.new_node(child.attribute("id").value(), line),
                                attributes_of(child, of_nodes_, "label"), line);
            }
            if (is_one_of(name, {"nodes", "node", "edges"})) collect(child, depth + 1);
        }
    }

    /// The defaults, the element's XML attribute `own`, and its attvalues, in rising order of
    /// force.
    AttributedGraph::Attributes attributes_of(const pugi::xml_node& element,
                                              const Declarations& declared, const char* own) const {
        const auto title = [&](const std::string& id) -> std::string {
            return declared.contains(id) ? declared.at(id).attribute("title").as_string(id.c_str())
                                         : id;
        };
        AttributedGraph::Attributes attributes;
        for (const auto& [id, declaration] : declared) {
            if (const pugi::xml_node initial = child_with_tag(declaration, "default"))
                attributes.emplace_back(title(id), initial.text().get());
        }
        if (const pugi::xml_attribute value = element.attribute(own))
            attributes.emplace_back(own, value.value());
        std::optional<std::string> weight;
        for (const pugi::xml_node each : child_with_tag(element, "attvalues")) {
            const auto& [name, value] = attributes.emplace_back(
                title(each.attribute("for").as_string(each.attribute("id").value())),
                each.attribute("value").value());
            if (lower_case(name) != "weight") continue;
            if (weight && weight != value)
                reading_.fail(document_.line_of(each),
                              "the weight changes over time; export one moment of the graph");
            weight = value;
        }
        return attributes;
    }

    const Reading& reading_;
    XmlDocument document_;
    AttributedGraph graph_;
    Declarations of_nodes_;
    Declarations of_edges_;
    std::vector<pugi::xml_node> edges_;
};

void read_gexf(std::string_view text, GraphBuilder& builder) {
    GexfReader(text, builder).read();
}

bool has_gexf_root(const OpeningLine& line) {
    return line.is_first && xml_root_name(line.rest) == "gexf";
}

}  // namespace

extern const FormatEntry gexf_format{
    .extensions = "gexf", .has_keyword = has_gexf_root, .read = read_gexf, .takes_columns = true};

}  // namespace mewc
