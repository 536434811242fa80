#pragma once

#include <nlohmann/json_fwd.hpp>

#include "options/request.hpp"
#include "search/core/result.hpp"

namespace mewc {

using Json = nlohmann::ordered_json;

constexpr int record_format = 1;

/// A run as docs/command-line.md describes it. `read_seconds` is the time that passed before
/// solve().
Json make_record(const Instance& instance, const Request& request, const Result& result,
                 double read_seconds);

/// The same as one line of text, for callers that need no JSON library.
std::string record_line(const Instance& instance, const Request& request, const Result& result,
                        double read_seconds);
/// The same for many seeds on one instance, whose graph is then hashed only once.
class RecordWriter {
public:
    RecordWriter(const Instance& instance, const Request& request, double read_seconds);
    std::string line(std::uint64_t seed, const Result& result) const;

private:
    const Instance& instance_;
    const Request& request_;
    double read_seconds_;
    std::shared_ptr<const Json> setting_;
};

/// What `convert` and `generate` print of the file that they wrote.
std::string written_file_line(const Graph& graph, const std::string& path,
                              const std::vector<Vertex>* planted = nullptr);

Json describe_graph(const Graph& graph);
Json describe_build();
Json describe_machine();
const char* version();

/// An exact decimal text as a JSON number: an integer if it is one, else the nearest double.
Json json_number(const std::string& text);
/// One line, whatever bytes a file's name has.
std::string json_line(const Json& json);

}  // namespace mewc
