#include "text/file_name.hpp"

#include <filesystem>

#include "text/text.hpp"

namespace mewc {

std::string without_compression(const std::string& path) {
    const std::string extension = lower_case(std::filesystem::path(path).extension().string());
    return is_one_of(extension, {".gz", ".bz2", ".xz", ".zst"})
               ? path.substr(0, path.size() - extension.size())
               : path;
}

std::string format_extension(const std::string& path) {
    const std::string extension =
        lower_case(std::filesystem::path(without_compression(path)).extension().string());
    return extension.empty() ? extension : extension.substr(1);
}

}  // namespace mewc
