// What all parts of the Python module share: options go in as text, and records come out as JSON.
#pragma once

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "options/request.hpp"
#include "read/read.hpp"
#include "text/reading.hpp"

namespace mewc::python {

namespace py = pybind11;
using OptionList = std::vector<std::pair<std::string, std::string>>;
using WithoutGil = py::call_guard<py::gil_scoped_release>;
/// Moves, seconds, the weight, and the vertices that have entered or left since the last step.
using Step = std::tuple<std::uint64_t, double, std::string, std::vector<Vertex>>;

struct StopFlag {
    std::atomic<bool> raised = false;
};

inline Request request_from(const OptionList& options) {
    Request request;
    for (const auto& [name, value] : options) set_option(request, name, value);
    return request;
}

inline Vertex vertex_called(const Graph& graph, const std::string& label, const char* context) {
    const auto v = graph.labels.find_either(label, graph.vertices());
    if (!v) throw Error(fmt::format("{}vertex {} is not in the graph", context, excerpt(label)));
    return *v;
}

}  // namespace mewc::python
