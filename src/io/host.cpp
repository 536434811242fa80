#include <sys/utsname.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <thread>

#include "io/record.hpp"
#include "io/text.hpp"
#include "mewc_revision.hpp"

namespace mewc {

const char* version() {
    return MEWC_VERSION;
}

Json describe_build() {
#ifdef NDEBUG
    constexpr bool assertions = false;
#else
    constexpr bool assertions = true;
#endif
    return {{"version", MEWC_VERSION},
            {"revision", revision},
            {"compiler", MEWC_COMPILER},
            {"type", MEWC_BUILD_TYPE},
            {"assertions", assertions}};
}

Json describe_machine() {
    std::string processor = "unknown";
    std::ifstream cpuinfo("/proc/cpuinfo");
    for (std::string line; std::getline(cpuinfo, line);) {
        if (!line.starts_with("model name")) continue;
        processor = trim(std::string_view(line).substr(line.find(':') + 1));
        break;
    }
    Json isas = Json::array();
    for (const Isa isa : supported_isas()) isas.push_back(name_of(isa));
    utsname system{};
    uname(&system);
    return {{"cpu", processor},
            {"cores", std::thread::hardware_concurrency()},
            {"isas", isas},
            {"architecture", system.machine},
            {"system", fmt::format("{} {}", system.sysname, system.release)}};
}

}  // namespace mewc
