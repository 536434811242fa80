#include "counters/host.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace mewc {
namespace {

std::string no_pmu(const CounterHost& host) {
    return host.is_virtual ? "no PMU in this virtual machine; enable one in the hypervisor, run on "
                             "bare metal, or use --model e5-2650"
                           : "the kernel has no PMU driver for this processor; use a newer kernel, "
                             "or --model e5-2650";
}

}  // namespace

CounterHost CounterHost::inspect() {
    CounterHost host;
    std::error_code error;
    host.has_pmu = false;
    for (const auto& source :
         std::filesystem::directory_iterator("/sys/bus/event_source/devices", error)) {
        const std::string name = source.path().filename().string();
        host.has_pmu |= name.starts_with("cpu") || name.starts_with("armv");
    }
    host.has_pmu |= static_cast<bool>(error);  // Without /sys, nothing is known against it.
    std::ifstream cpuinfo("/proc/cpuinfo");
    for (std::string word; !host.is_virtual && cpuinfo >> word;)
        host.is_virtual = word == "hypervisor";
    std::ifstream("/proc/sys/kernel/perf_event_paranoid") >> host.paranoid;
    host.has_msr_device = access("/dev/cpu/0/msr", F_OK) == 0;
    host.can_write_msr = access("/dev/cpu/0/msr", R_OK | W_OK) == 0;
    for (const char* path : {"/usr/sbin/likwid/likwid-accessD", "/usr/sbin/likwid-accessD",
                             "/usr/local/sbin/likwid-accessD"}) {
        struct stat status {};
        if (!host.daemon.empty() || stat(path, &status) != 0) continue;
        host.daemon = path;
        host.daemon_is_setuid = (status.st_mode & S_ISUID) != 0 && status.st_uid == 0;
    }
    return host;
}

std::string explain_perf_failure(int error, bool is_hardware, const CounterHost& host) {
    if (is_hardware && !host.has_pmu) return no_pmu(host);
    if (error == EACCES || error == EPERM) {
        return host.paranoid > 2 ? fmt::format(
                                       "perf_event_paranoid is {}; as root, run: sysctl "
                                       "kernel.perf_event_paranoid=2",
                                       host.paranoid)
                                 : "a container or security policy forbids perf_event_open; allow "
                                   "the call, or grant CAP_PERFMON";
    }
    if (error == ENOSYS)
        return "this kernel or emulator has no perf_event_open; run natively on a kernel with "
               "CONFIG_PERF_EVENTS";
    if (error == EBUSY)
        return "another program holds the counters; stop likwid or the other profiler";
    if (error == ENOENT || error == EOPNOTSUPP || error == EINVAL || error == ENODEV) {
        return fmt::format("this processor{} does not offer the event; pick another with --events",
                           host.is_virtual ? " or hypervisor" : "");
    }
    return fmt::format("perf_event_open failed: {}", std::strerror(error));
}

std::string explain_likwid_failure(const std::string& message, const CounterHost& host) {
    if (host.is_virtual && !host.has_pmu) return no_pmu(host);
    if (!host.has_msr_device) return "the msr module is not loaded; as root, run: modprobe msr";
    if (!host.can_write_msr && host.daemon.empty())
        return "likwid's access daemon is not installed; install it, or run as root";
    if (!host.can_write_msr && !host.daemon_is_setuid) {
        return fmt::format(
            "likwid's access daemon is not setuid, as Debian installs it; run as root, or run: "
            "chmod u+s {0}. If likwid then "
            "looks for it at another path, put 'daemon_path = {0}' in /etc/likwid.cfg",
            host.daemon);
    }
    return "likwid-perfctr failed: " + message;
}

int pin_to_current_core() {
    const int core = sched_getcpu();
    if (core < 0 || core >= CPU_SETSIZE) return -1;
    cpu_set_t cores;
    CPU_ZERO(&cores);
    CPU_SET(core, &cores);
    return sched_setaffinity(0, sizeof(cores), &cores) == 0 ? core : -1;
}

}  // namespace mewc
