// UAI and WCSP files, against enumeration of the functions that they were written from.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "tests/read/cases.hpp"

namespace mewc::test {
namespace {

struct Function {
    std::vector<unsigned> variables;
    std::vector<unsigned> table;  // The last variable changes fastest.
};

struct Model {
    explicit Model(std::uint64_t seed) {
        Random random(seed);
        values.resize(1 + random.below(5));
        for (unsigned& count : values) count = 1 + random.below(seed % 9 == 0 ? 11 : 4);
        functions.resize(random.below(9));
        for (Function& function : functions) {
            std::size_t cells = 1;
            for (unsigned tries = random.below(4); tries > 0 && function.variables.size() < 2;
                 --tries) {
                const unsigned variable = random.below(values.size());
                if (std::ranges::count(function.variables, variable) > 0) continue;
                function.variables.push_back(variable);
                cells *= values[variable];
            }
            while (function.table.size() < cells) function.table.push_back(random.below(12));
        }
    }

    /// The highest sum of worth(entry) over all choices.
    double best(const std::function<double(unsigned)>& worth,
                std::vector<unsigned> choice = {}) const {
        double result = choice.size() < values.size() ? -HUGE_VAL : 0;
        if (choice.size() < values.size()) {
            for (choice.push_back(0); choice.back() < values[choice.size() - 1]; ++choice.back())
                result = std::max(result, best(worth, choice));
            return result;
        }
        for (const Function& function : functions) {
            std::size_t cell = 0;
            for (const unsigned variable : function.variables)
                cell = cell * values[variable] + choice[variable];
            result += worth(function.table[cell]);
        }
        return result;
    }

    std::string uai() const {
        std::string text = fmt::format("MARKOV\n{}\n{}\n{}\n", values.size(),
                                       fmt::join(values, " "), functions.size());
        for (const Function& each : functions)
            text += fmt::format("{} {}\n", each.variables.size(), fmt::join(each.variables, " "));
        for (const Function& each : functions)
            text += fmt::format("\n{}\n{}e-1\n", each.table.size(), fmt::join(each.table, "e-1 "));
        return text;
    }

    /// The first entry is the default cost, and a cost of 11 stands for the bound or more.
    std::string wcsp(unsigned bound) const {
        std::string text =
            fmt::format("test {} {} {} {}\n{}\n", values.size(), std::ranges::max(values),
                        functions.size(), bound, fmt::join(values, " "));
        for (const auto& [variables, table] : functions) {
            text += fmt::format("{} {} {} {}\n", variables.size(), fmt::join(variables, " "),
                                table[0], table.size() - std::ranges::count(table, table[0]));
            for (std::size_t cell = table.size(); cell-- > 0;) {
                if (table[cell] == table[0]) continue;
                const unsigned width = values[variables.back()];
                if (variables.size() == 2) text += fmt::format("{} ", cell / width);
                text += fmt::format("{} {}\n", cell % width,
                                    table[cell] == 11 ? bound + cell : table[cell]);
            }
        }
        return text;
    }

    std::vector<unsigned> values;
    std::vector<Function> functions;
};

/// Minus infinity where no choice is allowed.
double proved_weight(const std::string& text, std::uint64_t seed) {
    std::optional<Result> result;
    const std::string error = error_of([&] {
        result = solve(Instance(parse(text).graph), seed % 2 == 0 ? cold_proof() : Options());
    });
    if (!result) {
        EXPECT_THAT(error, HasSubstr("every value of the only variable is forbidden"));
        return -HUGE_VAL;
    }
    EXPECT_EQ(result->stop, result->best.vertices.empty() ? Stop::infeasible : Stop::optimal);
    return result->stop == Stop::optimal ? std::stod(result->best.weight_text) : -HUGE_VAL;
}

TEST(Uai, TheHeaviestChoiceHasTheGreatestProduct) {
    for (std::uint64_t seed = 0; seed < 1000 && !HasFailure(); seed += stride) {
        const Model model(seed);
        const double expected = model.best([](unsigned entry) { return std::log(entry / 10.0); });
        const double found = proved_weight(model.uai(), seed);
        EXPECT_TRUE(found == expected || std::abs(found - expected) < 1e-10) << found << "\n"
                                                                             << model.uai();
    }
}

TEST(Wcsp, TheLightestChoiceMustStayUnderTheBound) {
    for (std::uint64_t seed = 0; seed < 1000 && !HasFailure(); seed += stride) {
        Model model(seed);
        for (Function& function : model.functions) function.table[0] %= 11;
        const unsigned bound = seed % 3 == 0 ? 20 : 1000;
        const double least =
            -model.best([](unsigned cost) { return cost == 11 ? -HUGE_VAL : -1.0 * cost; });
        EXPECT_EQ(proved_weight(model.wcsp(bound), seed), least < bound ? least : -HUGE_VAL)
            << model.wcsp(bound);
    }
}

TEST(Wcsp, FunctionsMayShareATable) {
    const char* const differ =
        "x 3 3 3 9\n3 3 3\n-2 0 1 0 3\n0 0 9\n1 1 9\n2 2 9\n2 0 2 0 -1\n2 1 2 0 -1\n";
    EXPECT_EQ(solve(Instance(parse(differ).graph), {.top = 20}).top.size(), 6U);
}

TEST(Problems, NameTheirVerticesAndTheirFaults) {
    expect_edges({{"BAYES\n2\n1 2\n1\n2 1 0 # reversed\n2 0 1\n", "0=0-1=1:0"},
                  {"x 2 2 2 9\n1 2\n2 0 1 1 0\n2 1 0 0 1\n1 0 4\n", "0=0-1=0:1 0=0-1=1:5"}});
    expect_errors({
        {"MARKOV\n3\n2 2 2\n1\n3 0 1 2\n", "line 5: function 0 has 3 variables"},
        {"MARKOV\n1\n2\n1\n1 0\n2\n0.5\n", "line 7: the file ends before the entry"},
        {"MARKOV\n1\n2\n1\n1 0\n3\n1 1 1\n", "has 3 entries, and its variables need 2"},
        {"MARKOV\n1\n2\n1\n1 0\n2\n1 -2\n", "'-2' is negative"},
        {"MARKOV\n1\n2\n1\n1 0\n2\n1 nan\n", "not a finite number"},
        {"MARKOV\n1\n2\n0\n1 0\n", "follows the last function"},
        {"MARKOV\n1\n2\n1\n2 0 0\n", "names variable 0 twice"},
        {"MARKOV\n1\n2\n0\n", "--complement does not apply", {.complement = true}},
        {"x 3 2 1 9\n2 2 2\n3 0 1 2 0 0\n", "function 0 has 3 variables"},
        {"x 2 2 1 9\n2 2\n2 0 1 -1 disj 1 1 5\n", "the formula 'disj'"},
        {"x 2 2 1 9\n2 2\n2 0 1 0 1\n0 2 1\n", "line 4"},
        {"x 2 2 1 9\n2 2\n1 0 0 2\n0 1\n0 2\n", "one tuple two costs"},
        {"x 2 2 1 9\n2 2\n1 0 0 1\n0 -3\n", "not a whole number of 0 or more"},
        {"x 2 2 1 9\n2 2\n1 0 0 -1\n", "number of tuples"},
    });
}

}  // namespace
}  // namespace mewc::test
