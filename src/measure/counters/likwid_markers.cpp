#include "measure/counters/likwid_markers.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <optional>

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
    void reset() const { markers().reset(name_.c_str()); }

private:
    std::string name_;
};

/// It also times all that the counters may see, which includes the markers.
class SearchRegion final : public Probe {
public:
    explicit SearchRegion(std::string name) : region_(std::move(name)) {}
    void begin() override {
        stopwatch_ = {};
        region_.start();
    }
    void end() override {
        region_.stop();
        last_ = stopwatch_.read();
    }
    const ThreadTime& last() const { return last_; }
    const ThreadTime& mark_nothing() {
        begin();
        end();
        return last_;
    }
    void reset() const { region_.reset(); }

    /// How long a pair of markers takes on a quiet core, and waits for likwid's daemon.
    ThreadTime usual_pair() {
        std::array<ThreadTime, 9> pairs{};
        for (ThreadTime& pair : pairs) pair = mark_nothing();
        std::ranges::sort(pairs, {}, &ThreadTime::lost_seconds);
        return pairs[pairs.size() / 2];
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
    // Stricter than for a time, which is a median of runs: all that is lost here is in the counts.
    constexpr double most_lost = 0.03;
    SearchRegion whole(arm.name());
    std::optional<SearchRegion> empty;
    if (least_seconds > 0) empty.emplace(empty_region_of(arm.name()));
    const ThreadTime pair = whole.usual_pair();
    const auto held_up = [&](const ThreadTime& marked) {
        return std::max(0.0, marked.lost_seconds - 2 * pair.lost_seconds);
    };
    RegionPass pass;
    for (int left = tries; left > 0; --left) {
        whole.reset();
        if (empty) empty->reset();
        ThreadTime all;
        for (pass.repeats = 1;; ++pass.repeats) {
            const Result one = solve(instance, options_for(arm, options, &whole));
            all.add(
                {one.seconds, one.cpu_seconds, std::max(one.lost_seconds, held_up(whole.last()))});
            if (empty) all.lost_seconds += held_up(empty->mark_nothing());
            // No number of repeats tells a search's joules from those of markers that outlast it.
            const bool is_drowned = all.cpu_seconds < pass.repeats * pair.seconds;
            if (all.seconds >= least_seconds || pass.repeats == most_repeats || is_drowned) break;
        }
        pass.is_disturbed = all.lost_seconds > most_lost * all.cpu_seconds;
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
