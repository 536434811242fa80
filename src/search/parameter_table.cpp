#include "search/parameters.hpp"

namespace mewc {
namespace {

constexpr std::int64_t billion = 1'000'000'000;

ParameterSpec number(const char* name, int initial, std::int64_t low, std::int64_t high,
                     const char* help, const char* paper = "") {
    return {name, std::to_string(initial), paper, {}, low, high, help};
}

/// The first choice is the default.
ParameterSpec choice(const char* name, std::vector<std::string> choices, const char* help,
                     const char* paper = "") {
    const std::string initial = choices.front();
    return {name, initial, paper, std::move(choices), 0, 0, help};
}

ParameterSpec preset() {
    return choice("preset", {"code", "paper"}, "follow the published code or the paper's text");
}

std::vector<ParameterSpec> pls_specs() {
    return {
        preset(),
        number("random_iterations", 50, 0, billion, "length of the Random phase"),
        number("penalty_iterations", 50, 0, billion, "length of the Penalty phase"),
        number("degree_iterations", 100, 0, billion, "length of the Degree phase"),
        number("penalty_delay", 2, 1, billion, "iterations between penalty decreases, at first"),
        number("penalised_percent", 75, 0, 100,
               "share of penalised vertices that the delay steers to"),
        choice("order", {"priority_first", "gain_first"},
               "whether penalty and degree come before the gain", "gain_first"),
        choice("add_candidates", {"all", "unbarred"}, "add from all of C0, or from C0 less U",
               "unbarred"),
        choice("unbar", {"add_or_perturbation", "add"}, "what empties U", "add"),
        choice("reinitialise", {"add", "remove_only"}, "whether Reinitialise adds the drawn vertex",
               "remove_only"),
    };
}

std::vector<ParameterSpec> tabu_specs(const char* paper_restart, const char* paper_construction,
                                      std::vector<ParameterSpec> own) {
    std::vector<ParameterSpec> specs{
        preset(),
        number("depth", 4000, 1, billion, "L, the steps of a restart"),
        choice("restart", {"total", "after_construction", "stall"}, "which steps count towards L",
               paper_restart),
        choice("aspiration", {"on", "off"}, "allow a barred move that beats the restart's best",
               "off"),
        choice("move_choice", {"add_first", "best"},
               "drop only if no add is allowed, or take the best of all", "best"),
        choice("construction", {"random", "greedy"}, "how a restart builds its maximal clique",
               paper_construction),
    };
    specs.insert(specs.end(), own.begin(), own.end());
    return specs;
}

std::vector<ParameterSpec> mnts_specs() {
    return tabu_specs("stall", "greedy",
                      {
                          number("tenure", 7, 0, 1'000'000,
                                 "T1, the steps for which a vertex that left is barred"),
                          choice("random_tenure", {"on", "off"},
                                 "a swap adds 0 to |C1| + 1 steps to the tenure", "off"),
                      });
}

std::vector<ParameterSpec> lscc_specs() {
    return tabu_specs(
        "after_construction", "greedy",
        {
            number("sample", 100, 0, billion, "B, the draws from a larger C1; 0 scans all of it",
                   "0"),
            choice("ties", {"oldest", "random"}, "who wins among equal moves", "random"),
            choice("flag_reset", {"on", "off"}, "a restart frees every vertex", "off"),
            choice("checking", {"on", "off"}, "configuration checking; off bars nothing"),
        });
}

std::vector<ParameterSpec> portfolio_specs() {
    return {
        choice("only",
               {"none", "tabu", "greedy", "penalty", "oldest", "colour", "elite", "focus", "proof"},
               "run this strategy alone"),
        choice("tabu", {"on", "off"}, "weighted tabu search"),
        choice("greedy", {"on", "off"}, "greedy search with kicks"),
        choice("penalty", {"on", "off"}, "weight-blind search by lowest penalty"),
        choice("oldest", {"on", "off"}, "weight-blind search by age"),
        choice("colour", {"on", "off"},
               "conflict search on colour classes, where the graph has them"),
        choice("elite", {"on", "off"}, "kicks and short tabu searches round the best clique"),
        choice("focus", {"on", "off"},
               "tabu search among the vertices with heavy edges to the best clique"),
        choice("proof", {"on", "off"}, "branch and bound"),
        number("polish", 150, 0, billion, "weighted tabu moves after a weight-blind find"),
        choice("schedule", {"adaptive", "even"},
               "give more turns to the strategy that pays, or equal ones"),
    };
}

}  // namespace

std::span<const ParameterSpec> parameter_specs(Algorithm algorithm) {
    static const std::array specs{portfolio_specs(), pls_specs(), mnts_specs(), lscc_specs()};
    return specs.at(static_cast<std::size_t>(algorithm));
}

}  // namespace mewc
