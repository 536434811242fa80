#pragma once

#include "read/builder/format_entry.hpp"

namespace mewc {

/// Not for `automatic`.
const FormatEntry& entry_of(Format format);

/// The binary format that the bytes begin like, if any.
std::optional<Format> detect_binary_format(std::string_view bytes);
/// For decoded text. Content comes before the file's name.
Format detect_format(std::string_view text, const Reading& reading);

std::optional<Format> format_with_extension(std::string_view extension);

}  // namespace mewc
