// Weighted constraint satisfaction problems: `NAME VARIABLES VALUES FUNCTIONS BOUND`, the numbers
// of values, and then each function as its variables, a default cost and the tuples with other
// costs.
#include <algorithm>

#include "read/builder/format_entry.hpp"
#include "read/builder/pairwise_model.hpp"

namespace mewc {
namespace {

struct CostTable {
    std::vector<std::uint64_t> shape;
    Weight usual = 0;
    std::vector<std::pair<std::uint64_t, Weight>> tuples;  // By ascending cell.
};

class WcspReader {
public:
    WcspReader(std::string_view text, const Reading& reading)
        : reading_(reading), words_(text, reading) {}

    Graph read() {
        words_.next("problem's name");
        const std::int64_t variables =
            words_.integer("number of variables", 1, limits::model_values);
        words_.integer("greatest number of values", 0, INT64_MAX);
        const std::int64_t functions = words_.integer("number of functions", 0, INT32_MAX);
        bound_ = whole_number(words_.next("upper bound"), "upper bound");
        PairwiseModel model(words_, variables, reading_);
        for (std::int64_t function = 0; function < functions; ++function)
            read_function(function, model);
        words_.expect_end("function");
        return std::move(model).finish(0, {.minimises = true, .limit = bound_.scaled(0)});
    }

private:
    Decimal whole_number(std::string_view word, const char* what) const {
        const auto value = Decimal::parse(word);
        if (!value || value->decimals() > 0 || value->digits() < 0)
            reading_.fail(words_.line(), "the {} {} is not a whole number of 0 or more", what,
                          excerpt(word));
        return *value;
    }

    Weight cost_of(std::string_view word) const {
        const Decimal cost = whole_number(word, "cost");
        if (!(cost < bound_)) return PairwiseModel::forbidden;
        const auto weight = cost.scaled(0);
        if (!weight) reading_.fail(words_.line(), "the cost {} passes 63 bits", excerpt(word));
        return *weight;
    }

    /// A negative number of variables shares the table, and a negative number of tuples reuses one.
    /// As in toulbar2, a function that does both gives its table no second number.
    void read_function(std::int64_t function, PairwiseModel& model) {
        const std::int64_t arity =
            words_.integer("function's number of variables", -INT32_MAX, INT32_MAX);
        const PairwiseModel::Variables variables = model.read_variables(std::abs(arity), function);
        const std::string_view usual = words_.next("default cost");
        if (usual == "-1")
            reading_.fail(words_.line(), "function {} is the formula {}, and only tables are read",
                          function, excerpt(words_.next("formula's name")));
        CostTable table{.usual = cost_of(usual)};
        for (const Vertex variable : variables) table.shape.push_back(model.values_of(variable));
        const std::int64_t tuples =
            words_.integer("number of tuples", -std::ssize(shared_), INT64_MAX);
        if (tuples < 0) {
            const CostTable& earlier = shared_[-tuples - 1];
            if (earlier.shape != table.shape || earlier.usual != table.usual)
                reading_.fail(words_.line(),
                              "function {} reuses a table of another size or default cost",
                              function);
            table.tuples = earlier.tuples;
        } else {
            read_tuples(tuples, function, table);
        }
        enter(table, variables, model);
        if (arity < 0 && tuples >= 0) shared_.push_back(std::move(table));
    }

    void read_tuples(std::int64_t count, std::int64_t function, CostTable& table) {
        auto& tuples = table.tuples;
        for (; count > 0; --count) {
            std::uint64_t cell = 0;
            for (const std::uint64_t values : table.shape)
                cell = cell * values +
                       words_.integer("value", 0, static_cast<std::int64_t>(values) - 1);
            tuples.emplace_back(cell, cost_of(words_.next("cost")));
        }
        std::ranges::sort(tuples);
        tuples.erase(std::unique(tuples.begin(), tuples.end()), tuples.end());
        if (std::ranges::adjacent_find(tuples, {}, [](const auto& tuple) { return tuple.first; }) !=
            tuples.end())
            reading_.fail(words_.line(), "function {} gives one tuple two costs", function);
    }

    static void enter(const CostTable& table, const PairwiseModel::Variables& variables,
                      PairwiseModel& model) {
        const std::uint64_t cells = model.cells_of(variables);
        // Every choice takes one cell, so a default cost can be a constant. A small table is listed
        // all the same, since its hash and its moves are those of the listed costs.
        const bool is_constant = table.usual != PairwiseModel::forbidden && variables.size() == 2 &&
                                 !model.has_room_to_list(cells - table.tuples.size());
        const Weight constant = is_constant ? table.usual : 0;
        const Weight usual = table.usual - constant;
        model.add({}, 0, constant);
        if (usual != 0) model.expect_implied(cells - table.tuples.size());
        model.expect_cells(usual == 0 ? table.tuples.size() : cells);
        std::uint64_t next = 0;
        const auto fill_up_to = [&](std::uint64_t end) {
            for (; usual != 0 && next < end; ++next) model.add(variables, next, usual);
            next = end + 1;
        };
        for (const auto& [cell, cost] : table.tuples) {
            fill_up_to(cell);
            model.add(variables, cell, cost == PairwiseModel::forbidden ? cost : cost - constant);
        }
        fill_up_to(cells);
    }

    const Reading& reading_;
    Words words_;
    Decimal bound_;
    std::vector<CostTable> shared_;
};

Graph read_wcsp(std::string_view text, const Reading& reading) {
    return WcspReader(text, reading).read();
}

/// A name and four numbers, of which two describe the next line.
bool has_wcsp_header(const OpeningLine& line) {
    if (!line.is_first || line.words.size() != 5 || Decimal::parse(line.words[0])) return false;
    Lines lines(line.rest, line.reading);
    std::string_view second;
    if (!lines.next(second) || !lines.next_content(second, "#")) return false;
    std::vector<std::int64_t> sizes;
    for (const std::string_view word : words_of(second))
        sizes.push_back(parse_integer(word).value_or(0));
    return parse_integer(line.words[1]) == std::ssize(sizes) && std::ranges::min(sizes) > 0 &&
           parse_integer(line.words[2]) == std::ranges::max(sizes) &&
           parse_integer(line.words[3]) && Decimal::parse(line.words[4]);
}

}  // namespace

extern const FormatEntry wcsp_format{
    .extensions = "wcsp", .has_keyword = has_wcsp_header, .read_problem = read_wcsp};

}  // namespace mewc
