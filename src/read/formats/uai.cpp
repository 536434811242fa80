// UAI's graphical models: a kind, the variables' numbers of values, each function's variables, and
// then each function's table. A choice is worth the product of its entries. In an LG file, the
// entries are natural logarithms already.
#include <cmath>
#include <filesystem>
#include <utility>

#include "graph/rescale.hpp"
#include "read/builder/format_entry.hpp"
#include "read/builder/pairwise_model.hpp"

namespace mewc {
namespace {

// Logarithms of a fixed length are whole numbers to the search, so equal ones tie exactly.
constexpr int logarithm_decimals = 12;

Weight logarithm_of(std::string_view entry, std::size_t line, const Reading& reading) {
    const auto value = Decimal::parse(entry);
    if (!value || value->digits() < 0)
        reading.fail(line, "the entry {} is {}", excerpt(entry),
                     value ? "negative, and has no logarithm" : "not a finite number");
    return value->digits() == 0 ? PairwiseModel::forbidden
                                : scaled_logarithm(*value, logarithm_decimals);
}

Weight given_logarithm(std::string_view entry, std::size_t line, const Reading& reading) {
    constexpr long double greatest = 9e6;  // With its decimals, it fills 63 bits.
    if (is_one_of(lower_case(entry), {"-inf", "-infinity"})) return PairwiseModel::forbidden;
    const auto value = Decimal::parse(entry);
    if (!value || std::abs(value->approximate()) > greatest)
        reading.fail(line, "the entry {} of an LG file must be -inf, or a number within 9e6 of 0",
                     excerpt(entry));
    return rescaled(*value, logarithm_decimals);
}

/// A row of a BAYES table holds the chances of its last variable's values.
class RowSums {
public:
    void take(Weight logarithm, bool ends_row, std::size_t function) {
        constexpr double written_precision = 1e-5;
        if (logarithm != PairwiseModel::forbidden)
            sum_ += std::exp(static_cast<double>(logarithm / power_of_ten(logarithm_decimals)));
        if (ends_row && std::abs(std::exchange(sum_, 0) - 1) > written_precision && faulty_++ == 0)
            first_ = function;
    }
    void tell(const Reading& reading) const {
        if (faulty_ > 0)
            reading.notice(
                "{} rows of these BAYES tables do not sum to 1, the first in function {}; they are "
                "used as they stand, and toulbar2 would rescale them",
                faulty_, first_);
    }

private:
    double sum_ = 0;
    std::size_t faulty_ = 0;
    std::size_t first_ = 0;
};

void tell_of_evidence(const Reading& reading) {
    std::error_code ignored;
    for (const std::string& name : {reading.name, without_compression(reading.name)}) {
        if (std::filesystem::exists(name + ".evid", ignored))
            return reading.notice(
                "the evidence in {}.evid was not applied; --require VARIABLE=VALUE does that",
                name);
    }
}

bool is_uai_kind(std::string_view lowered) {
    return is_one_of(lowered, {"markov", "bayes"});
}

Graph read_uai(std::string_view text, const Reading& reading) {
    Words words(text, reading);
    const std::string_view kind = words.next("kind of network");
    if (!is_uai_kind(lower_case(kind)))
        reading.fail(words.line(), "a UAI file starts with MARKOV or BAYES, not {}", excerpt(kind));
    const bool has_logarithms =
        reading.options.format == Format::lg || format_extension(reading.name) == "lg";
    if (has_logarithms) reading.report.format = name_of(Format::lg);
    const auto weight_of = has_logarithms ? given_logarithm : logarithm_of;
    const bool is_bayesian = lower_case(kind) == "bayes";
    RowSums row_sums;
    PairwiseModel model(words, words.integer("number of variables", 1, limits::model_values),
                        reading);
    std::vector<PairwiseModel::Variables> functions;
    for (std::int64_t left = words.integer("number of functions", 0, INT32_MAX); left > 0; --left)
        functions.push_back(model.read_variables(
            words.integer("function's number of variables", 0, INT32_MAX), std::ssize(functions)));
    std::string_view last_entry;  // Most entries repeat it.
    Weight weight = 0;
    for (std::size_t function = 0; function < functions.size(); ++function) {
        const std::uint64_t cells = model.cells_of(functions[function]);
        if (const auto stated = words.integer("number of entries", 0, INT64_MAX);
            std::cmp_not_equal(stated, cells))
            reading.fail(words.line(), "function {} has {} entries, and its variables need {}",
                         function, stated, cells);
        model.expect_cells(cells);
        for (std::uint64_t cell = 0; cell < cells; ++cell) {
            const std::string_view entry = words.next("entry");
            if (entry != last_entry) weight = weight_of(entry, words.line(), reading);
            last_entry = entry;
            model.add(functions[function], cell, weight);
            if (is_bayesian && !functions[function].empty())
                row_sums.take(weight, (cell + 1) % model.values_of(functions[function].back()) == 0,
                              function);
        }
    }
    words.expect_end("function");
    row_sums.tell(reading);
    tell_of_evidence(reading);
    return std::move(model).finish(logarithm_decimals, {});
}

bool has_uai_keyword(const OpeningLine& line) {
    if (!line.is_first || !is_uai_kind(line.words[0])) return false;
    Words words(line.rest, line.reading);
    words.next("");
    for (int count = 0; count < 3; ++count) {
        if (words.at_end() || !parse_integer(words.next(""))) return false;
    }
    return true;
}

}  // namespace

extern const FormatEntry uai_format{
    .extensions = "uai", .has_keyword = has_uai_keyword, .read_problem = read_uai};
// Other formats have its extension too, so it is recognised as UAI.
extern const FormatEntry lg_format{.read_problem = read_uai};

}  // namespace mewc
