#include "read/builder/attributed_graph.hpp"

#include <algorithm>

#include "read/builder/attributes.hpp"

namespace mewc {

Key AttributedGraph::node(const std::string& id) {
    const auto [found, is_new] = keys_.try_emplace(id, static_cast<Key>(nodes_.size()));
    if (is_new) nodes_.push_back({id});
    return found->second;
}

Key AttributedGraph::new_node(const std::string& id, std::size_t line) {
    if (id.empty()) builder_.reading().fail(line, "the node has no id");
    if (has_node(id)) builder_.reading().fail(line, "the id {} is used twice", excerpt(id));
    return node(id);
}

Key AttributedGraph::known_node(const std::string& id, std::size_t line) const {
    if (!has_node(id)) builder_.reading().fail(line, "no node has the id {}", excerpt(id));
    return keys_.at(id);
}

void AttributedGraph::describe(Key node, const Attributes& attributes, std::size_t line) {
    Node& own = nodes_[node];
    own.line = line;
    for (const auto& [name, value] : attributes) {
        const std::string simple = simplified_name(name);
        if (simple == "weight") own.weight = value;
        if (simple == "label") own.label = value;
        if (simple == "name") own.name = value;
    }
}

void AttributedGraph::add_edge(Key u, Key v, const Attributes& attributes, std::size_t line) {
    constexpr std::size_t most_names = 100;
    const std::vector<std::string>& asked = builder_.reading().options.columns;
    if (links_.size() == limits::edges)
        builder_.reading().fail(line, "the edges are over the limit of {}", limits::edges);
    for (const auto& [name, value] : attributes) {
        const auto place =
            static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
        if (place == names_.size()) {
            const bool is_asked =
                asked.size() == 3 && simplified_name(asked[2]) == simplified_name(name);
            const bool is_other_number = names_.size() < most_names &&
                                         WeightParser::is_number(value) &&
                                         !is_one_of(name, {"id", "key"});
            if (!is_asked && weight_name_rank(name) < 3 && !is_other_number) continue;
            names_.push_back(name);
        }
        values_.emplace_back(place, value);
    }
    links_.push_back({u, v, line, values_.size()});
}

void AttributedGraph::finish() {
    std::vector<std::string> ids;
    std::vector<std::string> labels;
    std::vector<std::string> names;
    for (const Node& node : nodes_) {
        if (!node.weight.empty())
            builder_.set_vertex_weight(static_cast<Key>(ids.size()), node.line,
                                       builder_.weights().parse(node.weight, node.line));
        ids.push_back(node.id);
        labels.push_back(node.label);
        names.push_back(node.name);
    }
    builder_.vertices().declare(std::move(ids));
    builder_.vertices().set_captions(std::move(labels));
    builder_.vertices().set_captions(std::move(names));

    const std::string chosen = choose_weight_attribute(names_, builder_.reading());
    std::size_t next = 0;
    for (const Link& link : links_) {
        const std::string* weight = nullptr;
        for (; next < link.values_end; ++next) {
            if (!chosen.empty() && names_[values_[next].first] == chosen)
                weight = &values_[next].second;
        }
        weight == nullptr ? builder_.add_edge(link.u, link.v, link.line)
                          : builder_.add_edge(link.u, link.v, link.line,
                                              builder_.weights().parse(*weight, link.line));
    }
}

}  // namespace mewc
