#pragma once

#include <filesystem>

#include "cli/console.hpp"

namespace mewc::cli {

/// A scratch folder from which a copy of mewc repeats this job under another tool. The job
/// travels in a file, since likwid-perfctr passes arguments through a shell unquoted.
class ChildJob {
public:
    ChildJob(const Arguments& arguments, const Job& job);
    ChildJob(const ChildJob&) = delete;
    ChildJob& operator=(const ChildJob&) = delete;
    ~ChildJob();

    struct Outcome {
        int status;  // not_found if there is no such tool.
        std::string last_line;
    };
    static constexpr int not_found = 127;

    /// Runs `tool...` followed by the copy, in the folder.
    Outcome run(std::vector<std::string> tool, const std::string& role) const;
    const std::filesystem::path& folder() const { return folder_; }

private:
    std::filesystem::path folder_;
};

/// The copy's side: `arguments.graph` is the job's file.
int run_child(const Arguments& arguments);

}  // namespace mewc::cli
