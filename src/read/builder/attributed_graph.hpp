#pragma once

#include "read/builder/graph_builder.hpp"

namespace mewc {

/// Nodes and edges with named attributes, of which the weight is chosen once all are known.
class AttributedGraph {
public:
    using Attributes = std::vector<std::pair<std::string, std::string>>;

    explicit AttributedGraph(GraphBuilder& builder) : builder_(builder) {}

    /// The node with this id; a new one if there is none.
    Key node(const std::string& id);
    /// Refuses an id that is there already.
    Key new_node(const std::string& id, std::size_t line);
    /// Refuses an id that is not there.
    Key known_node(const std::string& id, std::size_t line) const;
    bool has_node(const std::string& id) const { return keys_.contains(id); }

    /// Takes its `weight`, and its `label` or `name`.
    void describe(Key node, const Attributes& attributes, std::size_t line);
    /// Of an attribute that is given twice, the last counts.
    void add_edge(Key u, Key v, const Attributes& attributes, std::size_t line);

    void finish();

private:
    struct Node {
        std::string id, label, name, weight;
        std::size_t line = 0;
    };
    struct Link {
        Key u, v;
        std::size_t line;
        std::size_t values_end;
    };

    GraphBuilder& builder_;
    std::unordered_map<std::string, Key> keys_;
    std::vector<Node> nodes_;
    std::vector<Link> links_;
    std::vector<std::string> names_;  // Of the attributes that might be the weight.
    std::vector<std::pair<std::size_t, std::string>> values_;  // By place in names_, link by link.
};

}  // namespace mewc
