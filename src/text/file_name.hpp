#pragma once

#include <string>

namespace mewc {

/// The path without a last .gz, .bz2, .xz or .zst.
std::string without_compression(const std::string& path);

/// The extension in lower case, without its dot and behind any compression suffix.
std::string format_extension(const std::string& path);

}  // namespace mewc
