#include "counters/likwid_markers.hpp"

#include <chrono>
#include <cstdlib>

#include "kernels/observed_evaluator.hpp"

#ifdef LIKWID_PERFMON
#include <likwid-marker.h>
#endif

namespace mewc {

bool is_under_likwid() {
    return std::getenv("LIKWID_FILEPATH") != nullptr;
}

#ifdef LIKWID_PERFMON

namespace {

class Region {
public:
    // Registering first keeps likwid's own set-up out of the first measurement.
    explicit Region(std::string name) : name_(std::move(name)) {
        LIKWID_MARKER_REGISTER(name_.c_str());
    }
    void start() const { LIKWID_MARKER_START(name_.c_str()); }
    void stop() const { LIKWID_MARKER_STOP(name_.c_str()); }

private:
    std::string name_;
};

class SearchRegion final : public Probe {
public:
    explicit SearchRegion(const Arm& arm) : region_(arm.name()) {}
    void begin() override { region_.start(); }
    void end() override { region_.stop(); }

private:
    Region region_;
};

class FinerRegions final : public Probe, Observer {
public:
    explicit FinerRegions(const Arm& arm)
        : update_(arm.name() + "-update"), selection_(arm.name() + "-selection") {}
    void begin() override {}
    void end() override {}
    std::unique_ptr<Evaluator> wrap(std::unique_ptr<Evaluator> evaluator) override {
        return std::make_unique<ObservedEvaluator>(std::move(evaluator),
                                                   static_cast<Observer&>(*this));
    }

private:
    void before_update(Vertex /*entering*/, Vertex /*leaving*/) override { update_.start(); }
    void after_update() override { update_.stop(); }
    void before_selection() override { selection_.start(); }
    void after_selection() override { selection_.stop(); }

    Region update_;
    Region selection_;
};

double time_empty_regions() {
    constexpr int pairs = 1000;
    const Region region("overhead");
    const auto start = std::chrono::steady_clock::now();
    for (int pair = 0; pair < pairs; ++pair) {
        region.start();
        region.stop();
    }
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / pairs;
}

}  // namespace

bool has_likwid() {
    return true;
}

double run_in_likwid_regions(const Instance& instance, const Options& options,
                             const std::vector<Arm>& arms, bool finer) {
    LIKWID_MARKER_INIT;
    for (const Arm& arm : arms) {
        solve(instance, options_for(arm, options));  // A warm-up.
        SearchRegion whole(arm);
        solve(instance, options_for(arm, options, &whole));
        if (!finer) continue;
        FinerRegions parts(arm);
        solve(instance, options_for(arm, options, &parts));
    }
    const double overhead = finer ? time_empty_regions() : 0;
    LIKWID_MARKER_CLOSE;
    return overhead;
}

#else

bool has_likwid() {
    return false;
}

double run_in_likwid_regions(const Instance& /*instance*/, const Options& /*options*/,
                             const std::vector<Arm>& /*arms*/, bool /*finer*/) {
    throw Error("mewc was built without likwid; install it and configure with -Dlikwid=enabled");
}

#endif

}  // namespace mewc
