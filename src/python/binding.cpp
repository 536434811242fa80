// The module: searches and measurements. Its parts are headers, so that pybind11 compiles once.
#include <chrono>

#include "kernels/engine/evaluator_table.hpp"
#include "measure/report/arm_records.hpp"
#include "python/graphs.hpp"
#include "python/walk.hpp"
#include "records/progress.hpp"
#include "records/stored_records.hpp"
#include "search/solver/solve.hpp"

namespace mewc::python {
namespace {

using Callback = std::function<void(const Step&)>;

/// What another thread may ask of a search under way.
struct Progress {
    std::mutex mutex;
    std::string line;
};

/// Weighs the graph, and finds the vertices that the request names. Its time counts as reading.
Instance instance_to_search(const LoadedGraph& loaded, Request& request,
                            const std::vector<std::string>& start, double& read_seconds) {
    const auto started = std::chrono::steady_clock::now();
    Instance instance = instance_for(request, loaded.graph);
    read_seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    if (!request.start_file.empty())
        request.search.start = read_clique(request.start_file, *loaded.graph);
    for (const std::string& label : start)
        request.search.start.push_back(vertex_called(*loaded.graph, label, "--start: "));
    resolve_labels(request, *loaded.graph);
    return instance;
}

std::vector<std::string> notices_of(const Request& request, const Instance& instance) {
    std::vector<std::string> notices = passed_over(request);
    std::ranges::copy(instance.notices(), std::back_inserter(notices));
    return notices;
}

/// The records of the seeds that were done, and the notices.
std::pair<std::vector<std::string>, std::vector<std::string>> search_many(
    const LoadedGraph& loaded, const OptionList& options, const std::vector<std::string>& start,
    double read_seconds, const StopFlag& stop, const std::vector<std::uint64_t>& seeds,
    unsigned jobs) {
    Request request = request_from(options);
    const Instance instance = instance_to_search(loaded, request, start, read_seconds);
    request.search.stop = &stop.raised;
    const RecordWriter writer(instance, request, read_seconds);
    std::vector<std::string> records;
    solve_many(instance, request.search, seeds, jobs,
               [&](std::uint64_t seed, const Result& result) {
                   if (result.stop != Stop::interrupt) records.push_back(writer.line(seed, result));
               });
    return {std::move(records), notices_of(request, instance)};
}

/// The record, the notices, and for each improvement the vertices that entered or left.
std::tuple<std::string, std::vector<std::string>, std::vector<std::vector<Vertex>>> search(
    const LoadedGraph& loaded, const OptionList& options, const std::vector<std::string>& start,
    double read_seconds, const StopFlag& stop, Progress& progress, const Callback& callback) {
    Request request = request_from(options);
    const Instance instance = instance_to_search(loaded, request, start, read_seconds);
    request.search.stop = &stop.raised;
    // A large clique improves thousands of times, so only the changes are kept.
    std::vector<std::vector<Vertex>> changes;
    std::vector<Vertex> last;
    request.search.on_clique = [&](const Improvement& now, const std::vector<Vertex>& clique) {
        std::ranges::set_symmetric_difference(last, clique,
                                              std::back_inserter(changes.emplace_back()));
        last = clique;
        if (callback)
            callback({now.moves, now.seconds, instance.real_text(now.weight), changes.back()});
    };
    watch_progress(instance, request, [&](const std::string& line) {
        const std::lock_guard lock(progress.mutex);
        progress.line = line;
    });
    const Result result = solve(instance, request.search);
    return {record_line(instance, request, result, read_seconds), notices_of(request, instance),
            std::move(changes)};
}

ProfileOptions counter_options(const std::string& backend, std::vector<std::string> events,
                               std::vector<std::string> groups, bool regions, std::string model,
                               std::string program) {
    return {{},
            from_name<Backend>(backend),
            std::move(events),
            std::move(groups),
            regions,
            std::move(model),
            std::move(program)};
}

/// The records of compare(), or of profile() if `counters` is given, and the notices.
std::pair<std::vector<std::string>, std::vector<std::string>> measure(
    const LoadedGraph& loaded, const OptionList& options, double read_seconds, const StopFlag& stop,
    unsigned repeats, bool ladder, std::optional<ProfileOptions> counters) {
    Request request = request_from(options);
    request.search.stop = &stop.raised;
    const Instance instance = instance_for(request, loaded.graph);
    std::vector<std::string> notices = instance.notices();
    const Job job{instance, request, "", read_seconds,
                  [&](const std::string& text) { notices.push_back(text); }};
    const CompareOptions arms{repeats, ladder};
    if (counters) counters->compare = arms;
    auto lines = counters ? record_lines(job, profile_arms(job, *counters))
                          : record_lines(job, compare(job, arms));
    return {std::move(lines), notices};
}

std::map<std::string, std::string> option_groups() {
    constexpr std::array groups{"input", "objective", "search", "solve"};
    std::map<std::string, std::string> described;
    for (const OptionSpec& spec : option_specs())
        described[spec.name] = groups.at(static_cast<std::size_t>(spec.group));
    return described;
}

std::map<std::string, std::string> parameter_defaults(const std::string& algorithm) {
    return Parameters(request_from({{"algorithm", algorithm}}).search.algorithm).values();
}

/// Each as its name, default, choices, lowest and highest value, and help.
auto parameter_table(const std::string& algorithm) {
    std::vector<std::tuple<std::string, std::string, std::vector<std::string>, std::int64_t,
                           std::int64_t, std::string>>
        table;
    for (const ParameterSpec& spec :
         parameter_specs(request_from({{"algorithm", algorithm}}).search.algorithm))
        table.emplace_back(spec.name, spec.initial, spec.choices, spec.low, spec.high, spec.help);
    return table;
}

}  // namespace
}  // namespace mewc::python

PYBIND11_MODULE(_core, module) {
    using namespace mewc;
    using namespace mewc::python;
    const WithoutGil without_gil;
    const auto& error = py::register_exception<Error>(module, "Error", PyExc_ValueError);
    py::register_exception<MissingFile>(module, "MissingFile", error);
    py::class_<StopFlag>(module, "StopFlag").def(py::init()).def("set", [](StopFlag& flag) {
        flag.raised = true;
    });
    py::class_<ProfileOptions>(module, "Counters")
        .def(py::init(&counter_options))
        .def_readwrite("where", &ProfileOptions::where)
        .def("check", check_profile_options);
    py::class_<Progress>(module, "Progress").def(py::init()).def("line", [](Progress& progress) {
        const std::lock_guard lock(progress.mutex);
        return progress.line;
    });
    bind_graphs(module);
    bind_walk(module);
    module.def("parameter_table", parameter_table);
    module.def("solve", search, without_gil);
    module.def("solve_many", search_many, without_gil);
    module.def("measure", measure, without_gil);
    module.def("nearest_name", nearest_name);
    module.def("did_you_mean", did_you_mean);
    module.def("is_vectorised", [](const std::string& name) {
        return is_vectorised(from_name<EvaluatorKind>(name));
    });
    module.def("check_novec",
               [](const std::string& name) { check_novec(from_name<EvaluatorKind>(name)); });
    module.def("check",
               [](const OptionList& options) { check_options(request_from(options).search); });
    module.def("option_groups", option_groups);
    module.def("parameter_defaults", parameter_defaults);
    module.def("family_table", family_table);
    module.def("version", version);
}
