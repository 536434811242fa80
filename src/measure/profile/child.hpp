#pragma once

#include "measure/profile/profile.hpp"
#include "measure/profile/subprocess.hpp"

namespace mewc {

/// A scratch folder from which the program mewc repeats a job's arms under another tool. The job
/// travels in a file, since likwid-perfctr passes arguments through a shell unquoted.
class ChildJob {
public:
    ChildJob(const ProfileOptions& options, const Job& job, const std::vector<Arm>& arms);

    /// Runs `tool...` followed by the program, in the folder.
    Outcome run(std::vector<std::string> tool, const std::string& role) const;
    const std::filesystem::path& folder() const { return folder_.path; }

private:
    struct Folder {
        Folder();
        Folder(const Folder&) = delete;
        Folder& operator=(const Folder&) = delete;
        ~Folder();

        std::filesystem::path path;
    };

    Folder folder_;
    std::string program_;
    const std::atomic<bool>* stop_;
};

/// The program's side. `role` is "likwid" or "callgrind".
void run_child(const std::string& job_file, const std::string& role);

}  // namespace mewc
