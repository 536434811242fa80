// Tabu search over the sets of one size in a complete graph: the maximum diversity problem.
#include "kernels/solver/vector_kernels.hpp"
#include "search/strategies/strategy.hpp"

namespace mewc {
namespace {

/// Without negative weights the greatest size is the best, and without positive ones the least.
Vertex size_to_search(const Scope& scope) {
    return scope.part().is_signed() ? scope.least() : scope.most();
}

class ExchangeStrategy final : public Strategy {
public:
    explicit ExchangeStrategy(const StrategyContext& context)
        : run_(context.run),
          instance_(run_.team().instance()),
          kernel_(vector_kernels(context.isa).exchange),
          vertices_(instance_.vertices()),
          size_(size_to_search(run_.team().scope())),
          stride_((std::size_t{vertices_} + 31) / 32 * 32),
          rows_((vertices_ + 1) * stride_),
          own_(stride_),
          sums_(stride_),
          may_enter_(stride_),
          may_leave_(stride_),
          shortlist_(stride_),
          is_inside_(vertices_) {
        board_ = {.stride = stride_,
                  .rows = rows_.data(),
                  .sums = sums_.data(),
                  .may_enter = may_enter_.data(),
                  .may_leave = may_leave_.data(),
                  .shortlist = shortlist_.data()};
        scale_weights();
    }

    Weight take_turn(std::uint64_t moves) override {
        peak_ = lowest_weight;
        const double allowed = static_cast<double>(moves) * effort_of_a_move(vertices_);
        for (double spent = 0; run_.running() && spent < allowed; spent += effort_of_a_step_) {
            if (now_ % 64 == 8) effort_of_a_step_ = (effort_of_a_step_ + effort_of_this_step()) / 2;
            ++now_ >= give_up_at_ ? restart() : step();
            run_.count(MoveKind::exchange, static_cast<Vertex>(value_));
            if (value_ > restart_best_) note_peak();
            run_.end_move(static_cast<std::int64_t>(stride_ * 16) +
                          static_cast<std::int64_t>(effort_of_a_step_));
        }
        return peak_;
    }

private:
    static constexpr std::size_t wheel_turns = 64;  // Longer than any bar.

    /// The kernel tries each pair of the vertices near the best of their sides. For a few of many
    /// points that is most of them, and a step takes as long as dozens of ordinary moves.
    double effort_of_this_step() const {
        std::array<double, 2> near{};
        for (Vertex v = 0; v < vertices_; ++v) {
            const std::int64_t behind = is_inside_[v]
                                            ? std::int64_t{sums_[v]} - board_.lowest_inside
                                            : std::int64_t{board_.highest_outside} - sums_[v];
            near.at(is_inside_[v] ? 1 : 0) += behind <= board_.reach ? 1 : 0;
        }
        return effort_of_a_move(vertices_) / 2 + near[0] * (near[1] + 2);
    }

    /// With the size fixed, a constant on every weight changes no choice. The lanes only steer:
    /// what is offered is weighed exactly.
    void scale_weights() {
        const auto above = [](Weight weight, Weight low) {
            return static_cast<std::uint64_t>(weight) - static_cast<std::uint64_t>(low);
        };
        const WeightRange edges = instance_.edge_range();
        const WeightRange vertices = instance_.vertex_range();
        const __uint128_t highest = __uint128_t{above(edges.high, edges.low)} * (size_ + 1) +
                                    above(vertices.high, vertices.low);
        unsigned shift = 0;
        while (highest >> shift >= ExchangeBoard::highest_sum) ++shift;
        board_.reach = static_cast<std::int32_t>(above(edges.high, edges.low) >> shift);
        for (Vertex v = 0; v < vertices_; ++v) {
            own_[v] =
                static_cast<std::int32_t>(above(instance_.vertex_weight(v), vertices.low) >> shift);
            instance_.for_each_neighbour(v, [&](Vertex u, Weight weight) {
                rows_[v * stride_ + u] =
                    static_cast<std::int32_t>(above(weight, edges.low) >> shift);
            });
        }
    }

