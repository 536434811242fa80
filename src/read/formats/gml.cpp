#include <algorithm>
#include <boost/locale/utf.hpp>
#include <charconv>

#include "graph/limits.hpp"
#include "read/builder/attributes.hpp"
#include "read/builder/format_entry.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

/// The character of an entity such as amp, #233 or eacute; 0 if it is none.
std::uint32_t entity_value(std::string_view name) {
    if (name.starts_with('#')) {
        const bool hex = name.starts_with("#x") || name.starts_with("#X");
        std::uint32_t code = 0;
        const auto parsed = std::from_chars(name.data() + (hex ? 2 : 1), name.data() + name.size(),
                                            code, hex ? 16 : 10);
        return parsed.ptr == name.data() + name.size() &&
                       boost::locale::utf::is_valid_codepoint(code)
                   ? code
                   : 0;
    }
    for (const auto& [known, letter] :
         {std::pair{"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}}) {
        if (name == known) return static_cast<std::uint32_t>(letter);
    }
    static const auto latin1_letters = words_of(  // From U+00C0.
        "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
        "Icirc Iuml "
        "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute "
        "THORN szlig "
        "agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute "
        "icirc iuml "
        "eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute "
        "thorn yuml");
    const auto found = std::find(latin1_letters.begin(), latin1_letters.end(), name);
    return found == latin1_letters.end()
               ? 0
               : 0xc0 + static_cast<std::uint32_t>(found - latin1_letters.begin());
}

std::string unescape(std::string_view text) {
    std::string plain;
    for (; !text.empty(); text.remove_prefix(1)) {
        const std::size_t end =
            text[0] == '&' ? text.substr(0, 12).find(';') : std::string_view::npos;
        const std::uint32_t code =
            end == std::string_view::npos ? 0 : entity_value(text.substr(1, end - 1));
        if (code == 0) {
            plain += text[0];
            continue;
        }
        boost::locale::utf::utf_traits<char>::encode(code, std::back_inserter(plain));
        text.remove_prefix(end);
    }
    return plain;
}

/// A node or an edge: its line, and its keys that have plain values.
struct Element {
    struct Field {
        std::string key;
        std::string_view value;
        std::size_t line;
    };
    std::size_t line;
    std::vector<Field> fields;

    const Field* find(std::string_view key) const {
        const auto found = std::find_if(fields.begin(), fields.end(),
                                        [&](const Field& field) { return field.key == key; });
        return found == fields.end() ? nullptr : &*found;
    }
};

class GmlParser {
public:
    GmlParser(std::string_view text, const Reading& reading) : rest_(text), reading_(reading) {}

    std::vector<Element> nodes;
    std::vector<Element> edges;

    void parse() {
        // Whatever stands before the graph, such as Creator or a title, is passed over.
        for (std::string previous;;) {
            const auto token = next();
            if (!token) reading_.fail(line_, "there is no 'graph [ ... ]'");
            if (previous == "graph" && is('[', *token)) break;
            previous = lower_case(*token);
        }
        parse_list(1, nullptr);
        while (const auto token = next()) {
            if (!quoted_ && lower_case(*token) == "graph")
                reading_.fail(line_, "a second graph; a file must hold one");
        }
    }

private:
    bool is(char bracket, std::string_view token) const {
        return !quoted_ && token.size() == 1 && token[0] == bracket;
    }

    void skip(std::size_t count) {
        const std::string_view skipped = rest_.substr(0, count);
        line_ += static_cast<std::size_t>(std::count(skipped.begin(), skipped.end(), '\n'));
        rest_.remove_prefix(skipped.size());
    }

    std::optional<std::string_view> next() {
        for (skip(rest_.find_first_not_of(" \t\n")); rest_.starts_with('#');
             skip(rest_.find_first_not_of(" \t\n")))
            skip(rest_.find('\n'));
        if (rest_.empty()) return std::nullopt;
        quoted_ = rest_[0] == '"';
        const std::size_t end = quoted_
                                    ? rest_.find('"', 1)
                                    : std::max<std::size_t>(rest_.find_first_of(" \t\n[]\""), 1);
        if (quoted_ && end == std::string_view::npos) reading_.fail(line_, "a quote is not closed");
        const std::string_view token = quoted_ ? rest_.substr(1, end - 1) : rest_.substr(0, end);
        skip(quoted_ ? end + 1 : end);
        return token;
    }

    std::string_view expect() {
        const auto token = next();
        if (!token) reading_.fail(line_, "the file is truncated: a '[' is not closed");
        return *token;
    }

    void parse_list(std::size_t depth, Element* element) {
        if (depth > limits::nesting)
            reading_.fail(line_, "lists are nested over the limit of {} deep", limits::nesting);
        for (std::string_view token = expect(); !is(']', token); token = expect()) {
            if (quoted_ || is('[', token))
                reading_.fail(line_, "expected a key, not {}", excerpt(token));
            std::string key = lower_case(token);
            const std::string_view value = expect();
            if (is(']', value)) reading_.fail(line_, "the key {} has no value", excerpt(key));
            if (!is('[', value)) {
                if (element != nullptr) element->fields.push_back({std::move(key), value, line_});
            } else if (depth == 1 && (key == "node" || key == "edge")) {
                parse_list(2, &(key == "node" ? nodes : edges).emplace_back(Element{line_, {}}));
            } else {
                parse_list(depth + 1, nullptr);
            }
        }
    }

    std::string_view rest_;
    const Reading& reading_;
    std::size_t line_ = 1;
    bool quoted_ = false;
};

using KeyOfId = std::unordered_map<std::string_view, Key>;

KeyOfId declare_nodes(const std::vector<Element>& nodes, GraphBuilder& builder) {
    KeyOfId keys;
    std::vector<std::string> names;
    std::vector<std::int64_t> numbers;
    for (const Element& node : nodes) {
        const auto* id = node.find("id");
        const auto key = static_cast<Key>(names.size());
        if (id == nullptr) builder.reading().fail(node.line, "the node has no id");
        if (!keys.emplace(id->value, key).second)
            builder.reading().fail(node.line, "the id {} is used twice", excerpt(id->value));
        const auto* label = node.find("label") != nullptr ? node.find("label") : node.find("name");
        names.push_back(unescape((label != nullptr && !label->value.empty() ? label : id)->value));
        numbers.push_back(std::clamp<std::int64_t>(parse_integer(id->value).value_or(key + 1), 0,
                                                   highest_weight - 1));
        if (const auto* weight = node.find("weight"))
            builder.set_vertex_weight(key, weight->line,
                                      builder.weights().parse(weight->value, weight->line));
    }
    if (std::count(numbers.begin(), numbers.end(), 0) > 0) {
        for (std::int64_t& number : numbers) ++number;
    }
    builder.vertices().declare(std::move(names), std::move(numbers));
    return keys;
}

void read_gml(std::string_view text, GraphBuilder& builder) {
    const Reading& reading = builder.reading();
    GmlParser parser(text, reading);
    parser.parse();
    const KeyOfId keys = declare_nodes(parser.nodes, builder);

    std::vector<std::string> attributes;
    for (const Element& edge : parser.edges) {
        for (const auto& field : edge.fields) {
            if (is_one_of(field.key, {"source", "target", "id", "key"}) || attributes.size() > 100)
                continue;
            if (std::count(attributes.begin(), attributes.end(), field.key) == 0)
                attributes.push_back(field.key);
        }
    }
    const std::string weight_key = choose_weight_attribute(attributes, reading);
    for (const Element& edge : parser.edges) {
        const auto end = [&](std::string_view which) {
            const auto* field = edge.find(which);
            if (field == nullptr) reading.fail(edge.line, "the edge has no {}", which);
            const auto found = keys.find(field->value);
            if (found == keys.end())
                reading.fail(field->line, "no node has the id {}", excerpt(field->value));
            return found->second;
        };
        if (const auto* weight = edge.find(weight_key)) {
            builder.add_edge(end("source"), end("target"), edge.line,
                             builder.weights().parse(weight->value, weight->line));
        } else {
            builder.add_edge(end("source"), end("target"), edge.line);
        }
    }
}

bool has_gml_keyword(const OpeningLine& line) {
    if (line.lowered.starts_with("creator"))
        return line.lowered.find("graph [") != std::string_view::npos;
    if (!line.lowered.starts_with("graph")) return false;
    const std::size_t next = line.rest.find_first_not_of(" \t\n", std::string_view("graph").size());
    return next != std::string_view::npos && line.rest[next] == '[';
}

}  // namespace

extern const FormatEntry gml_format{
    .extensions = "gml", .has_keyword = has_gml_keyword, .read = read_gml, .takes_columns = true};

}  // namespace mewc
