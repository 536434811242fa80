#include "measure/compare/ladder.hpp"

#include <algorithm>
#include <span>

#include "kernels/engine/evaluator_table.hpp"

namespace mewc {
namespace {

/// All that a rung is, whether or not it is built.
struct Rung {
    Technique technique;
    unsigned lanes;
    Isa isa;

    bool operator==(const Rung&) const = default;
};

Rung rung_of(const Arm& arm) {
    return {technique_of(arm.evaluator), arm.lanes, arm.isa};
}

/// `preferred` comes first among evaluators with the same labels.
std::optional<Arm> built(const Rung& rung, EvaluatorKind preferred) {
    std::vector<EvaluatorKind> kinds = all_values<EvaluatorKind>();
    kinds.front() = preferred;
    for (const EvaluatorKind kind : kinds) {
        if (technique_of(kind) == rung.technique && isa_of(kind, rung.isa) == rung.isa)
            return Arm{.evaluator = kind, .isa = rung.isa, .lanes = rung.lanes};
    }
    return std::nullopt;
}

/// What one or more lines of rungs.def change.
struct LadderStep {
    std::string name;
    std::string change;
    Technique technique;
    std::vector<Isa> isas;
};

std::vector<LadderStep> ladder_steps() {
    std::vector<LadderStep> steps;
    Arm before{rung_lines.front().evaluator, rung_lines.front().isa};
    for (const RungLine& line : std::span(rung_lines).subspan(1)) {
        if (line.step.empty()) continue;
        if (steps.empty() || steps.back().name != line.step) {
            const Arm arm{line.evaluator, line.isa};
            const std::vector<std::string> changes = changes_between(before, arm);
            if (changes.size() > 1)
                throw Error("rungs.def: the step " + std::string(line.step) + " changes both " +
                            changes[0] + " and " + changes[1]);
            steps.push_back({std::string(line.step), changes.empty() ? "lanes" : changes[0],
                             technique_of(line.evaluator)});
            before = arm;
        }
        steps.back().isas.push_back(line.isa);
    }
    return steps;
}

/// The first of `isas` that this processor runs, if that lies on the way to the top's.
Isa next_isa(const std::vector<Isa>& isas, Isa here, Isa top) {
    std::vector<Isa> all = supported_isas();
    all.insert(all.begin(), Isa::novec);
    const auto place = [&](Isa each) { return std::ranges::find(all, each); };
    for (const Isa next : isas) {
        if (place(next) <= place(top)) return place(next) > place(here) ? next : here;
    }
    return here;
}

Technique with_part(Technique technique, const std::string& part, const Technique& from) {
    if (part == "sums") technique.sums = from.sums;
    if (part == "sets") technique.sets = from.sets;
    if (part == "sets") technique.has_matrix = from.has_matrix;
    if (part == "select") technique.select = from.select;
    if (part == "prefetch") technique.prefetches = from.prefetches;
    return technique;
}

/// The first of `steps` takes the top's part, or its own if a later one leads on to the top's.
Rung after_step(std::span<const LadderStep> steps, Rung here, const Rung& top) {
    const LadderStep& step = steps.front();
    if (step.change == "isa") here.isa = next_isa(step.isas, here.isa, top.isa);
    if (step.change == "lanes") here.lanes = top.lanes;
    const bool is_led_on = std::ranges::any_of(steps.subspan(1), [&](const LadderStep& later) {
        return later.change == step.change &&
               with_part(top.technique, later.change, later.technique) == top.technique;
    });
    here.technique =
        with_part(here.technique, step.change, is_led_on ? step.technique : top.technique);
    return here;
}

/// Each step is taken once, as early as what is built allows.
std::vector<Arm> climb(const Arm& first, const Arm& top) {
    std::vector<Arm> rungs{first};
    std::vector<LadderStep> left = ladder_steps();
    for (auto step = left.begin(); step != left.end();) {
        const Rung wanted = after_step({step, left.end()}, rung_of(rungs.back()), rung_of(top));
        std::optional<Arm> next = built(wanted, top.evaluator);
        if (!next) {
            ++step;
            continue;
        }
        next->step = step->name;
        if (wanted != rung_of(rungs.back())) rungs.push_back(*next);
        left.erase(step);
        step = left.begin();
    }
    return rung_of(rungs.back()) == rung_of(top) ? rungs : std::vector<Arm>();
}

}  // namespace

std::vector<std::string> changes_between(const Arm& from, const Arm& to) {
    const Technique a = technique_of(from.evaluator);
    const Technique b = technique_of(to.evaluator);
    std::vector<std::string> changes;
    if (a.sums != b.sums) changes.emplace_back("sums");
    if (a.sets != b.sets) changes.emplace_back("sets");
    if (a.select != b.select) changes.emplace_back("select");
    if (a.prefetches != b.prefetches) changes.emplace_back("prefetch");
    if (from.lanes != to.lanes) changes.emplace_back("lanes");
    if (from.isa != to.isa) changes.emplace_back("isa");
    return changes;
}

std::string change_between(const Arm& from, const Arm& to) {
    const std::string change = changes_between(from, to).at(0);
    const Technique after = technique_of(to.evaluator);
    // What cannot be parted from it.
    const char* also = change == "sets" && !after.has_matrix          ? " and sums"
                       : change == "sets" && after.sums == "kept"     ? " and mates"
                       : change == "sums" && after.sums == "cached"   ? " and prefetch"
                       : change == "select" && after.select == "keys" ? " and drop"
                                                                      : "";
    return change + also;
}

std::vector<Arm> omissions_of(const std::vector<Arm>& rungs) {
    std::vector<Arm> omissions;
    const Arm& top = rungs.back();
    for (std::size_t index = 1; index < rungs.size(); ++index) {
        const Rung before = rung_of(rungs[index - 1]);
        const Rung after = rung_of(rungs[index]);
        Rung without = rung_of(top);
        // A later step may build on this one, and then it cannot go alone.
        const auto undo = [](auto& value, const auto& old, const auto& changed) {
            if (value == changed) value = old;
        };
        undo(without.technique.sets, before.technique.sets, after.technique.sets);
        undo(without.technique.sums, before.technique.sums, after.technique.sums);
        undo(without.technique.select, before.technique.select, after.technique.select);
        undo(without.technique.prefetches, before.technique.prefetches, after.technique.prefetches);
        undo(without.technique.has_matrix, before.technique.has_matrix, after.technique.has_matrix);
        undo(without.lanes, before.lanes, after.lanes);
        undo(without.isa, before.isa, after.isa);
        std::optional<Arm> arm = built(without, top.evaluator);
        if (!arm || without == rung_of(top)) continue;
        arm->step = rungs[index].step;
        omissions.push_back(*arm);
    }
    return omissions;
}

std::vector<Arm> ladder_to(const Instance& instance, const Arm& top, unsigned narrowest,
                           std::vector<std::string>& skipped) {
    Arm first{.evaluator = rung_lines.front().evaluator,
              .isa = rung_lines.front().isa,
              .lanes = std::max(narrowest, 32U)};
    const std::string obstacle = memory_obstacle(instance, first.evaluator, 1, first.lanes);
    if (!obstacle.empty()) {
        skipped.push_back(obstacle);
        first.lanes = narrowest;
    }
    const bool reads_cells = technique_of(top.evaluator).has_matrix &&
                             !(entry_of(top.evaluator).skips_equal_cells && instance.is_uniform());
    return climb(first, {.evaluator = top.evaluator,
                         .isa = top.isa,
                         .lanes = reads_cells ? narrowest : first.lanes});
}

std::vector<Arm> ladder_to_fastest(const Instance& instance, std::vector<Arm> timed,
                                   bool may_end_at_naive, std::vector<std::string>& skipped) {
    const Arm naive = timed.front();
    std::stable_sort(
        timed.begin() + (may_end_at_naive ? 0 : 1), timed.end(),
        [](const Arm& a, const Arm& b) { return a.median_seconds() < b.median_seconds(); });
    for (const Arm& fastest : std::span(timed).subspan(may_end_at_naive ? 0 : 1)) {
        std::vector<Arm> rungs = ladder_to(instance, fastest, naive.result.lanes, skipped);
        if (rungs.empty()) {
            skipped.push_back("no way of single changes leads to " + fastest.name());
            continue;
        }
        for (Arm& rung : rungs) {
            rung.is_automatic = std::ranges::any_of(timed, [&](const Arm& arm) {
                return arm.is_automatic && arm.evaluator == rung.evaluator && arm.isa == rung.isa &&
                       (arm.result.lanes == rung.lanes || &rung == &rungs.back());
            });
        }
        return rungs;
    }
    return ladder_to(instance, naive, naive.result.lanes, skipped);
}

}  // namespace mewc
