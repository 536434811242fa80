#pragma once

#include "measure/profile/profile.hpp"
#include "options/request.hpp"

namespace mewc::cli {

enum ExitStatus : int {
    success = 0,
    wrong = 1,
    bad_input = 2,
    no_clique = 3,
    no_counts = 4,
    interrupted = 130
};

/// The parsed command line. Each command uses its own part.
struct Arguments {
    std::string graph;
    std::string path;  // The record of verify, or the output of convert and generate.
    std::vector<std::pair<std::string, std::string>> options;  // For set_option, in order.
    bool json = false;
    std::string to = "auto";
    std::optional<std::string> seeds;
    unsigned jobs = 1;

    struct Generate {
        std::string family;
        std::uint64_t vertices = 200;
        double density = 0.5;
        std::uint64_t edges = 0;
        unsigned clique = 0;
        unsigned classes = 30;
        unsigned class_size = 15;
    } generate;

    ProfileOptions profile;  // Its part `compare` serves that command too.
    std::string flame;       // Where folded stacks go.
    std::string child;       // Set on the copy of mewc that runs under likwid or callgrind.

    /// The options applied to `defaults`.
    Request request(Request defaults = {}) const;
};

int run_solve(const Arguments& arguments);
int run_seeds(const Arguments& arguments);
int run_compare(const Arguments& arguments);
int run_profile(const Arguments& arguments);
int run_verify(const Arguments& arguments);
int run_info(const Arguments& arguments);
int run_convert(const Arguments& arguments);
int run_generate(const Arguments& arguments);

}  // namespace mewc::cli
