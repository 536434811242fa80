#pragma once

#include "graph/edge_list.hpp"
#include "text/words.hpp"

namespace mewc {

/// Variables, and functions of at most two of them, as a graph: a variable is a group, and each of
/// its values a vertex. The weights of several functions add up.
class PairwiseModel {
public:
    /// As a weight: these values cannot be chosen.
    static constexpr Weight forbidden = lowest_weight;
    using Variables = std::vector<Vertex>;

    /// Reads so many numbers of values.
    PairwiseModel(Words& words, std::int64_t variables, const Reading& reading);

    /// Reads the variables of the function with this number, and refuses more than two.
    Variables read_variables(std::int64_t arity, std::int64_t function);
    std::uint64_t values_of(Vertex variable) const {
        return first_[variable + 1] - first_[variable];
    }
    /// The cells of a function's table, in which the last variable changes fastest.
    std::uint64_t cells_of(const Variables& variables) const;
    /// Refuses a table that would pass the limit on pairs, before it takes the memory.
    void expect_cells(std::uint64_t cells) const;
    /// The same for pairs that the file does not spell out, which a few lines can make billions.
    void expect_implied(std::uint64_t pairs);
    /// Whether so many more of those take only a moment.
    bool has_room_to_list(std::uint64_t pairs) const { return implied_ + pairs <= 2'000'000; }
    void add(const Variables& variables, std::uint64_t cell, Weight weight);

    /// A weight is a real one x 10^decimals.
    Graph finish(int decimals, PosedProblem posed) &&;

private:
    struct Pair {
        Vertex u;
        Vertex v;
        Weight weight;
    };

    void add_to(Weight& sum, Weight weight) const;
    void rule_out_forbidden_values(bool minimises);
    std::vector<Vertex> name_vertices(Graph& graph) const;

    Words& words_;
    const Reading& reading_;
    std::vector<Vertex> first_{0};  // Each variable's first value, among all values.
    std::vector<Weight> own_;
    std::vector<Pair> pairs_;
    Weight constant_ = 0;
    std::uint64_t implied_ = 0;
};

}  // namespace mewc
