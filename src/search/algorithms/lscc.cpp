#include "search/algorithms/lscc.hpp"

namespace mewc {

Configurations::Configurations(Vertex vertices, const Parameters& parameters)
    : sample_size_(parameters.number("sample")),
      oldest_wins_(parameters.is("ties", "oldest")),
      resets_flags_(parameters.is("flag_reset", "on")),
      checking_(parameters.is("checking", "on")),
      barred_(query_array(vertices)),
      stamp_(query_array(vertices)),
      barred_list_(vertices + 1),
      flags_{barred_.data(), stamp_.data(), barred_list_.data(), 0},
      touched_(vertices + 1),
      is_touched_(vertices) {}

void Configurations::reset() {
    std::size_t kept = 0;
    for (std::size_t index = 0; index < touched_count_; ++index) {
        const Vertex v = touched_[index];
        stamp_[v] = 0;
        if (resets_flags_) barred_[v] = 0;
        is_touched_[v] = barred_[v];  // A vertex that stays barred is stamped when it is freed.
        touched_[kept] = v;
        kept += barred_[v];
    }
    touched_count_ = kept;
    if (resets_flags_) flags_.listed = 0;
}

Move Configurations::best_of_sample(Evaluator& evaluator, const Query& query, Random& source) {
    const VertexList candidates = evaluator.swap_candidates();
    sample_.resize(sample_size_ + 1);
    Random random = source;  // A copy stays in a register.
    for (Vertex *pair = sample_.data(), *end = pair + sample_size_; pair < end; pair += 2) {
        const std::uint64_t bits = random.next();
        pair[0] = candidates.data[scale_below(static_cast<std::uint32_t>(bits), candidates.size)];
        pair[1] =
            candidates.data[scale_below(static_cast<std::uint32_t>(bits >> 32U), candidates.size)];
    }
    source = random;
    return evaluator.best_swap_among({sample_.data(), sample_size_}, query);
}

namespace {

std::vector<ParameterSpec> lscc_specs() {
    return tabu_specs(
        "after_construction", "greedy",
        {
            number_parameter("sample", 100, 0, largest_parameter,
                             "B, the draws from a larger C1; 0 scans all of it", "0"),
            choice_parameter("ties", {"oldest", "random"}, "who wins among equal moves", "random"),
            choice_parameter("flag_reset", {"on", "off"}, "a restart frees every vertex", "off"),
            choice_parameter("checking", {"on", "off"}, "configuration checking; off bars nothing"),
        });
}

}  // namespace

extern const SearchEntry lscc_search{lscc_specs, make_search<Lscc>};

}  // namespace mewc
