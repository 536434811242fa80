#include "measure/counters/likwid_markers.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>

#include "kernels/core/observed_evaluator.hpp"
#include "measure/counters/likwid_groups.hpp"
#include "search/core/thread_time.hpp"

namespace mewc {

bool is_under_likwid() {
    return std::getenv("LIKWID_FILEPATH") != nullptr;
}

#ifdef MEWC_LOADS_LIKWID
const bool can_load_likwid = true;
const char* const likwid_absence =
    "likwid's library, liblikwid.so.5, is not installed; install the package likwid";
#else
const bool can_load_likwid = false;
const char* const likwid_absence =
    "this mewc is static or was configured with -Dlikwid=disabled; use a plain build, and install "
    "the package likwid";
#endif

namespace {

/// The markers must be of the same version as the likwid-perfctr that reads them, so the library
/// beside that program comes before the system's.
[[maybe_unused]] std::vector<std::string> library_files() {
    std::vector<std::filesystem::path> folders;
    if (const auto prefixes = likwid_prefixes(); !prefixes.empty())
        folders = {prefixes.front() / "lib", prefixes.front() / "lib64"};
    folders.emplace_back();
    std::vector<std::string> files;
    for (const auto& folder : folders)
        files.insert(files.end(), {folder / "liblikwid.so.5", folder / "liblikwid.so"});
    return files;
}

/// likwid's marker functions. They are loaded only now, so that mewc starts without likwid.
struct Markers {
    void (*open)() = find<void()>("likwid_markerInit");
    int (*declare)(const char*) = find<int(const char*)>("likwid_markerRegisterRegion");
    int (*start)(const char*) = find<int(const char*)>("likwid_markerStartRegion");
    int (*stop)(const char*) = find<int(const char*)>("likwid_markerStopRegion");
    int (*reset)(const char*) = find<int(const char*)>("likwid_markerResetRegion");
    void (*close)() = find<void()>("likwid_markerClose");

    template <class Function>
    static Function* find([[maybe_unused]] const char* name) {
#ifdef MEWC_LOADS_LIKWID
        for (const std::string& file : library_files()) {
            void* const library = dlopen(file.c_str(), RTLD_LAZY | RTLD_GLOBAL);
            if (void* function = library == nullptr ? nullptr : dlsym(library, name))
                return reinterpret_cast<Function*>(function);
        }
#endif
        throw Error(likwid_absence);
    }
};

const Markers& markers() {
    static const Markers loaded;
    return loaded;
}

class Region {
public:
    // Registering first keeps likwid's own set-up out of the first measurement.
    explicit Region(std::string name) : name_(std::move(name)) { markers().declare(name_.c_str()); }
    void start() const { markers().start(name_.c_str()); }
    void stop() const { markers().stop(name_.c_str()); }

private:
    std::string name_;
};

/// It also times all that the counters may see, which includes the markers.
class SearchRegion final : public Probe {
public:
    explicit SearchRegion(const Arm& arm) : region_(arm.name()) {}
    void begin() override {
        stopwatch_ = {};
        region_.start();
    }
    void end() override {
        region_.stop();
        last_ = stopwatch_.read();
    }
    const ThreadTime& last() const { return last_; }

    /// For how long a pair of markers waits for likwid's daemon on a quiet core.
    double usual_wait() {
        std::array<double, 9> waits{};
        for (double& wait : waits) {
            begin();
            end();
            wait = last_.lost_seconds;
        }
        std::ranges::sort(waits);
        return waits[waits.size() / 2];
    }

private:
    Region region_;
    Stopwatch stopwatch_;
    ThreadTime last_;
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

/// likwid counts the core and not the thread, so a pass that had to share it is done again.
RegionPass undisturbed_pass(const Instance& instance, const Options& options, const Arm& arm,
                            double least_seconds) {
    constexpr int tries = 6;
    constexpr unsigned most_repeats = 5000;
    SearchRegion whole(arm);
    const double usual_wait = whole.usual_wait();
    RegionPass pass;
    for (int left = tries; left > 0; --left) {
        markers().reset(arm.name().c_str());
        Result all;
        for (pass.repeats = 0;
             pass.repeats == 0 || (all.seconds < least_seconds && pass.repeats < most_repeats);
             ++pass.repeats) {
            const Result one = solve(instance, options_for(arm, options, &whole));
            all.seconds += one.seconds;
            all.cpu_seconds += one.cpu_seconds;
            all.lost_seconds +=
                std::max(one.lost_seconds, whole.last().lost_seconds - 2 * usual_wait);
        }
        pass.is_disturbed = all.disturbed();
        if (!pass.is_disturbed) break;
    }
    return pass;
}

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

MarkedRun run_in_likwid_regions(const Instance& instance, const Options& options,
                                const std::vector<Arm>& arms, bool finer, double least_seconds) {
    MarkedRun marked;
    markers().open();
    for (const Arm& arm : arms) {
        solve(instance, options_for(arm, options));  // A warm-up.
        marked.passes[arm.name()] = undisturbed_pass(instance, options, arm, least_seconds);
        if (!finer) continue;
        FinerRegions parts(arm);
        solve(instance, options_for(arm, options, &parts));
    }
    marked.marker_seconds = finer ? time_empty_regions() : 0;
    markers().close();
    return marked;
}

}  // namespace mewc
