#include "measure/report/arm_records.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "measure/compare/ladder.hpp"

namespace mewc {
namespace {

/// Whole counts stay whole.
Json counters_json(const std::map<std::string, double>& values) {
    Json json = Json::object();
    for (const auto& [name, value] : values)
        json[name] = value == std::floor(value) ? Json(std::llround(value)) : Json(value);
    return json;
}

Json work_json(const Work& work) {
    Json json{{"clique", work.clique},
              {"add_candidates", work.add_candidates},
              {"swap_candidates", work.swap_candidates},
              {"adds", work.adds},
              {"swaps", work.swaps},
              {"drops", work.drops}};
    if (work.cells) json["cells"] = *work.cells;
    if (work.list_entries) json["list_entries"] = *work.list_entries;
    if (work.bit_words) json["bit_words"] = *work.bit_words;
    return json;
}

void enter_phases(const PhaseSamples& samples, const Arm& arm, Json& record) {
    record["phases"] = Json::object();
    record["phase_sampling"] = {{"samples", samples.total()},
                                {"ns_per_move", samples.sampled_nanoseconds}};
    if (samples.total() == 0) return;
    for (const MovePhase phase : {MovePhase::update, MovePhase::selection, MovePhase::bookkeeping})
        record["phases"][name_of(phase)] = samples.share(phase) * arm.nanoseconds_a_move();
}

Json where_json(const Where& where) {
    Json json;
    for (const auto& [key, list] : {std::pair{"parts", &where.parts},
                                    {"functions", &where.functions},
                                    {"lines", &where.lines}}) {
        json[key] = Json::array();
        for (const auto& [name, costs] : *list)
            json[key].emplace_back(Json{{"name", name}}).update(costs);
    }
    if (where.unit == "ns")
        json.update({{"samples", where.samples}, {"share_error", where.share_error()}});
    return json;
}

void enter_counts(const Measurement& measured, Json& record) {
    record["counters"] = counters_json(measured.counts.values);
    record["unavailable"] = measured.counts.unavailable;
    record["worth_repeating"] = measured.is_worth_repeating;
    record["multiplexed"] = measured.counts.multiplexed;
    if (!measured.events.empty()) record["events"] = measured.events;
    if (!measured.headings.empty()) record["headings"] = measured.headings;
    if (!measured.model.empty()) record["model"] = measured.model;
    if (measured.likwid) {
        record["metrics"] = measured.likwid->metrics;
        record["whole_socket"] = measured.likwid->whole_socket;
        record["incomplete_groups"] = measured.likwid->incomplete_groups;
    }
    for (const auto& [name, region] : measured.regions) {
        record["regions"][name] = {{"calls", static_cast<std::uint64_t>(region.calls)},
                                   {"seconds", region.seconds},
                                   {"counters", counters_json(region.counts.values)}};
    }
}

std::vector<Json> profile_records(const Job& job, const ProfiledArms& profiled) {
    std::vector<Json> records = records_of(job, profiled.comparison);
    for (std::size_t index = 0; index < records.size(); ++index) {
        const Measurement& measured = profiled.measurements[index];
        Json& record = records[index];
        if (measured.phases)
            enter_phases(*measured.phases, profiled.comparison.arms[index], record);
        record["backend"] = profiled.backend;
        record["simulated"] = profiled.simulated;
        record["core"] = profiled.core;
        record["small_core"] = profiled.is_on_small_core;
        record["floor_ns_per_move"] =
            measured.floor_nanoseconds ? Json(*measured.floor_nanoseconds) : Json();
        if (measured.where) record["where"] = where_json(*measured.where);
        enter_counts(measured, record);
    }
    return records;
}

std::vector<std::string> as_lines(const std::vector<Json>& records) {
    std::vector<std::string> lines(records.size());
    std::ranges::transform(records, lines.begin(), json_line);
    return lines;
}

}  // namespace

std::vector<Json> records_of(const Job& job, const Comparison& comparison) {
    std::vector<Json> records;
    for (const Arm& arm : comparison.arms) {
        const std::size_t index = records.size();
        Json& record = records.emplace_back(
            make_record(job.instance, comparison.request, arm.result, job.read_seconds));
        record["seconds"] = arm.median_seconds();
        record["cpu_seconds"] = arm.median_cpu_seconds();
        record["disturbed"] = arm.disturbed;
        record["samples"] = arm.seconds;
        record["ns_per_move"] = arm.nanoseconds_a_move();
        record["spread"] = arm.spread();
        record["auto"] = arm.is_automatic;
        if (arm.work) record["work"] = work_json(*arm.work);
        if (!comparison.baseline) continue;
        const Arm& before = comparison.arms[index == 0 ? 0 : index - 1];
        record["rung"] = index + 1;
        record["change"] = index == 0 ? Json() : Json(change_between(before, arm));
        record["step"] = index == 0 ? Json() : Json(arm.step);
        record["gain"] =
            index == 0 ? Json() : Json(before.nanoseconds_a_move() / arm.nanoseconds_a_move());
        record["against_naive"] =
            comparison.baseline->nanoseconds_a_move() / arm.nanoseconds_a_move();
        record["naive_lanes"] = comparison.baseline->lanes;
        if (&arm != &comparison.arms.back()) continue;
        record["without"] = Json::object();
        for (const Arm& other : comparison.omissions)
            record["without"][other.step] = {
                {"arm", other.name()},
                {"seconds", other.median_seconds()},
                {"cpu_seconds", other.median_cpu_seconds()},
                {"loss", other.median_seconds() / arm.median_seconds()}};
    }
    return records;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
Profile profile(Job job, ProfileOptions options) {
    const ProfiledArms profiled = profile_arms(job, std::move(options));
    return {profile_records(job, profiled), profiled.finished};
}

std::vector<std::string> record_lines(const Job& job, const Comparison& comparison) {
    return as_lines(records_of(job, comparison));
}

std::vector<std::string> record_lines(const Job& job, const ProfiledArms& profiled) {
    return as_lines(profile_records(job, profiled));
}

}  // namespace mewc
