// For vertex weights: any vertex may enter, and pushes its non-neighbours out. The one with the
// highest gain plus exponential noise does, which draws it much as a heat bath would.
#include <bit>

#include "graph/bitset.hpp"
#include "kernels/solver/vector_kernels.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

class PushStrategy final : public Strategy {
public:
    explicit PushStrategy(const StrategyContext& context)
        : run_(context.run),
          instance_(run_.team().instance()),
          kernel_(vector_kernels(context.isa).push),
          vertices_(instance_.vertices()),
          words_((vertices_ + word_bits - 1) / word_bits),
          rows_((vertices_ + 1) * words_ * word_bits),
          members_(words_ * word_bits),
          weights_(vertices_ + 1),
          scores_(words_ * word_bits),
          is_free_(words_ * word_bits) {
        for (Vertex v = 0; v < vertices_; ++v) {
            const std::size_t row = v * words_ * word_bits;
            rows_.set(row, vertices_, true).reset(row + v);
            instance_.topology().for_each_arc(v,
                                              [&](Vertex u, std::size_t) { rows_.reset(row + u); });
        }
        make_noise(scale_weights(context.polisher->largest()));
        board_ = {words_, blocks(rows_), weights_.data(), scores_.data()};
        next_ = run_.random().below(vertices_);
    }

    Weight take_turn(std::uint64_t moves) override {
        Weight peak = lowest_weight;
        for (const std::uint64_t end = turn_end(run_, moves);
             run_.running() && run_.moves() < end;) {
            run_.count(MoveKind::exchange, next_);
            step();
            peak = std::max(peak, weight_);
            if (weight_ > run_.threshold()) offer();
            run_.end_move(static_cast<std::int64_t>(words_) * 2048);
        }
        return peak;
    }

private:
    // A score is free_score, plus the vertex's own weight, less those of the members that it
    // misses. Members and barred vertices have its top bit flipped.
    static constexpr std::uint16_t free_score = 60'000;
    static constexpr std::uint16_t top_bit = 0x8000;
    static constexpr std::uint32_t noise_offsets = 1U << 14U;
    static constexpr std::uint32_t shortest_bar = 5;
    static constexpr std::size_t wheel_turns = 32;  // Longer than any bar.

    /// Leaves room for a vertex to miss a whole clique. Gives the mean of the scaled weights.
    double scale_weights(Vertex clique_size) {
        const Weight heaviest = std::clamp<Weight>(24'000 / (Weight{clique_size} + 1), 100, 1000);
        double total = 0;
        for (Vertex v = 0; v < vertices_; ++v) {
            weights_[v] = static_cast<std::uint16_t>(__int128_t{instance_.vertex_weight(v)} *
                                                     heaviest / instance_.vertex_range().high);
            scores_[v] = free_score + weights_[v];
            is_free_[v] = 1;
            total += weights_[v];
        }
        return total / vertices_;
    }

    /// The logarithm is piecewise linear, so that no mathematics library has a say in a move.
    void make_noise(double mean_weight) {
        const double for_each_halving = 0.08 * mean_weight;
        noise_.resize(noise_offsets + scores_.size());
        for (std::uint16_t& noise : noise_) {
            const int halvings = std::countr_zero(run_.random().bits());
            const std::uint32_t in_256ths = 256 * halvings + run_.random().below(256);
            noise = static_cast<std::uint16_t>(for_each_halving * in_256ths / 256);
        }
    }

    void step() {
        std::vector<Vertex>& freed = wheel_[++now_ % wheel_turns];
        for (const Vertex v : freed) flip(v);
        freed.clear();
        const Vertex none = vertices_;
        const Vertex in = is_free_[next_] != 0 ? next_ : none;  // Else it waits for a bar to end.
        const Vertex last_out = push_out_for(in);
        if (in != none) {
            members_.set(in);
            weight_ += instance_.vertex_weight(in);
            flip(in);
        }
        next_ = kernel_.move_and_choose(board_, in, last_out,
                                        noise_.data() + run_.random().below(noise_offsets));
    }

    /// Gives the last member that leaves, which the scores still count; or the empty row.
    Vertex push_out_for(Vertex in) {
        const Word* const row = board_.rows + in * words_;
        Word* const members = blocks(members_);
        Vertex out = vertices_;
        for (std::size_t word = 0; word < words_; ++word) {
            for (Word missed = row[word] & members[word]; missed != 0; missed &= missed - 1) {
                if (out != vertices_) kernel_.release(board_, out);
                out = static_cast<Vertex>(word * word_bits) + std::countr_zero(missed);
                members_.reset(out);
                weight_ -= instance_.vertex_weight(out);
                const std::uint32_t bar = shortest_bar + run_.random().below(2 * shortest_bar + 1);
                wheel_[(now_ + bar) % wheel_turns].push_back(out);
            }
        }
        return out;
    }

    void flip(Vertex v) {
        is_free_[v] ^= 1U;
        scores_[v] ^= top_bit;
    }

    void offer() {
        std::vector<Vertex> clique;
        for (std::size_t v = members_.find_first(); v != Bitset::npos; v = members_.find_next(v))
            clique.push_back(static_cast<Vertex>(v));
        run_.offer(std::move(clique), weight_);
    }

    Run& run_;
    const Instance& instance_;
    const PushKernel& kernel_;
    Vertex vertices_;
    std::size_t words_;

    PushBoard board_{};  // Points into what follows.
    Bitset rows_;
    Bitset members_;
    std::vector<std::uint16_t> weights_;
    AlignedVector<std::uint16_t> scores_;

    std::vector<std::uint16_t> noise_;  // Each step reads a stretch of it.
    std::vector<std::uint8_t> is_free_;
    std::array<std::vector<Vertex>, wheel_turns> wheel_;  // The vertices that each step frees.
    std::uint64_t now_ = 0;
    Vertex next_ = 0;
    Weight weight_ = 0;
};

bool suits_push(const StrategySetting& setting) {
    const Instance& part = setting.scope.part();
    return setting.route == Route::whole && setting.scope.is_free() && part.edge_range().low == 0 &&
           part.edge_range().high == 0 && !part.is_uniform() && !part.is_signed() &&
           part.vertices() <= 16'384;
}

}  // namespace

extern const StrategyEntry push_strategy{
    .help = "noisy pushes, where only vertices weigh",
    .make = make_strategy<PushStrategy>,
    .applies = suits_push,
    .needs =
        "unequal vertex weights, none negative, no edge weights (--problem vertex) and at most "
        "16,384 vertices",
    .is_late = true};

}  // namespace mewc
