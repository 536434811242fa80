#include "measure/profile/child.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "measure/counters/callgrind.hpp"
#include "measure/counters/likwid_markers.hpp"
#include "read/read.hpp"
#include "write/write.hpp"

namespace mewc {

namespace fs = std::filesystem;

namespace {

using OptionList = std::vector<std::pair<std::string, std::string>>;

OptionList search_options(const Request& request) {
    const Options& search = request.search;
    OptionList options{{"problem", name_of(request.problem)},
                       {"algorithm", name_of(search.algorithm)},
                       {"reduce", name_of(search.reduce)},
                       {"seed", std::to_string(search.seed)},
                       {"max-moves", std::to_string(search.max_moves.value())}};
    if (search.lanes != 0) options.emplace_back("lanes", std::to_string(search.lanes));
    if (search.target) options.emplace_back("target", search.target->text());
    for (const std::string& setting : search.settings) options.emplace_back("set", setting);
    return options;
}

/// A pipe is not, nor is a graph from memory. A name that is no file is a built-in graph.
bool can_be_read_again(const std::string& source) {
    if (source.empty() || source == "-" || source.starts_with("/dev/") ||
        source.starts_with("/proc/"))
        return false;
    return fs::is_regular_file(source) || !fs::exists(source);
}

}  // namespace

ChildJob::Folder::Folder() {
    std::string pattern = fs::absolute(fs::temp_directory_path() / "mewc-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw Error("cannot make a folder like " + pattern);
    path = pattern;
}

ChildJob::Folder::~Folder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
}

ChildJob::ChildJob(const ProfileOptions& options, const Job& job, const std::vector<Arm>& arms)
    : program_(options.program.empty() ? "mewc" : "./mewc"), stop_(job.request.search.stop) {
    if (!options.program.empty())
        fs::create_symlink(fs::canonical(options.program), folder() / "mewc");
    OptionList repeated = search_options(job.request);
    std::string graph = job.source;
    if (can_be_read_again(graph)) {
        if (fs::exists(graph)) graph = fs::absolute(graph).string();
        repeated.emplace_back("weights", job.request.weights.text());
        for (const auto& [name, value] : input_options(job.request.input)) {
            const bool is_path = name == "edge-weights";
            if (!value.empty())
                repeated.emplace_back(name, is_path ? fs::absolute(value).string() : value);
        }
    } else {
        graph = (folder() / "graph.clq").string();
        save_graph(graph, job.instance.graph(), Format::dimacs, job.request.weights);
    }
    fs::create_symlink(graph, folder() / "graph");  // A path need not be UTF-8, as JSON must.
    Json described{{"options", Json::array()},
                   {"arms", Json::array()},
                   {"regions", options.regions},
                   {"signature", arms.front().result.signature}};
    for (const auto& [name, value] : repeated)
        described["options"].push_back(Json::array({name, value}));
    for (const Arm& arm : arms)
        described["arms"].push_back({name_of(arm.evaluator), name_of(arm.isa), arm.lanes});
    std::ofstream(folder() / "job") << json_line(described);
}

Outcome ChildJob::run(std::vector<std::string> tool, const std::string& role) const {
    tool.insert(tool.end(), {program_, "profile", "job", "--child", role});
    return run_subprocess(std::move(tool), folder(), stop_);
}

void run_child(const std::string& job_file, const std::string& role) {
    const Json described = Json::parse(std::ifstream(job_file));
    Request request;
    for (const Json& option : described.at("options"))
        set_option(request, option.at(0).get<std::string>(), option.at(1));
    const Instance instance(load_graph(fs::read_symlink("graph"), request.input).graph,
                            request.problem, request.weights);
    std::vector<Arm> arms;
    for (const Json& arm : described.at("arms")) {
        arms.push_back({.evaluator = from_name<EvaluatorKind>(arm.at(0).get<std::string>()),
                        .isa = from_name<Isa>(arm.at(1).get<std::string>()),
                        .lanes = arm.at(2)});
    }
    if (solve(instance, options_for(arms.back(), request.search)).signature !=
        described.at("signature"))
        throw Error("the graph has changed since it was timed, or this mewc is another build");
    if (role == "callgrind") return run_in_callgrind_dumps(instance, request.search, arms);
    run_in_likwid_regions(instance, request.search, arms, described.at("regions"));
}

}  // namespace mewc
