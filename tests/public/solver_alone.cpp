// Linked with every object of the solver, and with no library for files or counters.
#include <cstdio>

#include "graph/generators.hpp"
#include "search/solver/solve.hpp"

int main() {
    const auto graph = std::make_shared<const mewc::Graph>(*mewc::builtin_graph("johnson8-2-4"));
    const mewc::Instance instance(graph, mewc::Problem::edge, mewc::WeightScheme::parse("mod200"));
    std::puts(mewc::solve(instance, {.exact = true}).best.weight_text.c_str());
}
