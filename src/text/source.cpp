#include "text/source.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "text/collect.hpp"

namespace mewc {
Bytes read_bytes(const std::string& path, const Reading& reading) {
    const auto close = [](std::FILE* file) {
        if (file != stdin) std::fclose(file);
    };
    const std::unique_ptr<std::FILE, decltype(close)> file(
        path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
    if (!file) reading.fail(0, "cannot open it: {}", std::strerror(errno));
    struct stat status {};
    const bool sized = fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode);
    return collect(sized ? static_cast<std::size_t>(status.st_size) : 0, reading,
                   [&](char* buffer, std::size_t room) {
                       const std::size_t count = std::fread(buffer, 1, room, file.get());
                       if (std::ferror(file.get()) != 0)
                           reading.fail(0, "cannot read it: {}", std::strerror(errno));
                       return count;
                   });
}

}  // namespace mewc
