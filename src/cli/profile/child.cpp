#include "cli/profile/child.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <nlohmann/json.hpp>

#include "counters/callgrind.hpp"
#include "counters/likwid_markers.hpp"
#include "io/write.hpp"

namespace mewc::cli {

namespace fs = std::filesystem;

ChildJob::ChildJob(const Arguments& arguments, const Job& job) {
    std::string pattern = fs::absolute(fs::temp_directory_path() / "mewc-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw Error("cannot make a folder like " + pattern);
    folder_ = pattern;
    fs::create_symlink(fs::read_symlink("/proc/self/exe"), folder_ / "mewc");

    std::string graph = arguments.graph;
    auto options = arguments.options;
    if (fs::is_regular_file(graph) && !graph.starts_with("/dev/")) {
        graph = fs::absolute(graph).string();
    } else if (graph == "-" || fs::exists(graph)) {  // A pipe cannot be read again.
        graph = (folder_ / "graph.clq").string();
        save_graph(graph, job.instance.graph());
        const auto reading = input_options({});
        std::erase_if(options, [&](const auto& option) {
            return std::any_of(reading.begin(), reading.end(),
                               [&](const auto& each) { return each.first == option.first; });
        });
    }
    std::erase_if(options, [](const auto& option) { return option.first == "time-limit"; });
    options.emplace_back("max-moves", std::to_string(job.request.search.max_moves.value()));
    options.emplace_back("isa", name_of(job.request.search.isa));
    Json described{
        {"graph", graph}, {"options", Json::array()}, {"regions", arguments.profile.regions}};
    for (const auto& [name, value] : options)
        described["options"].push_back(Json::array({name, value}));
    std::ofstream(folder_ / "job") << json_line(described);
}

ChildJob::~ChildJob() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

ChildJob::Outcome ChildJob::run(std::vector<std::string> tool, const std::string& role) const {
    tool.insert(tool.end(), {"./mewc", "profile", "job", "--child", role});
    std::vector<char*> argv;
    argv.reserve(tool.size() + 1);
    for (std::string& word : tool) argv.push_back(word.data());
    argv.push_back(nullptr);

    const pid_t child = fork();
    if (child < 0) throw Error("cannot start " + tool[0]);
    if (child == 0) {
        if (chdir(folder_.c_str()) != 0) _exit(bad_input);
        dup2(open("output", O_WRONLY | O_CREAT | O_TRUNC, S_IRWXU), STDOUT_FILENO);
        dup2(open("errors", O_WRONLY | O_CREAT | O_TRUNC, S_IRWXU), STDERR_FILENO);
        execvp(argv[0], argv.data());
        _exit(not_found);
    }
    int status = 0;
    const std::atomic<bool>* stop = flag_on_signals();
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (*stop) kill(child, SIGTERM);
        usleep(10'000);
    }
    Outcome outcome{WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                    "it gave no message"};
    std::ifstream errors(folder_ / "errors");
    for (std::string line; std::getline(errors, line);) {
        if (!line.empty()) outcome.last_line = line;
    }
    return outcome;
}

int run_child(const Arguments& arguments) {
    const Json described = Json::parse(std::ifstream(arguments.graph));
    Arguments repeated{.graph = described.at("graph")};
    for (const Json& option : described.at("options"))
        repeated.options.emplace_back(option.at(0), option.at(1));
    Job job(repeated, Algorithm::mnts);
    exit_on_signals();  // Half a run must not be counted.
    const std::vector<Arm> arms = prepare_arms(job, 0);
    if (arguments.profile.child == "callgrind") {
        run_in_callgrind_dumps(job.instance, job.request.search, arms);
    } else {
        run_in_likwid_regions(job.instance, job.request.search, arms, described.at("regions"));
    }
    return success;
}

}  // namespace mewc::cli
