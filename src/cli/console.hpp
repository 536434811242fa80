#pragma once

#include <atomic>

#include "cli/commands.hpp"
#include "measure/profile/measurement.hpp"
#include "read/read.hpp"
#include "records/record.hpp"

namespace mewc::cli {

void notice(std::string_view text);
void print_line(const std::string& line);
/// Control characters become '?', so that a label cannot steer the terminal.
std::string printable(std::string text);
std::string with_thousands(std::uint64_t number);

/// The work counts of a comparison, with one line for each way of keeping sets and sums.
void print_work(const std::vector<Arm>& arms);

/// Until a search starts there is nothing to print, and SIGINT and SIGTERM exit with 130 at once.
void exit_on_signals();
/// From now on they set the returned flag instead.
const std::atomic<bool>* flag_on_signals();

/// Loads a graph and shows the notices about it.
LoadedGraph load_with_notices(const std::string& source, const ReadOptions& options);

/// A request with its graph loaded and weighed, ready to search.
struct LoadedJob {
    /// `algorithm` is the command's default.
    LoadedJob(const Arguments& arguments, Algorithm algorithm);

    void print_heading() const;
    Job to_measure() const;

    std::string source;
    Request request;
    double read_seconds = 0;
    Instance instance;
};

/// The clique's vertices, as the file names them.
std::string listed(const Labels& labels, const Clique& clique);
bool lacks_clique(const LoadedJob& job, const Result& result);

/// Both do nothing for a profile without --where.
void print_where(const ProfiledArms& profiled);
void write_flame(const ProfiledArms& profiled, const std::string& path);

}  // namespace mewc::cli