    /// From a random set, or by turns from the best one with a part of it redrawn.
    void restart() {
        std::ranges::copy(own_, sums_.begin());
        std::fill(is_inside_.begin(), is_inside_.end(), false);
        value_ = 0;
        Vertex count = 0;
        const auto take = [&](Vertex v) {
            if (is_inside_[v]) return;
            is_inside_[v] = true;
            ++count;
            value_ += sums_[v];
            kernel_.update(board_, v, vertices_);  // The last row is empty.
        };
        const std::uint32_t kept_percent = restarts_++ % 2 == 0 ? 0 : 40 + run_.random().below(40);
        for (const Vertex v : best_) {
            if (run_.random().below(100) < kept_percent) take(v);
        }
        while (count < size_) take(run_.random().below(vertices_));

        std::ranges::fill(may_enter_, ExchangeBoard::barred);
        std::ranges::fill(may_leave_, ExchangeBoard::barred);
        for (Vertex v = 0; v < vertices_; ++v) set_free(v);
        for (std::vector<Vertex>& slot : wheel_) slot.clear();
        kernel_.update(board_, 0, 0);
        restart_best_ = -1;
    }

    void set_free(Vertex v) { (is_inside_[v] ? may_leave_ : may_enter_)[v] = 0; }

    /// For `shortest` to twice that many steps, but so that its side keeps a free vertex.
    void bar(Vertex v, std::uint32_t shortest, Vertex side) {
        may_enter_[v] = may_leave_[v] = ExchangeBoard::barred;
        const std::uint32_t longest = std::min(2 * shortest + 1, side / 2);
        wheel_[(now_ + longest - run_.random().below(longest / 2 + 2) * (longest > 0 ? 1 : 0)) %
               wheel_turns]
            .push_back(v);
    }

    void step() {
        const Exchange best = kernel_.best(board_, run_.random().bits());
        value_ += best.delta;
        is_inside_[best.in] = true;
        is_inside_[best.out] = false;
        bar(best.in, 3, size_);
        bar(best.out, 10, vertices_ - size_);
        std::vector<Vertex>& freed = wheel_[now_ % wheel_turns];
        for (const Vertex v : freed) set_free(v);
        freed.clear();
        kernel_.update(board_, best.in, best.out);
    }

    void note_peak() {
        restart_best_ = value_;
        give_up_at_ = now_ + 5000;
        // A climb is weighed only at its top: that takes the square of the size.
        const bool climbs_on =
            !best_.empty() && board_.highest_outside - board_.lowest_inside > board_.reach;
        if (climbs_on || (value_ < best_value_ && run_.team().options().top == 0)) return;
        std::vector<Vertex> members;
        for (Vertex v = 0; v < vertices_; ++v) {
            if (is_inside_[v]) members.push_back(v);
        }
        const Weight weight = instance_.clique_weight(members).value();
        peak_ = std::max(peak_, weight);
        if (value_ >= best_value_) best_ = members;
        best_value_ = std::max(best_value_, value_);
        if (weight > run_.threshold()) run_.offer(std::move(members), weight);
    }

    Run& run_;
    const Instance& instance_;
    const ExchangeKernel& kernel_;
    Vertex vertices_;
    Vertex size_;
    std::size_t stride_;

    ExchangeBoard board_{};  // Points into what follows.
    AlignedVector<std::int32_t> rows_;
    AlignedVector<std::int32_t> own_;  // The vertices' weights.
    AlignedVector<std::int32_t> sums_;
    AlignedVector<std::int32_t> may_enter_;
    AlignedVector<std::int32_t> may_leave_;
    std::vector<Vertex> shortlist_;

    std::vector<bool> is_inside_;
    std::array<std::vector<Vertex>, wheel_turns> wheel_;  // The vertices that each step frees.
    std::uint64_t now_ = 0;
    std::uint64_t give_up_at_ = 0;
    std::uint64_t restarts_ = 0;
    std::int64_t value_ = 0;  // In the lanes' units, as are the two that follow.
    std::int64_t restart_best_ = -1;
    std::int64_t best_value_ = -1;
    std::vector<Vertex> best_;
    Weight peak_ = lowest_weight;
    double effort_of_a_step_ = effort_of_a_move(vertices_);
};

bool suits_exchange(const StrategySetting& setting) {
    const Scope& scope = setting.scope;
    const Instance& part = scope.part();
    const bool has_one_size =
        scope.least() == scope.most() || !part.is_signed() || !part.has_positive_weight();
    return setting.route == Route::whole && !scope.is_free() && has_one_size &&
           size_to_search(scope) > 0 && size_to_search(scope) < part.vertices() &&
           part.topology().density() >= 1 && scope.quotas().empty() && part.vertices() <= 16'384;
}

}  // namespace

extern const StrategyEntry exchange_strategy{
    .help = "tabu search among the choices of k items of a matrix",
    .make = make_strategy<ExchangeStrategy>,
    .applies = suits_exchange,
    .needs = "a complete graph of at most 16,384 vertices, one size and no overlap",
    .runs_alone = suits_exchange,
    .keeps_to_scope = true};

}  // namespace mewc
