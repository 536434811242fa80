#include "measure/compare/ladder.hpp"

#include <algorithm>
#include <bit>
#include <set>

namespace mewc {
namespace {

constexpr std::array dimensions{"sums", "sets", "lanes", "isa"};
constexpr std::size_t most_rungs = 8;

/// A bit for each of `dimensions`.
unsigned differences(const Arm& a, const Arm& b) {
    const Technique from = technique_of(a.evaluator);
    const Technique to = technique_of(b.evaluator);
    return (from.sums != to.sums ? 1U : 0U) | (from.sets != to.sets ? 2U : 0U) |
           (a.lanes != b.lanes ? 4U : 0U) | (a.isa != b.isa ? 8U : 0U);
}

class Climber {
public:
    Climber(const Arm& top, const std::vector<Arm>& arms) : top_(top), arms_(arms) {}

    std::vector<Arm> climb_from(const Arm& first) {
        way_ = {&first};
        go_on(0);
        std::vector<Arm> rungs;
        rungs.reserve(best_.size());
        for (const Arm* arm : best_) rungs.push_back(*arm);
        return rungs;
    }

private:
    void go_on(unsigned changed) {
        const Arm& here = *way_.back();
        const int covered = std::popcount(changed);
        if (here.evaluator == top_.evaluator && differences(here, top_) == 0) {
            if (covered < best_covered_ ||
                (covered == best_covered_ && way_.size() >= best_.size()))
                return;
            best_ = way_;
            best_covered_ = covered;
            return;
        }
        const std::size_t most =
            best_covered_ == std::ssize(dimensions) ? best_.size() - 1 : most_rungs;
        if (way_.size() + static_cast<std::size_t>(std::popcount(differences(here, top_))) > most)
            return;
        for (unsigned change = 1; change < 1U << dimensions.size(); change <<= 1U) {
            for (const Arm& next : arms_) {
                const auto is_like_next = [&](const Arm* rung) {
                    return differences(*rung, next) == 0;
                };
                if (differences(here, next) != change || std::ranges::any_of(way_, is_like_next))
                    continue;
                way_.push_back(&next);
                go_on(changed | change);
                way_.pop_back();
            }
        }
    }

    const Arm& top_;
    const std::vector<Arm>& arms_;
    std::vector<const Arm*> way_;
    std::vector<const Arm*> best_;
    int best_covered_ = -1;
};

/// The arms that a way to `top` may pass.
std::vector<Arm> footholds(const Instance& instance, const Arm& top,
                           const std::set<unsigned>& widths, Isa vector_isa,
                           std::vector<std::string>& skipped) {
    std::vector<Arm> arms;
    for (const EvaluatorKind kind : all_values<EvaluatorKind>()) {
        if (kind == EvaluatorKind::automatic || !technique_of(kind).has_matrix) continue;
        for (const unsigned lanes : widths) {
            const std::string obstacle = memory_obstacle(instance, kind, 1, lanes);
            if (!obstacle.empty()) {
                skipped.push_back(obstacle);
                continue;
            }
            arms.push_back({.evaluator = kind, .isa = Isa::scalar, .lanes = lanes});
            if (is_vectorised(kind) && vector_isa != Isa::scalar)
                arms.push_back({.evaluator = kind, .isa = vector_isa, .lanes = lanes});
        }
    }
    if (!technique_of(top.evaluator).has_matrix) arms.push_back(top);
    return arms;
}

}  // namespace

std::vector<std::string> changes_between(const Arm& from, const Arm& to) {
    std::vector<std::string> changes;
    for (std::size_t index = 0; index < dimensions.size(); ++index) {
        if ((differences(from, to) >> index & 1U) != 0) changes.emplace_back(dimensions.at(index));
    }
    return changes;
}

std::vector<Arm> climb(const Arm& first, const Arm& top, const std::vector<Arm>& arms) {
    return Climber(top, arms).climb_from(first);
}

std::vector<Arm> ladder_to_fastest(const Instance& instance, const Options& options,
                                   std::vector<Arm> timed, std::vector<std::string>& skipped) {
    const unsigned narrowest = timed.front().result.lanes;
    Arm first{
        .evaluator = EvaluatorKind::naive, .isa = Isa::scalar, .lanes = std::max(narrowest, 32U)};
    if (!memory_obstacle(instance, first.evaluator, 1, first.lanes).empty())
        first.lanes = narrowest;
    if (options.evaluator != EvaluatorKind::automatic)
        std::erase_if(timed, [&](const Arm& arm) { return arm.evaluator != options.evaluator; });
    std::ranges::stable_sort(timed, {}, &Arm::median_seconds);

    for (const Arm& fastest : timed) {
        const Arm top{
            .evaluator = fastest.evaluator, .isa = fastest.isa, .lanes = fastest.result.lanes};
        const Isa vector_isa = top.isa == Isa::scalar ? resolve_isa(options.isa) : top.isa;
        std::vector<std::string> left_out;
        std::vector<Arm> rungs =
            climb(first, top,
                  footholds(instance, top, {narrowest, std::max(narrowest, 32U), top.lanes},
                            vector_isa, left_out));
        if (rungs.empty()) {
            skipped.push_back("no way of single changes leads to " + fastest.name());
            continue;
        }
        skipped.insert(skipped.end(), left_out.begin(), left_out.end());
        for (Arm& rung : rungs) {
            rung.is_automatic = std::ranges::any_of(timed, [&](const Arm& arm) {
                return arm.is_automatic && arm.evaluator == rung.evaluator && arm.isa == rung.isa &&
                       arm.result.lanes == rung.lanes;
            });
        }
        return rungs;
    }
    return {first};
}

}  // namespace mewc
